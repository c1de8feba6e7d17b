"""A strip's pixels in CircuitPython's native buffer, where setting one is three times faster."""

from adafruit_pixelbuf import PixelBuf

if False:
    from typing import Any


def with_native_buffer(body: "Any") -> "Any":
    """`body` with the buffer's indexing, `fill` and `auto_write`.

    The buffer is the first base of a small class, since each class that the search for
    `__setitem__` passes through adds 20% or more to the time to set a pixel.
    """

    def allocate(self: "Any", n: int, order: str) -> str:
        """Returns the order of the colours in `_raw`."""
        super(native, self).__init__(n, byteorder=order)
        super(native, self).show()
        return order

    own = {"_allocate": allocate, "brightness": body.brightness, "show": body.show}
    native: Any = type(body.__name__, (PixelBuf, body), own)
    return native


class NativePixels:
    """For a base of `body`. The pixels are in wire order."""

    auto_write: bool
    show: "Any"
    _native_brightness: "Any" = PixelBuf.brightness
    _raw: "Any" = None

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
