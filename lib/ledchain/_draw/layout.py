"""Which LED shows each pixel of a picture."""

from array import array

from ledchain._core import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from ledchain._seams import Table
    from ledchain._seams.draw import Map

_MOST_PIXELS = 65536  # a table's items are two bytes


class Layout:
    """A display of `width` by `height` in `tiles` (across, down), on a driver with `count` LEDs.

    `wire(tile, row)` gives the LED for each column of a tile's row, or -1. Without it, the LEDs run
    through one tile after another. The picture is mirrored, and then turned clockwise.
    """

    def __init__(
        self,
        width: int,
        height: int,
        count: int,
        *,
        serpentine: bool = False,
        columns: bool = False,
        tiles: "Sequence[int]" = (1, 1),
        serpentine_tiles: bool = False,
        rotation: int = 0,
        mirror_x: bool = False,
        mirror_y: bool = False,
        map: "Map | None" = None,
        wire: "Callable[[int, int], Iterable[int]] | None" = None,
    ) -> None:
        width, height = whole("width", width, 1), whole("height", height, 1)
        n = width * height
        if n != count and map is None and wire is None:
            raise ValueError(
                "%d by %d is %d pixels, not %d. For part of a strip, take a segment() first"
                % (width, height, n, count)
            )
        # One value is kept for an LED with no pixel, wherever there may be such.
        whole("width times height", n, 1, _MOST_PIXELS - (n != count or map is not None))
        if not isinstance(tiles, (tuple, list)) or len(tiles) != 2:
            raise TypeError("tiles is (across, down), not %r" % (tiles,))
        across, down = (whole("each part of tiles", each, 1) for each in tiles)
        if width % across or height % down:
            raise ValueError("%d by %d is not %d by %d equal tiles" % (width, height, across, down))
        if isinstance(rotation, bool) or rotation not in (0, 90, 180, 270):
            raise ValueError("rotation must be 0, 90, 180 or 270, not %r" % (rotation,))
        if map is not None:
            if columns or across * down > 1:
                raise ValueError("a map is the whole wiring: give it with no columns or tiles")
            from ledchain._draw.maps import checked_map

            leds = checked_map(map, width, height, count)
            wire = lambda tile, row: leds[row * width : (row + 1) * width]  # noqa: E731
        self._count, self._wire = count, wire
        #: Whether the LEDs simply run through the tiles, and how.
        self.is_folded, self.serpentine, self.by_columns = wire is None, serpentine, columns
        #: The size of a tile, and the top left corner of each in the order of the wire.
        self.columns, self.rows = width // across, height // down
        self.corners = [
            ((across - 1 - x if serpentine_tiles and y & 1 else x) * self.columns, y * self.rows)
            for y in range(down)
            for x in range(across)
        ]
        self.is_turned = rotation in (90, 270)
        #: The picture's size.
        self.width, self.height = (height, width) if self.is_turned else (width, height)
        x_step = -1 if bool(mirror_x) != (rotation in (180, 270)) else 1
        y_step = -self.width if bool(mirror_y) != (rotation in (90, 180)) else self.width
        #: The display's place (column, row) shows pixel `first + column * across + row * down`.
        self.first = (x_step < 0) * (self.width - 1) + (y_step < 0) * (n - self.width)
        self.across, self.down = (y_step, x_step) if self.is_turned else (x_step, y_step)

    def order(self) -> "Table":
        """The pixel for each LED. One that shows none has the pixel past the last."""
        order = array("H", range(self._count))  # a range's length is known, so nothing is copied
        if not self.is_folded:
            past_the_last = self.width * self.height & 0xFFFF
            for led in range(self._count):
                order[led] = past_the_last
        for leds, pixel in self._lines():
            for led in leds:
                if led >= 0:
                    order[led] = pixel
                pixel += self.across
        return order

    def leds(self) -> "list[int]":
        """The LED for each pixel, or -1."""
        leds = [-1] * (self.width * self.height + 1)
        for led, pixel in enumerate(self.order()):
            leds[pixel] = led
        leds.pop()
        return leds

    def is_identity(self) -> bool:
        """Whether every LED shows the pixel of its own number."""
        return self._count == self.width * self.height and all(
            list(leds) == list(range(pixel, pixel + self.columns * self.across, self.across))
            for leds, pixel in self._lines()
        )

    def _lines(self) -> "Iterator[tuple[Iterable[int], int]]":
        """The LEDs of each row of each tile, and the pixel at its left end."""
        wire = self._wire or self._folded
        for tile, (left, top) in enumerate(self.corners):
            for row in range(self.rows):
                yield wire(tile, row), self.first + left * self.across + (top + row) * self.down

    def _folded(self, tile: int, row: int) -> "Iterable[int]":
        columns, rows = self.columns, self.rows
        first = tile * columns * rows
        if self.by_columns:
            depths = row, rows - 1 - row if self.serpentine else row
            return [first + column * rows + depths[column & 1] for column in range(columns)]
        leds = range(first + row * columns, first + (row + 1) * columns)
        return leds[::-1] if self.serpentine and row & 1 else leds
