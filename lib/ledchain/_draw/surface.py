"""framebuf's drawing calls where there is no framebuf: on CircuitPython and Linux."""

from ledchain._core import WHOLE, whole
from ledchain._core.levels import level_buffer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from typing import Any, TypeAlias

    from typing_extensions import Unpack

    from ledchain._seams.draw import Font

    FrameBuffer: TypeAlias = Any  # adafruit_framebuf has no types


class _Format:
    """One level for each item of the buffer: a pixel format that adafruit_framebuf lacks."""

    def __init__(self, top: int) -> None:
        self._top = top

    def get_pixel(self, target: "FrameBuffer", x: int, y: int) -> int:
        return int(target.buf[y * target.stride + x])

    def set_pixel(self, target: "FrameBuffer", x: int, y: int, level: int) -> None:
        target.buf[y * target.stride + x] = whole("a level", level, 0, self._top)

    def fill(self, target: "FrameBuffer", level: int) -> None:
        self.fill_rect(target, 0, 0, target.width, target.height, level)

    def fill_rect(
        self, target: "FrameBuffer", x: int, y: int, width: int, height: int, level: int
    ) -> None:
        level = whole("a level", level, 0, self._top)
        for row in range(y, y + height):
            for at in range(row * target.stride + x, row * target.stride + x + width):
                target.buf[at] = level


class Surface:
    """Shapes and text are drawn by adafruit_framebuf, which is imported when first needed.

    They are clipped at the edges. On MicroPython, pass every argument by position.
    """

    _pixels: "Any"
    _width: int
    _height: int
    _top: int

    def __init__(self, pixels: object, width: int, height: int, format: int) -> None:
        self._black = level_buffer(width * height, 8 if self._top < 256 else 16)
        self._framebuffer: FrameBuffer = None

    @property
    def framebuffer(self) -> "FrameBuffer":
        """An adafruit_framebuf.FrameBuffer that draws on these pixels."""
        if self._framebuffer is None:
            try:
                import adafruit_framebuf  # type: ignore[import-untyped]
            except ImportError:
                raise ImportError("shapes and text need the adafruit_framebuf library")
            self._framebuffer = adafruit_framebuf.FrameBuffer(
                self._pixels, self._width, self._height
            )
            self._framebuffer.format = _Format(self._top)
        return self._framebuffer

    def pixel(self, x: int, y: int, color: "int | None" = None) -> "int | None":
        """Set a pixel, or with no level read it."""
        level: int | None = self.framebuffer.pixel(x, y, color)
        return level

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        """Draw a line to the right from (x, y)."""
        self.framebuffer.hline(x, y, width, color)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        """Draw a line down from (x, y)."""
        self.framebuffer.vline(x, y, height, color)

    def line(self, x_0: int, y_0: int, x_1: int, y_1: int, color: int) -> None:
        """Draw a line between two points."""
        self.framebuffer.line(x_0, y_0, x_1, y_1, color)

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        """Draw a filled rectangle."""
        self.framebuffer.fill_rect(x, y, width, height, color)

    def circle(self, center_x: int, center_y: int, radius: int, color: int) -> None:
        """Draw a circle. On MicroPython, use `ellipse`."""
        self.framebuffer.circle(center_x, center_y, radius, color)

    def scroll(self, delta_x: int, delta_y: int) -> None:
        """Move the picture. What it leaves keeps its old levels."""
        self.framebuffer.scroll(delta_x, delta_y)

    def text(self, string: str, x: int, y: int, color: int, **font: "Unpack[Font]") -> None:
        """Write from the top left corner (x, y). MicroPython has one font, of 8 by 8."""
        self.framebuffer.text(string, x, y, color, **font)

    if TYPE_CHECKING:

        def ellipse(self, x: int, y: int, across: int, down: int, level: int, *more: int) -> None:
            """Draw an ellipse of those radii round (x, y), as framebuf does. MicroPython only."""

        def poly(self, x: int, y: int, at: "array[int]", level: int, fill: bool = False) -> None:
            """Draw a polygon from an array of x, y pairs, moved by (x, y). MicroPython only."""

    def rect(self, x: int, y: int, width: int, height: int, level: int, fill: bool = False) -> None:
        """Draw a rectangle whose top left corner is (x, y)."""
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
        drawn = self._black[:]  # so that a bad value changes nothing
        memoryview(drawn)[WHOLE] = pixels
        by_call = hasattr(source, "format")
        for row in rows:
            for column in range(left, right):
                value = source.pixel(column, row) if by_call else source[column, row]
                level = value if palette is None else palette[value]
                if level != key:
                    drawn[(y + row) * width + x + column] = whole("a level", level, 0, self._top)
        pixels[WHOLE] = drawn
