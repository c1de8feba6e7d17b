"""A PIO state machine fed in the background."""

import sys
from array import array

import memorymap
import rp2pio

from ledchain._cpy import clock_hz, is_opened

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ledchain._seams import Gpio, Items
    from ledchain._seams.ports import Plan

_PIO0_CTRL = 0x50200000
_DMA_INTR = 0x50000400  # INTE0, INTF0 and INTS0 follow it
_SIDE_SET_END = 13  # the bit above an instruction's side-set

# rp2pio shares a program between machines only when they pass the very same buffer.
_programs: "dict[tuple[int, ...], array[int]]" = {}
_senders: "list[Machine]" = []


def refusal(pins: "Sequence[Gpio]") -> "str | None":
    if any(is_opened(pin) for pin in pins):
        return "PIO needs board pins, not a DigitalInOut"
    return None


def _clear_stale_interrupts() -> None:
    """Before 9.2, rp2pio takes a channel to be done at once if SPI has left its flag raised."""
    registers = memorymap.AddressRange(start=_DMA_INTR, length=16)
    raised = int.from_bytes(registers[0:4], "little")
    awaited = int.from_bytes(registers[4:8], "little")
    registers[12:16] = (raised & ~awaited).to_bytes(4, "little")


def _any_machine_runs() -> bool:
    for block in range(3 if sys.platform == "RP2350" else 2):
        if memorymap.AddressRange(start=_PIO0_CTRL + (block << 20), length=4)[0:4][0] & 15:
            return True
    return False


def _finish_frames() -> None:
    for machine in _senders:
        while machine.busy():
            pass


if _any_machine_runs():
    from ledchain._cpy import leftovers

    leftovers.stop_free_machines()
    leftovers.clear_dma_errors()

if sys.implementation.name == "circuitpython":
    import atexit

    # The end of code.py, or a reload, would cut them short.
    atexit.register(_finish_frames)


class Machine:
    """Runs a plan. `pins` are further arguments for rp2pio.

    rp2pio does not tell of a halted DMA channel, but its machine then stalls while it is `writing`.
    """

    _had_halted = False

    def __init__(self, plan: "Plan", **pins: "Any") -> None:
        code, side = plan["code"], plan.get("side")
        for name, group in (("out", plan.get("out")), ("sideset", side), ("set", plan.get("set"))):
            if group:
                pins["first_%s_pin" % name] = group[0]
                pins["%s_pin_count" % name] = group[1]
                pins["initial_%s_pin_state" % name] = group[2]
        idle_side = side[2] << _SIDE_SET_END - side[1] if side else 0
        try:
            self.state = rp2pio.StateMachine(
                _programs.setdefault(tuple(code), array("H", code)),
                -(-clock_hz() // plan["divider"]),  # rounded up, this gives exactly that divider
                init=array("H", [word | idle_side for word in plan["setup"]]),
                auto_pull=True,
                pull_threshold=plan.get("word_bits", 8),
                out_shift_right=plan.get("lsb_first", False),
                in_shift_right=False,
                **pins,
            )
        except RuntimeError as error:
            if "pystack" in str(error):
                raise
            raise OSError("no PIO state machine with %d words of memory is free" % len(code))
        self._started = False

    def feeding(self) -> bool:
        # `writing` is also true before the first write.
        return self._started and self.state.writing and not self.state.txstall

    def intact(self) -> bool:
        return not (self._started and self.state.txstall and self.state.writing)

    def send(self, words: "Items") -> bool:
        state = self.state
        if self._started:
            while state.writing:
                if state.txstall and state.writing:
                    return False
            state.background_write(words)
        else:
            self._begin(words, None)
            _senders.append(self)
        state.clear_txstall()
        return not (state.txstall and state.writing)

    def _begin(self, once: "Items | None", loop: "Items | None") -> None:
        """The first write, which takes a DMA channel."""
        if sys.implementation.version < (9, 2):
            _clear_stale_interrupts()
        try:
            self.state.background_write(once, loop=loop)
        except OSError:
            raise OSError("no DMA channel is free")
        self._started = True

    def busy(self) -> bool:
        return self.feeding() or not self.state.txstall

    def close(self) -> None:
        if self in _senders:
            _senders.remove(self)
        has_halted = self._had_halted or not self.intact()
        self.state.deinit()
        if has_halted:
            from ledchain._cpy.leftovers import clear_dma_errors

            clear_dma_errors()
