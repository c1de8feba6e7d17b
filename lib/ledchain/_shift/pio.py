"""Shift registers from a PIO program fed by DMA."""

from ledchain._core import WHOLE
from ledchain._programs import DELAY, PioLink, load_isr, shift
from ledchain._scan.clocked_pio import clock_plan, clocked_plan

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Roles
    from ledchain._seams.chains import ClockLimits
    from ledchain._seams.ports import Plan


class ShiftPio(PioLink):
    def __init__(self, pins: "Roles", size: int, baudrate: int, limits: "ClockLimits") -> None:
        self._pins = pins
        self._asked = baudrate
        self._limits = limits
        self._stream = bytearray(1 + size)
        self._stream[0] = 1
        self._body = memoryview(self._stream)[1:]
        self._probe = bytearray(2)
        super().__init__()

    def _plan(self, hz: int) -> "Plan":
        divider, low, high, setup, pulse = clock_plan(hz, self._asked, self._limits)
        self.baudrate = hz // (divider * (low + high))
        code = list(shift.CODE)
        code[shift.LOW] |= low - 1 << DELAY
        code[shift.HIGH] |= high - 1 << DELAY
        code[shift.SETTLE] |= setup - 1 << DELAY
        code[shift.LATCH] |= pulse - 1 << DELAY
        code[shift.REST] |= setup - 1 << DELAY
        return clocked_plan(code, divider, load_isr(8 * len(self._body) - 1), self._pins)

    def send(self, frame: bytearray) -> None:
        machine = self._ready()
        while machine.feeding():
            pass
        self._body[WHOLE] = frame
        if not machine.send(self._stream):
            self._send_afresh(self._stream)

    def free_bus(self) -> None:
        self.close()

    def nudge(self, byte: int) -> None:
        self._probe[1] = byte
        self._send(self._probe)
        self.rest()
