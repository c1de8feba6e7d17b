"""framebuf's drawing calls where there is no framebuf: on CircuitPython and Linux."""

from ledchain._transports import WHOLE

if False:
    from typing import Any

GS8, RGB565 = 6, 1  # as in framebuf

_BORROWED = ("pixel", "hline", "vline", "line", "fill_rect", "circle", "scroll", "text")


class _Format:
    """One level for each item of the buffer: a pixel format that adafruit_framebuf lacks."""

    def __init__(self, surface: "Surface") -> None:
        self._surface = surface

    def get_pixel(self, target: "Any", x: int, y: int) -> int:
        return int(target.buf[y * target.stride + x])

    def set_pixel(self, target: "Any", x: int, y: int, level: int) -> None:
        target.buf[y * target.stride + x] = self._surface._checked(level)

    def fill(self, target: "Any", level: int) -> None:
        self._surface.fill(level)

    def fill_rect(self, target: "Any", x: int, y: int, width: int, height: int, level: int) -> None:
        level = self._surface._checked(level)
        for row in range(y, y + height):
            for at in range(row * target.stride + x, row * target.stride + x + width):
                target.buf[at] = level


class Surface:
    """Shapes and text are drawn by adafruit_framebuf, which is imported when first needed."""

    _checked: "Any"
    _pixels: "Any"
    _width: int
    _height: int
    _top: int

    def __init__(self, pixels: "Any", width: int, height: int, format: int) -> None:
        self._black = pixels[:]
        self._framebuffer: Any = None

    @property
    def framebuffer(self) -> "Any":
        """An adafruit_framebuf.FrameBuffer that draws on these pixels."""
        if self._framebuffer is None:
            try:
                from adafruit_framebuf import FrameBuffer  # type: ignore[import-untyped]
            except ImportError:
                raise ImportError("shapes and text need the adafruit_framebuf library")
            self._framebuffer = FrameBuffer(self._pixels, self._width, self._height)
            self._framebuffer.format = _Format(self)
        return self._framebuffer

    def __getattr__(self, name: str) -> "Any":
        if name not in _BORROWED:
            raise AttributeError("%r object has no attribute %r" % (type(self).__name__, name))
        return getattr(self.framebuffer, name)

    def rect(self, x: int, y: int, width: int, height: int, level: int, fill: bool = False) -> None:
        self.framebuffer.rect(x, y, width, height, level, fill=fill)

    def fill(self, level: int) -> None:
        pixels = self._pixels
        if level:
            for at in range(len(pixels)):
                pixels[at] = level
        else:
            pixels[WHOLE] = self._black

    def blit(self, source: "Any", x: int, y: int, key: int = -1, palette: "Any" = None) -> None:
        """Copy a displayio.Bitmap, an adafruit_framebuf.FrameBuffer or another panel.

        `palette[value]` is the level for each of its values; the level `key` is left out.
        """
        if not (hasattr(source, "width") and hasattr(source, "height")):
            raise TypeError("blit() takes a Bitmap, a FrameBuffer or a Matrix, not %r" % (source,))
        width, pixels = self._width, self._pixels
        left, right = max(0, -x), min(source.width, width - x)
        rows = range(max(0, -y), min(source.height, self._height - y)) if left < right else ()
        same = getattr(source, "bits_per_value", 0) == 8 and self._top == 255
        if same and key < 0 and palette is None and not hasattr(source, "__dict__"):
            data, stride = memoryview(source), source.width + 3 & ~3  # a native Bitmap's bytes
            for row in rows:
                at, to = row * stride, (y + row) * width + x
                pixels[to + left : to + right] = data[at + left : at + right]
            return
        drawn = pixels[:]  # so that a bad value changes nothing
        by_call = hasattr(source, "format")
        for row in rows:
            for column in range(left, right):
                value = source.pixel(column, row) if by_call else source[column, row]
                level = value if palette is None else palette[value]
                if level != key:
                    drawn[(y + row) * width + x + column] = self._checked(level)
        pixels[WHOLE] = drawn
