"""Two to eight lanes of pixels from one state machine. Each byte sent is one bit of every lane."""

from ledchain._kernels import kernel
from ledchain._programs import load_isr, rz
from ledchain._transports.rz_pio import RzPio

if False:
    from typing import Any

    from ledchain._transports.rz_timing import Timing


class RzLanes(RzPio):
    """`size` is the bytes of one lane."""

    def __init__(self, pins: "list[Any]", size: int, timing: "Timing") -> None:
        self._lanes = len(pins)
        self._bit_times = 8 * size
        super().__init__(pins[0], 8 * size, timing)

    def _plan(self, hz: int) -> "tuple[Any, ...]":
        code, divider, _, _ = super()._plan(hz)
        code[rz.TAKE] = code[rz.TAKE] & ~31 | 8
        return code, divider, load_isr(self._bit_times - 1), (self._pin, self._lanes, 0)


class Interleaved(RzLanes):
    """`frame` has a byte of each lane in turn, so that it can be transposed where it is."""

    def __init__(self, pins: "list[Any]", size: int, timing: "Timing") -> None:
        self._transpose = kernel("lanes").transpose
        super().__init__(pins, size, timing)

    @staticmethod
    def place(lane: int, byte: int, size: int) -> int:
        """Where a lane's byte goes in `frame`."""
        return 8 * byte + lane

    def send(self) -> None:
        self._transpose(self.frame, self._bit_times)
        RzPio.send(self)  # super() would allocate
