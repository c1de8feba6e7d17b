"""Single-wire pixels from a PIO program fed by DMA."""

from ledchain._programs import rz
from ledchain._transports.pio import PioLink, cycles, load_isr

if False:
    from typing import Any

    from ledchain._transports.rz_timing import Timing


class RzPio(PioLink):
    within_datasheet = True

    def __init__(self, pin: "Any", size: int, timing: "Timing") -> None:
        self._pin = pin
        self._timing = timing
        # Two buffers, so that the next frame is made while the last is on the wire.
        self.frame = bytearray(size)
        self._sent = bytearray(size)
        super().__init__()

    def _plan(self, hz: int) -> "tuple[Any, ...]":
        timing = self._timing
        zero, one, period = timing.aim
        # A whole divider has no jitter. An instruction lasts 32 cycles at most.
        divider = cycles(max(zero, one - zero, period - one), hz, 31)
        tick = divider * 1_000_000_000
        zero, one, period = ((ns * hz + tick // 2) // tick for ns in timing.aim)
        fits = timing.allows(hz, zero * divider, one * divider, period * divider)
        if not fits or period - one < 3:
            raise ValueError("a %d Hz system clock cannot keep the pulses in the table" % hz)
        code = list(rz.CODE)
        code[rz.GAP] |= cycles(timing.reset * 103 // 100, hz, 1026 * divider) - 1
        code[rz.RISE] |= zero - 1 << 8
        code[rz.DATA] |= one - zero - 1 << 8
        code[rz.FALL] |= period - one - 3 << 8
        return code, divider, load_isr(8 * len(self.frame) - 1), (self._pin, 1, 0)

    def send(self) -> None:
        frame = self.frame
        self._ready().send(frame)
        self.frame, self._sent = self._sent, frame
