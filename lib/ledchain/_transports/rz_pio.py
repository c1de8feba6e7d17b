"""Single-wire pixels from a PIO program fed by DMA."""

from ledchain._transports.pio import PioLink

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
        from ledchain._transports.rz_pio_plan import plan

        return plan(hz, self._timing, self._pin, 8 * len(self.frame))

    def send(self) -> None:
        frame = self.frame
        self._ready().send(frame)
        self.frame, self._sent = self._sent, frame
