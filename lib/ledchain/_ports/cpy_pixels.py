"""A strip's pixels in CircuitPython's native buffer, where setting one is three times faster."""

from adafruit_pixelbuf import PixelBuf

if False:
    from typing import Any


class NativePixels(PixelBuf):
    """Keeps pixels in wire order. A subclass supplies `show`."""

    # A subclass's own `brightness` hides the native one.
    _native_brightness: "Any" = PixelBuf.brightness
    _raw: "Any" = None

    def _allocate(self, n: int, order: str) -> str:
        """Returns the order of the colours in `_raw`."""
        super().__init__(n, byteorder=order)
        super().show()
        return order

    def _transmit(self, buffer: bytes) -> None:
        """Called by the native code for `auto_write`. The buffer is changed in place."""
        if self._raw is None:
            self._raw = buffer
        else:
            self.show()

    def _scale_raw(self, scale: int) -> None:
        """Have `_raw` hold each value times `scale`, over 256. The pixels keep their own."""
        auto_write, self.auto_write = self.auto_write, False
        self._native_brightness = scale / 256
        self.auto_write = auto_write
