"""Shift registers from a PIO program fed by DMA."""

from ledchain._programs import cycles, load_isr, shift
from ledchain._transports import WHOLE
from ledchain._transports.pio import PioLink

if False:
    from typing import Any

    from ledchain._chips.shift import ShiftLimits


def clock_plan(hz: int, baudrate: int, limits: "ShiftLimits") -> "tuple[int, int, int, int, int]":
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


class ShiftPio(PioLink):
    def __init__(
        self,
        data: "Any",
        clock: "Any",
        latch: "Any",
        size: int,
        baudrate: int,
        limits: "ShiftLimits",
    ) -> None:
        self._groups = (data, 1, 0), (clock, 1, 0), (latch, 1, 0)
        self._asked = baudrate
        self._limits = limits
        self._stream = bytearray(1 + size)
        self._stream[0] = 1
        self._body = memoryview(self._stream)[1:]
        self._probe = bytearray(2)
        super().__init__()

    def _plan(self, hz: int) -> "tuple[Any, ...]":
        divider, low, high, setup, pulse = clock_plan(hz, self._asked, self._limits)
        self.baudrate = hz // (divider * (low + high))
        code = list(shift.CODE)
        code[shift.LOW] |= low - 1 << 8
        code[shift.HIGH] |= high - 1 << 8
        code[shift.SETTLE] |= setup - 1 << 8
        code[shift.LATCH] |= pulse - 1 << 8
        code[shift.REST] |= setup - 1 << 8
        return (code, divider, load_isr(8 * len(self._body) - 1)) + self._groups

    def send(self, frame: bytearray) -> None:
        machine = self._ready()
        while machine.feeding():
            pass
        self._body[WHOLE] = frame
        machine.send(self._stream)

    def nudge(self, byte: int) -> None:
        self._probe[1] = byte
        self._ready().send(self._probe)
        while self.busy():
            pass
