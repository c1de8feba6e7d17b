"""A strip's pixels in CircuitPython's native buffer, where setting one is three times faster."""

from adafruit_pixelbuf import PixelBuf

if False:
    from typing import Any


class NativePixels(PixelBuf):
    """Keeps pixels in wire order. A subclass supplies `show`."""

    # A subclass's own `brightness` hides the native one.
    _native_brightness: "Any" = PixelBuf.brightness
    _raw: "Any" = None

    def _allocate(self, n: int, order: str) -> None:
        super().__init__(n, byteorder=order)
        super().show()
        self._places = b"\0\1\2"

    def _transmit(self, buffer: bytes) -> None:
        """Called by the native code for `auto_write`. The buffer is changed in place."""
        if self._raw is None:
            self._raw = buffer
        else:
            self.show()

    def _load(self, rgb: "Any") -> None:
        self[:] = rgb

    def _scale(self, brightness: float) -> bool:
        """Have `_raw` hold values that are already scaled."""
        auto_write, self.auto_write = self.auto_write, False
        self._native_brightness = brightness
        self.auto_write = auto_write
        return True
