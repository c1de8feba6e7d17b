"""A strip as a picture in colour, with the drawing calls of a Matrix."""

from ledchain._chips.canvas import CHECKED, Canvas
from ledchain._chips.checks import whole
from ledchain._chips.colours import checked_bytes, packed
from ledchain._chips.grid_layout import Layout
from ledchain._chips.view import View
from ledchain._kernels import kernel

if False:
    from collections.abc import Callable
    from typing import Any

    from ledchain._chips.segment import Segment

_MOST_PIXELS = 65536
_SHIFTS = 16, 8, 0
_SKIP = 256  # a level that no colour has
# The drawing calls, and how many arguments come before the colour.
_COLOUR_AT = {
    "hline": 3,
    "vline": 3,
    "line": 4,
    "rect": 4,
    "fill_rect": 4,
    "ellipse": 4,
    "circle": 3,
    "poly": 3,
}


class Grid(View):
    """Red, green and blue have a canvas each: framebuf has no format of 24 bits."""

    def __init__(self, segment: "Segment", width: int, height: int, **layout: "Any") -> None:
        self._n = whole("width", width, 1) * whole("height", height, 1)
        if self._n != len(segment):
            raise ValueError(
                "%d by %d is %d pixels, not %d. For part of a strip, take a segment() first"
                % (width, height, self._n, len(segment))
            )
        whole("width times height", self._n, 1, _MOST_PIXELS)
        wiring = Layout(width, height, **layout)
        self._strip, self._segment = segment._strip, segment
        self._planes = [Canvas(wiring.mounting.width, wiring.mounting.height, 8) for _ in _SHIFTS]
        self._levels = [plane._pixels for plane in self._planes]
        self._map(wiring)

    @property
    def width(self) -> int:
        return self._planes[0].width

    @property
    def height(self) -> int:
        return self._planes[0].height

    def _index(self, index: "Any") -> int:
        return self._planes[0]._cell(index) if isinstance(index, tuple) else super()._index(index)

    def _checked(self, colour: "Any") -> int:
        return packed(colour)

    def _get(self, index: int) -> "tuple[int, ...]":
        red, green, blue = self._levels
        return red[index], green[index], blue[index]

    def _put(self, index: int, colour: int) -> None:
        red, green, blue = self._levels
        red[index] = colour >> 16
        green[index] = colour >> 8 & 255
        blue[index] = colour & 255

    def __getattr__(self, name: str) -> "Callable[..., None]":
        if name not in _COLOUR_AT or not hasattr(self._planes[0], name):
            raise AttributeError("'Grid' object has no attribute %r" % name)
        count = _COLOUR_AT[name]

        def draw(*arguments: "Any", **options: "Any") -> None:
            if len(arguments) <= count:
                raise TypeError("%s() takes %d arguments and then a colour" % (name, count))
            self._draw(name, arguments[:count], arguments[count], arguments[count + 1 :], options)

        setattr(self, name, draw)
        return draw

    def _draw(self, name: str, before: "Any", colour: "Any", after: "Any", options: "Any") -> None:
        colour = packed(colour)
        for plane, shift in zip(self._planes, _SHIFTS):
            getattr(plane, name)(*(before + (colour >> shift & 255,) + after), **options)

    def pixel(self, x: int, y: int, colour: "Any" = None) -> "tuple[int, ...] | None":
        """Set a pixel, or with no colour read it. Outside the picture, nothing happens."""
        if not (0 <= x < self.width and 0 <= y < self.height):
            return None
        if colour is None:
            return self._get(self._index((x, y)))
        self._put(self._index((x, y)), packed(colour))
        return None

    def text(self, string: str, x: int, y: int, colour: "Any" = 0xFFFFFF, **options: "Any") -> None:
        self._draw("text", (string, x, y), colour, (), options)

    def scroll(self, right: int, down: int) -> None:
        for plane in self._planes:
            plane.scroll(right, down)

    def fill(self, colour: "Any") -> None:
        """Give every pixel one colour."""
        colour = packed(colour)
        for channel in range(3):
            self._planes[channel].fill(colour >> _SHIFTS[channel] & 255)
        self._changed()

    def load(self, data: "Any") -> None:
        """Set every pixel, row by row, from bytes: red, green, blue, red, and so on."""
        checked_bytes("load()", data, 3 * self._n)
        self._unweave(data)
        self._changed()

    def blit(self, source: "Any", x: int, y: int, key: "Any" = -1, palette: "Any" = None) -> None:
        """Copy what a Matrix's `blit` takes. `palette[value]` is the colour for each of its values.

        The colour `key` is left out.
        """
        if not isinstance(palette, (list, tuple)) or not palette:
            raise TypeError("blit() needs a palette: a list with a colour for each source value")
        key = None if key == -1 else packed(key)
        colours = [packed(colour) for colour in palette]
        table: Any = Canvas(len(colours), 1, 16)
        for plane, shift in zip(self._planes, _SHIFTS):
            for at, colour in enumerate(colours):
                table._pixels[at] = _SKIP if colour == key else colour >> shift & 255
            plane.blit(source, x, y, _SKIP, table._pixels if CHECKED else table)

    def render(self) -> None:
        """Copy the picture to the strip's pixels. `show` does that first by itself."""
        self._weave()
        self._segment._store()

    def show(self) -> None:
        """Send the whole strip, with this picture on it."""
        self.render()
        if not self._strip.auto_write:
            self._strip.show()

    def _map(self, layout: Layout) -> None:
        self._loops, self._order = kernel("grid"), layout.order()

    def _weave(self) -> None:
        red, green, blue = self._levels
        self._loops.weave(self._segment._window, self._order, red, green, blue)

    def _unweave(self, data: "Any") -> None:
        red, green, blue = self._levels
        self._loops.unweave(data, self._n, red, green, blue)
