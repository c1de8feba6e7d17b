"""framebuf's drawing calls where there is no framebuf: on CircuitPython and Linux."""

from ledchain import _draw
from ledchain._core import WHOLE, integer, whole
from ledchain._core.levels import level_buffer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ledchain._draw.adafruit import FrameBuffer
    from ledchain._seams import Items


def _check_places(x: int, y: int, width: int, height: int) -> None:
    """A fraction would otherwise fail only part of the way through."""
    if type(x + y + width + height) is not int:
        for each in x, y, width, height:
            integer("a place or a size", each)


class Surface:
    """Drawing is clipped at the edges."""

    _top_level = 255
    _framebuffer: "FrameBuffer" = None
    #: Whether adafruit_framebuf once drew on this kind of picture, whose programs keep its pixels.
    _drew_with_adafruit = False

    def __init__(self, pixels: "Items | memoryview", width: int, height: int, format: int) -> None:
        self._view, self._width, self._height = memoryview(pixels), width, height

    @property
    def framebuffer(self) -> "FrameBuffer":
        """An adafruit_framebuf.FrameBuffer that draws on these pixels. It needs that library."""
        if self._framebuffer is None:
            from ledchain._draw.adafruit import framebuffer

            self._framebuffer = framebuffer(self._view, self._width, self._height, self._top_level)
        return self._framebuffer

    def pixel(self, x: int, y: int, color: "int | None" = None) -> "int | None":
        """Set a pixel, or with no level read it. Outside the picture, nothing happens."""
        if self._framebuffer is not None:  # which has a `rotation` of its own
            level: int | None = self._framebuffer.pixel(x, y, color)
            return level
        if 0 <= x < self._width and 0 <= y < self._height:
            if color is None:
                return self._view[y * self._width + x]
            self._view[y * self._width + x] = self._level(color)
        return None

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        """Draw a line to the right from (x, y)."""
        self._box(x, y, width, 1, color)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        """Draw a line down from (x, y)."""
        self._box(x, y, 1, height, color)

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        """Draw a filled rectangle."""
        self._box(x, y, width, height, color)

    def rect(self, x: int, y: int, width: int, height: int, level: int, fill: bool = False) -> None:
        if fill:
            self._box(x, y, width, height, level)
        elif min(width, height) > 0 or not self._is_as_adafruit():
            _check_places(x, y, width, height)
            self._box(x, y, width, 1, level)
            self._box(x, y + height - 1, width, 1, level)
            self._box(x, y, 1, height, level)
            self._box(x + width - 1, y, 1, height, level)

    def line(self, x_0: int, y_0: int, x_1: int, y_1: int, color: int) -> None:
        """Draw a line between two points."""
        from ledchain._draw.shapes import line

        _check_places(x_0, y_0, x_1, y_1)
        line(self, x_0, y_0, x_1, y_1, color, not self._is_as_adafruit())

    def ellipse(
        self, x: int, y: int, across: int, down: int, level: int, fill: bool, quadrants: int
    ) -> None:
        from ledchain._draw.shapes import ellipse

        _check_places(x, y, across, down)
        ellipse(self, x, y, across, down, level, fill, quadrants)

    def poly(self, x: int, y: int, corners: "Sequence[int]", level: int, fill: bool) -> None:
        from ledchain._draw.shapes import polygon

        polygon(self, x, y, corners, level, fill)

    def fill(self, level: int) -> None:
        self._run(0, len(self._view), level)

    def scroll(self, delta_x: int, delta_y: int) -> None:
        view, width = self._view, self._width
        left, count = max(0, delta_x), width - abs(delta_x)
        rows = range(max(0, delta_y), self._height + min(0, delta_y)) if count > 0 else range(0)
        for row in rows[::-1] if delta_y > 0 else rows:
            to = row * width + left
            at = to - delta_y * width - delta_x
            view[to : to + count] = view[at : at + count]

    def blit(self, source: "Any", x: int, y: int, key: int = -1, palette: "Any" = None) -> None:
        if not (hasattr(source, "width") and hasattr(source, "height")):
            raise TypeError("blit() takes an image, a Bitmap or a FrameBuffer, not %r" % (source,))
        width, view = self._width, self._view
        left, right = max(0, -x), min(source.width, width - x)
        rows = range(max(0, -y), min(source.height, self._height - y)) if left < right else ()
        same = getattr(source, "bits_per_value", 0) == 8 and self._top_level == 255
        if same and key < 0 and palette is None and not hasattr(source, "__dict__"):
            data, stride = memoryview(source), source.width + 3 & ~3  # a native Bitmap's bytes
            for row in rows:
                at, to = row * stride, (y + row) * width + x
                view[to + left : to + right] = data[at + left : at + right]
            return
        drawn = memoryview(level_buffer(len(view), 8 if self._top_level < 256 else 16))
        drawn[WHOLE] = view  # so that a bad value changes nothing
        by_call = hasattr(source, "format")
        for row in rows:
            for column in range(left, right):
                value = source.pixel(column, row) if by_call else source[column, row]
                level = value if palette is None else palette[value]
                if level != key:
                    drawn[(y + row) * width + x + column] = self._level(level)
        view[WHOLE] = drawn

    def _follow_adafruit(self) -> None:
        self._drew_with_adafruit = True

    def _is_as_adafruit(self) -> bool:
        return self._drew_with_adafruit and _draw.has_adafruit_framebuf()

    def _level(self, level: int) -> int:
        if type(level) is int and 0 <= level <= self._top_level:
            return level
        return whole("a level", level, 0, self._top_level)

    def _box(self, x: int, y: int, width: int, height: int, level: int) -> None:
        if self._framebuffer is not None:
            self._framebuffer.fill_rect(x, y, width, height, level)
            return
        _check_places(x, y, width, height)
        left, right, level = max(0, x), min(self._width, x + width), self._level(level)
        for row in range(max(0, y), min(self._height, y + height)) if left < right else ():
            self._run(row * self._width + left, right - left, level)

    def _run(self, first: int, count: int, level: int) -> None:
        """Set a few pixels, and then double them by copying."""
        view, done = self._view, min(count, 8)
        for at in range(first, first + done):
            view[at] = level
        while done < count:
            more = min(done, count - done)
            view[first + done : first + done + more] = view[first : first + more]
            done += more
