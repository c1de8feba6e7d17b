"""The chips that modules are built from: their limits, and what wakes those that start dark."""

from ledchain._core import port, whole
from ledchain._shift import LIMITS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._scan import Scan
    from ledchain._seams import Roles
    from ledchain._seams.ports import Output
    from ledchain._shift import ShiftLimits

# Each write is a word, and the clocks at the chain's end for which the latch is high. These chips
# are given the LD1018's limits, for want of their own datasheets.
_START_UP = {
    "FM6124": ((0x07E0, 11), (0x0040, 12)),
    "FM6126A": ((0x7FFF, 11), (0x0040, 12)),
    "FM6127": ((0xFFCE, 11), (0xE062, 12), (0x5F00, 10)),
    "ICN2038S": ((0x07E0, 11), (0x0040, 12)),
    "MBI5124": (),
}


def limits_of(chip: str, scan: "Scan", baudrate: int) -> "ShiftLimits":
    """Refuses settings that are outside them."""
    if not isinstance(chip, str) or not (chip in LIMITS or chip in _START_UP):
        raise ValueError(
            "chip is one of %s, not %r. Most other plain shift registers work as the LD1018; "
            "chips with their own PWM cannot be driven"
            % (", ".join(sorted(list(LIMITS) + list(_START_UP))), chip)
        )
    limits = LIMITS.get(chip, LIMITS["LD1018"])
    whole("the %s's baudrate" % chip, baudrate, 1000, limits.clock_hz)
    if scan.pulse_ns:
        whole("the %s's pulse_ns" % chip, scan.pulse_ns, limits.enable_pulse)
    return limits


def start_up(chip: str, scan: "Scan", pins: "Roles") -> None:
    """Write the chip's registers, with the LEDs off. Each pin call outlasts any of its limits."""
    if not (writes := _START_UP.get(chip)):
        return
    outputs: list[Output] = []
    try:
        outputs.append(port.pins().Output(pins["enable"], 1 - scan.enable_level))
        for pin in [pins["clock"], pins["latch"]] + (scan.lines or [pins["data"]]):
            outputs.append(port.pins().Output(pin, 0))
        clock, latch, lines = outputs[1].set, outputs[2].set, outputs[3:]
        for word, latched in writes:
            for left in range(scan.channels - 1, -1, -1):
                for line in lines:
                    line.set(word >> (left & 15) & 1)
                latch(left < latched)
                clock(1)
                clock(0)
            latch(0)
    finally:
        while outputs:
            outputs.pop().close()
