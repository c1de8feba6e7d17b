"""A picture to draw on, the way that it is mounted, and `[x, y]`."""

from array import array

from ledchain._chips.checks import whole

try:
    from framebuf import GS8, RGB565
    from framebuf import FrameBuffer as Surface

    #: Whether drawing calls check their values, which framebuf does not.
    CHECKED = False
except ImportError:
    from ledchain._chips.canvas_drawing import GS8, RGB565, Surface  # type: ignore[assignment]

    CHECKED = True

if False:
    from typing import Any


class Mounting:
    """A panel of `columns` by `rows`. The picture is mirrored, and then turned clockwise."""

    def __init__(
        self, columns: int, rows: int, rotation: int, mirror_x: object, mirror_y: object
    ) -> None:
        if isinstance(rotation, bool) or rotation not in (0, 90, 180, 270):
            raise ValueError("rotation must be 0, 90, 180 or 270, not %r" % (rotation,))
        turned = rotation in (90, 270)
        self.width, self.height = (rows, columns) if turned else (columns, rows)
        x_step = -1 if bool(mirror_x) != (rotation in (180, 270)) else 1
        y_step = -self.width if bool(mirror_y) != (rotation in (90, 180)) else self.width
        #: The panel's LED (column, row) shows pixel `first + column * across + row * down`.
        self.first = (x_step < 0) * (self.width - 1) + (y_step < 0) * (self.height - 1) * self.width
        self.across, self.down = (y_step, x_step) if turned else (x_step, y_step)


class Canvas(Surface):
    """On MicroPython this is a framebuf.FrameBuffer: GS8, or above 8 bits RGB565.

    A subclass's `[]` can pass a pair to `_cell`, which gives its index in `_pixels`.
    """

    def __init__(self, width: int, height: int, bits: int) -> None:
        count = width * height
        self._pixels: Any = bytearray(count) if bits <= 8 else array("H", bytes(2 * count))
        self._width, self._height, self._top = width, height, (1 << bits) - 1
        super().__init__(self._pixels, width, height, GS8 if bits <= 8 else RGB565)

    @property
    def width(self) -> int:
        return self._width

    @property
    def height(self) -> int:
        return self._height

    def _cell(self, place: "Any") -> int:
        if len(place) != 2 or not (isinstance(place[0], int) and isinstance(place[1], int)):
            raise TypeError("a pixel is [x, y], two whole numbers, not %r" % (place,))
        width, height = self._width, self._height
        x, y = place
        if not (-width <= x < width and -height <= y < height):
            raise IndexError(
                "[%d, %d] is outside x 0 to %d, y 0 to %d" % (x, y, width - 1, height - 1)
            )
        return int(y % height * width + x % width)

    def _checked(self, level: "Any") -> int:
        return whole("a level", level, 0, self._top)
