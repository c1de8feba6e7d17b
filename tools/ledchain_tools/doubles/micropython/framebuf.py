"""MicroPython's `framebuf`, for CPython. It sets the same pixels, but its text has other glyphs."""

from collections.abc import Iterable
from functools import cache
from operator import index
from typing import Any

from ledchain import font
from ledchain._draw import shapes
from ledchain_tools import doubles

MONO_VLSB, RGB565, GS4_HMSB, MONO_HLSB, MONO_HMSB, GS2_HMSB, GS8 = range(7)
MVLSB = MONO_VLSB
_DEPTHS = {MONO_VLSB: 1, RGB565: 16, GS4_HMSB: 4, MONO_HLSB: 1, MONO_HMSB: 1, GS2_HMSB: 2, GS8: 8}
_LARGEST = 0xFFFF
_CELL = 8  # a character's width and height
_FONT_NOTE = (
    "text with no font= is in the firmware's own 8x8 font, and the host board stands in for it "
    "with other letters. For the same pixels everywhere, pass font=ledchain.font"
)


class _Pixels:
    """A buffer by pixel. Kept apart, so that a subclass of FrameBuffer cannot disturb it."""

    def __init__(
        self, buffer: Any, width: int, height: int, format: int, stride: int | None = None
    ) -> None:
        self.width, self.height = index(width), index(height)
        stride = self.width if stride is None else index(stride)
        if not (0 < width <= stride <= _LARGEST and 0 < height <= _LARGEST):
            raise ValueError("the width, height or stride is out of range")
        if format not in _DEPTHS:
            raise ValueError("invalid format")
        self.bytes = memoryview(buffer).cast("B")
        self._format, self._depth = format, _DEPTHS[format]
        self._pitch = stride if format == MONO_VLSB else -(-stride * self._depth // 8)
        if self._place(width - 1, height - 1)[0] + (format == RGB565) >= len(self.bytes):
            raise ValueError("the buffer is too small")

    def _place(self, x: int, y: int) -> tuple[int, int]:
        """The pixel's first byte, and its lowest bit there."""
        if self._format == MONO_VLSB:
            return y // 8 * self._pitch + x, y % 8
        at, bit = divmod(x * self._depth, 8)
        if self._format in (MONO_HLSB, GS4_HMSB):
            bit = 8 - self._depth - bit
        return y * self._pitch + at, bit

    def has(self, x: int, y: int) -> bool:
        return 0 <= index(x) < self.width and 0 <= index(y) < self.height

    def get(self, x: int, y: int) -> int:
        at, bit = self._place(x, y)
        if self._format == RGB565:
            return self.bytes[at] | self.bytes[at + 1] << 8
        return self.bytes[at] >> bit & (1 << self._depth) - 1

    def put(self, x: int, y: int, colour: int) -> None:
        at, bit = self._place(x, y)
        if self._format == RGB565:
            self.bytes[at], self.bytes[at + 1] = colour & 255, colour >> 8 & 255
            return
        mask = (1 << self._depth) - 1
        value = colour != 0 if mask == 1 else colour & mask
        self.bytes[at] = self.bytes[at] & ~(mask << bit) | value << bit

    def pixel(self, x: int, y: int, colour: int) -> None:
        if self.has(x, y):
            self.put(x, y, colour)

    def hline(self, x: int, y: int, width: int, colour: int) -> None:
        self.fill_rect(x, y, width, 1, colour)

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        columns, colour = range(max(0, index(x)), min(self.width, x + index(width))), index(colour)
        for row in range(max(0, index(y)), min(self.height, y + index(height))):
            for column in columns:
                self.put(column, row, colour)


class FrameBuffer:
    """As on a board, arguments are positional, and no method calls a subclass's."""

    def __init__(self, buffer: Any, width: int, height: int, format: int, *stride: int) -> None:
        self.__pixels = _Pixels(buffer, width, height, format, *stride)
        if self.__pixels.bytes.readonly:
            raise TypeError("object with buffer protocol required")

    def __buffer__(self, flags: int) -> memoryview:
        return self.__pixels.bytes

    def __bytes__(self) -> bytes:
        return bytes(self.__pixels.bytes)

    def fill(self, c: int, /) -> None:
        self.__pixels.fill_rect(0, 0, _LARGEST, _LARGEST, c)

    def pixel(self, x: int, y: int, c: int | None = None, /) -> int | None:
        pixels = self.__pixels
        if not pixels.has(x, y):
            return None
        if c is None:
            return pixels.get(x, y)
        pixels.put(x, y, index(c))
        return None

    def hline(self, x: int, y: int, w: int, c: int, /) -> None:
        self.__pixels.fill_rect(x, y, w, 1, c)

    def vline(self, x: int, y: int, h: int, c: int, /) -> None:
        self.__pixels.fill_rect(x, y, 1, h, c)

    def fill_rect(self, x: int, y: int, w: int, h: int, c: int, /) -> None:
        self.__pixels.fill_rect(x, y, w, h, c)

    def rect(self, x: int, y: int, w: int, h: int, c: int, f: bool = False, /) -> None:
        sides = (x, y, w, 1), (x, y + h - 1, w, 1), (x, y, 1, h), (x + w - 1, y, 1, h)
        for box in [(x, y, w, h)] if f else sides:
            self.__pixels.fill_rect(*box, c)

    def line(self, x1: int, y1: int, x2: int, y2: int, c: int, /) -> None:
        shapes.line(self.__pixels, index(x1), index(y1), index(x2), index(y2), index(c))

    def ellipse(
        self, x: int, y: int, xr: int, yr: int, c: int, f: bool = False, m: int = 15, /
    ) -> None:
        shapes.ellipse(self.__pixels, index(x), index(y), index(xr), index(yr), index(c), f, m)

    def poly(self, x: int, y: int, coords: Any, c: int, f: bool = False, /) -> None:
        shapes.polygon(self.__pixels, index(x), index(y), memoryview(coords).tolist(), index(c), f)

    def text(self, s: str | bytes, x: int, y: int, c: int = 1, /) -> None:
        if not isinstance(s, (str, bytes)):
            raise TypeError("can't convert '%s' object to str implicitly" % type(s).__name__)
        for n, code in enumerate((s.encode() if isinstance(s, str) else s).split(b"\0")[0]):
            if -_CELL < (left := index(x) + n * _CELL) < self.__pixels.width:
                for column, row in _glyph(code):
                    self.__pixels.pixel(left + column, y + row, index(c))
        doubles.current().note(_FONT_NOTE)

    def scroll(self, xstep: int, ystep: int, /) -> None:
        """What is uncovered keeps its old colour."""
        pixels = self.__pixels
        for x, y, colour in list(_moved(pixels, pixels, xstep, ystep)):
            pixels.put(x, y, colour)

    def blit(self, fbuf: Any, x: int, y: int, key: int = -1, palette: Any = None, /) -> None:
        source, *colours = (
            each.__pixels if isinstance(each, FrameBuffer) else _Pixels(*each)
            for each in ([fbuf] if palette is None else [fbuf, palette])
        )
        for column, row, value in _moved(source, self.__pixels, x, y):
            colour = colours[0].get(value, 0) if colours else value
            if colour != key:
                self.__pixels.put(column, row, colour)


@cache
def _glyph(code: int) -> list[tuple[int, int]]:
    """Our own font's, not a board's. Anything but printable ASCII is a chequered cell."""
    if not 32 <= code < 127:
        return [(x, y) for y in range(_CELL) for x in range(_CELL) if (x + y) % 2]
    columns, height, _ = font.get_ch(chr(code))
    return [(1 + x, y) for x, bits in enumerate(columns) for y in range(height) if bits >> y & 1]


def _moved(source: _Pixels, target: _Pixels, x: int, y: int) -> Iterable[tuple[int, int, int]]:
    """Each place in `target` that `source` covers from (x, y), with the colour that lands there."""
    for row in range(max(0, index(y)), min(target.height, y + source.height)):
        for column in range(max(0, index(x)), min(target.width, x + source.width)):
            yield column, row, source.get(column - x, row - y)


def FrameBuffer1(buffer: Any, width: int, height: int, *stride: int) -> FrameBuffer:
    return FrameBuffer(buffer, width, height, MONO_VLSB, *stride)
