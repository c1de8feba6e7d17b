"""Copies what has colours of its own onto a picture, colour or grey, a row at a time."""

from array import array

from ledchain._core import integer, twin
from ledchain._core.colours import unpack
from ledchain._draw import RGB565

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ledchain._seams import Colour
    from ledchain._seams.draw import BlitKernel, Shape

kernel: "BlitKernel"
try:
    kernel = twin("ledchain._draw.blit_kernel_viper")
except ImportError:
    from ledchain._draw import blit_kernel as kernel

_PLANAR, _GREY, _FRAMEBUF, _BITMAP, _ADAFRUIT_565, _ADAFRUIT_888 = range(1, 7)
_IN_565 = _FRAMEBUF, _BITMAP, _ADAFRUIT_565


def _holds_16_bits(source: "Any") -> bool:
    """framebuf tells neither its format nor its size, so both are found by trying pixels."""
    kept = source.pixel(0, 0)
    source.pixel(0, 0, 0xFFFF)
    held = source.pixel(0, 0)
    source.pixel(0, 0, kept)
    return bool(held == 0xFFFF)


def _reach(source: "Any", across: int, down: int, most: int) -> int:
    """Its width for (1, 0) or its height for (0, 1), up to `most`."""
    least = 1
    tried = most = min(most, 0xFFFF)
    while least < most:
        if source.pixel(across * (tried - 1), down * (tried - 1)) is None:
            most = tried - 1
        else:
            least = tried
        tried = least + most + 1 >> 1
    return most


class Blitter:
    """On a picture of only one plane, it draws luminance."""

    def __init__(self, shape: "Shape") -> None:
        self._pixels, self._size, width, self._height, self._top = shape
        self._width = width
        # One row of a source, in RGB565 and in planes.
        self._words, self._row = array("H", range(width)), bytearray(3 * width)
        self._key = bytearray(4)
        try:
            from framebuf import FrameBuffer

            self._native: Any = FrameBuffer(self._words, width, 1, RGB565)
        except ImportError:
            self._native = None

    def blit(self, source: "Any", x: int, y: int, key: "Colour") -> bool:
        """False, with nothing drawn, if the source has only values."""
        kind = self._kind(source)
        if not kind:
            return False
        if not type(x) is type(y) is int:
            x, y = integer("x", x), integer("y", y)
        clear = -1 if type(key) is int and key == -1 else self._packed(key, kind in _IN_565)
        planes, size, left = self._row, 3, max(0, -x)
        right, bottom = self._width - x, self._height - y
        if kind == _PLANAR:
            planes, size, width, height, _ = source._planar()
            if planes is self._pixels:
                planes = bytearray(planes)
        elif kind == _FRAMEBUF:
            width, height = _reach(source, 1, 0, right), _reach(source, 0, 1, bottom)
        else:
            width, height = source.width, source.height
        count = min(right, width) - left
        for row in range(max(0, -y), min(bottom, height) if count > 0 else 0):
            to, at = (y + row) * self._width + x + left, row * width + left
            if kind != _PLANAR:
                self._read(source, kind, left, row, count)
                at = 0
            if self._size == 1:
                kernel.shade(self._pixels, to, self._top, planes, at, size, count, clear)
            else:
                kernel.paste(self._pixels, to, self._size, planes, at, size, count, clear)
        return True

    def check_palette(self, colours: int, source: "Any", x: int, y: int) -> None:
        """framebuf would read past a palette's end."""
        native = type(self._native)
        width, height = self._width - max(0, x), self._height - max(0, y)
        x, y = min(0, x), min(0, y)
        if type(source) is native:  # often a small sprite
            width = x + _reach(source, 1, 0, width - x)
            height = y + _reach(source, 0, 1, height - y)
        if width > 0 and height > 0:
            values = array("H", bytes(2 * width * height))
            native(values, width, height, RGB565).blit(source, x, y)
            if (value := max(values)) >= colours:
                raise IndexError("the source has the value %d, past its palette's end" % value)

    def _kind(self, source: "Any") -> int:
        """On a grey panel, what may be holding its levels is not taken for colours."""
        if hasattr(source, "_planar"):
            return _PLANAR
        if hasattr(source, "bits") and hasattr(source, "text_width"):
            return _GREY
        if self._native is not None and isinstance(source, type(self._native)):
            return _FRAMEBUF if self._top < 256 and _holds_16_bits(source) else 0
        if getattr(source, "bits_per_value", 0) == 16:
            return _BITMAP if self._size > 1 else 0
        name = type(getattr(source, "format", None)).__name__
        if name == "RGB565Format":
            return _ADAFRUIT_565
        return _ADAFRUIT_888 if name == "RGB888Format" else 0

    def _packed(self, key: "Colour", is_565: bool) -> int:
        """The key as 0xRRGGBB, as the source would hold it."""
        parts = unpack(key, self._key)
        if is_565:
            self._words[0] = parts[0] >> 3 << 11 | parts[1] >> 2 << 5 | parts[2] >> 3
            kernel.widen(self._row, self._words, 1)
            return self._row[0] << 16 | self._row[self._width] << 8 | self._row[2 * self._width]
        return parts[0] << 16 | parts[1] << 8 | parts[2]

    def _read(self, source: "Any", kind: int, left: int, y: int, count: int) -> None:
        """Put part of a row in `_row`."""
        row, words, width = self._row, self._words, self._width
        if kind == _FRAMEBUF:
            self._native.blit(source, -left, -y)
        elif kind == _BITMAP:
            for at in range(count):
                words[at] = source[left + at, y]
        elif kind == _ADAFRUIT_565:  # whose `pixel` loses bits of green
            data, first = source.buf, 2 * (y * source.stride + left)
            for at in range(count):
                words[at] = data[first + 2 * at] | data[first + 2 * at + 1] << 8
        else:
            top = (1 << source.bits) - 1 if kind == _GREY else 0
            for at in range(count):
                colour = source.pixel(left + at, y)
                if top:
                    colour = (min(colour, top) * 255 + top // 2) // top * 0x010101
                row[at], row[at + width] = colour >> 16, colour >> 8 & 255
                row[at + 2 * width] = colour & 255
            return
        kernel.widen(row, words, count)
