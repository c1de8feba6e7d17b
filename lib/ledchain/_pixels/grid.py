"""A strip as a picture in colour, with the drawing calls of a Matrix."""

from ledchain._core import device
from ledchain._core.colours import checked_bytes
from ledchain._core.levels import level_buffer
from ledchain._draw import canvas, cell
from ledchain._draw.canvas import Canvas
from ledchain._pixels import with_kernel
from ledchain._pixels.palettes import kernel
from ledchain._pixels.view import View, arrays

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from collections.abc import Callable, Iterable, Sequence

    from typing_extensions import Unpack

    from ledchain._pixels.layout import Layout
    from ledchain._seams import Colour, Picture
    from ledchain._seams.draw import Font
    from ledchain._seams.pixels import WholeStrip

_SKIP = 256  # a level that no colour has


@with_kernel
class Grid(View):
    """Set `grid[x, y]` or draw, then call `show()`. Drawing is clipped at the edges.

    Each colour has a canvas of its own, since framebuf has no format of 24 bits. `render` weaves
    them into `wired`, and then calls `store`.
    """

    _rows: "memoryview | None" = None

    def __init__(
        self,
        strip: "WholeStrip",
        layout: "Layout",
        wired: memoryview,
        store: "Callable[[], None]",
        gate: bytearray,
    ) -> None:
        self._width, self._height = width, height = layout.mounting.width, layout.mounting.height
        n, raw = width * height, bytearray(len(wired))
        super().__init__(strip, (raw, n, 0, 1, n, len(raw) // n, width, gate))
        planes = [memoryview(raw)[at : at + n] for at in range(0, len(raw), n)]
        self._canvases = [Canvas(plane, width, height, 8) for plane in planes]
        self._wired, self._store_wired = wired, store
        self._order = self._tiles = None
        if arrays is kernel:
            self._order = layout.order()
        else:  # ulab has no look-up, but its strided views move a tile at a time
            from ledchain._pixels.kernel_cpy import copy, tile_views

            self._tiles, self._copy = tile_views(wired, planes, layout), copy
        if device.watch:
            leds = layout.leds()
            strip._tell({"picture": "grid", "width": width, "height": height, "leds": leds})

    @property
    def width(self) -> int:
        """The picture's width, after any rotation."""
        return self._width

    @property
    def height(self) -> int:
        """The picture's height, after any rotation."""
        return self._height

    def render(self) -> None:
        """Copy the picture to the strip's pixels. `show` does that first by itself."""
        if self._tiles is None:
            kernel.weave(self._wired, self._order, self._raw, self._size)
        else:
            for target, source in self._tiles:
                self._copy(target, source)
        self._store_wired()

    def show(self) -> None:
        """Send the whole strip, with this picture on it."""
        self.render()
        if not self._strip.auto_write:
            self._strip.show()

    def fill(self, colour: "Colour") -> None:
        """Give every pixel one colour."""
        levels = self._ink(colour)
        for part in range(self._size):
            self._canvases[part].fill(levels[part])
        self._changed()

    def load(self, data: "Picture") -> None:
        """Set every pixel, row by row, from bytes or an array, as on a strip."""
        arrays.unweave(checked_bytes("load()", data, len(self._raw)), self._raw, self._size)
        self._changed()

    def pixel(self, x: int, y: int, colour: "Colour | None" = None) -> "tuple[int, ...] | None":
        """Set a pixel, or with no colour read it. Outside the picture, nothing happens."""
        if not (0 <= x < self._width and 0 <= y < self._height):
            return None
        if colour is None:
            return self[x, y]
        self._put(self._index((x, y)), self._ink(colour))
        return None

    def hline(self, x: int, y: int, width: int, colour: "Colour") -> None:
        """Draw a line to the right from (x, y)."""
        self.fill_rect(x, y, width, 1, colour)

    def vline(self, x: int, y: int, height: int, colour: "Colour") -> None:
        """Draw a line down from (x, y)."""
        self.fill_rect(x, y, 1, height, colour)

    def line(self, x1: int, y1: int, x2: int, y2: int, colour: "Colour") -> None:
        """Draw a line between two points."""
        for plane, level in self._inks(colour):
            plane.line(x1, y1, x2, y2, level)

    def rect(
        self, x: int, y: int, width: int, height: int, colour: "Colour", fill: bool = False
    ) -> None:
        """Draw a rectangle whose top left corner is (x, y)."""
        for plane, level in self._inks(colour):
            plane.rect(x, y, width, height, level, fill)

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: "Colour") -> None:
        """Draw a filled rectangle."""
        for plane, level in self._inks(colour):
            plane.fill_rect(x, y, width, height, level)

    def circle(self, x: int, y: int, radius: int, colour: "Colour") -> None:
        """Draw a circle round (x, y). On MicroPython, use `ellipse`."""
        for plane, level in self._inks(colour):
            plane.circle(x, y, radius, level)

    def ellipse(
        self, x: int, y: int, across: int, down: int, colour: "Colour", *fill_and_mask: int
    ) -> None:
        """Draw an ellipse of those radii round (x, y), as framebuf does. MicroPython only."""
        for plane, level in self._inks(colour):
            plane.ellipse(x, y, across, down, level, *fill_and_mask)

    def poly(
        self, x: int, y: int, corners: "array[int]", colour: "Colour", fill: bool = False
    ) -> None:
        """Draw a polygon from an array of x, y pairs, moved by (x, y). MicroPython only."""
        for plane, level in self._inks(colour):
            plane.poly(x, y, corners, level, fill)

    def text(
        self, string: str, x: int, y: int, colour: "Colour" = 0xFFFFFF, **options: "Unpack[Font]"
    ) -> None:
        """Write from the top left corner (x, y). The options are adafruit_framebuf's."""
        for plane, level in self._inks(colour):
            plane.text(string, x, y, level, **options)

    def scroll(self, right: int, down: int) -> None:
        """Move the picture. What it leaves keeps its old colours."""
        for plane in self._canvases:
            plane.scroll(right, down)

    def blit(
        self,
        source: object,
        x: int,
        y: int,
        key: "Colour" = -1,
        palette: "Sequence[Colour] | None" = None,
    ) -> None:
        """Copy what a Matrix's `blit` takes. `palette[value]` is the colour for each of its values.

        The colour `key` is left out.
        """
        if not isinstance(palette, (list, tuple)) or not palette:
            raise TypeError("blit() needs a palette: a list with a colour for each source value")
        clear = None if type(key) is int and key == -1 else self._other_ink(key)
        colours = [bytearray(self._ink(colour)) for colour in palette]
        levels = level_buffer(len(colours), 16)
        table = levels if canvas.CHECKED else Canvas(levels, len(colours), 1, 16)
        for part, plane in enumerate(self._canvases):
            for at, colour in enumerate(colours):
                levels[at] = _SKIP if colour == clear else colour[part]
            plane.blit(source, x, y, _SKIP, table)

    def _inks(self, colour: "Colour") -> "Iterable[tuple[Canvas, int]]":
        return zip(self._canvases, self._ink(colour))

    def _index(self, index: object) -> int:
        return (
            cell(index, self._width, self._height)
            if type(index) is tuple
            else super()._index(index)
        )

    @property
    def _window(self) -> memoryview:
        if self._rows is None:
            self._rows = memoryview(bytearray(len(self._raw)))
        return self._rows

    def _fetch(self) -> memoryview:
        arrays.weave(self._window, None, self._raw, self._size)
        return self._window

    def _store(self) -> None:
        arrays.unweave(self._window, self._raw, self._size)
        self._changed()
