"""The drop-in's pixels in CircuitPython's native buffer, which calls `_transmit` to show them."""

from adafruit_pixelbuf import PixelBuf

from ledchain._chips.neopixel_base import Sender


class Store(PixelBuf, Sender):
    def _allocate(self, n: int, order: str) -> None:
        super().__init__(n, byteorder=order)
