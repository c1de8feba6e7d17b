"""The timing that the programs for clocked chips share."""

from ledchain._programs import cycles

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Roles
    from ledchain._seams.chains import ClockLimits
    from ledchain._seams.ports import Plan


def clock_plan(hz: int, baudrate: int, limits: "ClockLimits") -> "tuple[int, int, int, int, int]":
    """The divider, then the cycles of clock low, clock high, latch set-up and latch pulse."""
    period = -(-hz // baudrate)
    high = max(period // 2, cycles(limits.clock_high, hz))
    low = max(period - high, cycles(limits.clock_low, hz))
    # A slow clock is asked for because of long wires, so the latch slows down with it.
    setup = max(low, cycles(limits.latch_setup, hz))
    pulse = max(low, cycles(limits.latch_pulse, hz))
    divider = -(-max(high, setup, pulse) // 16)  # with side-set, an instruction lasts 16 at most
    low, high, setup, pulse = (-(-count // divider) for count in (low, high, setup, pulse))
    return divider, low, high, setup, pulse


def clocked_plan(code: "list[int]", divider: int, setup: "list[int]", pins: "Roles") -> "Plan":
    """OUT is the data pin, side-set the clock, and SET the latch or strobe."""
    data, clock, latch = pins["data"], pins["clock"], pins.get("latch", pins.get("strobe"))
    return {
        "code": code,
        "divider": divider,
        "setup": setup,
        "out": (data, 1, 0),
        "side": (clock, 1, 0),
        "set": (latch, 1, 0),
    }
