"""A strip as a picture in colour."""

from ledchain._core import device
from ledchain._draw import canvas, cell
from ledchain._draw.picture import ColourCanvas, arrays, kernel
from ledchain._pixels import with_kernel
from ledchain._pixels.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._draw.layout import Layout
    from ledchain._seams.pixels import WholeStrip


@with_kernel
class Grid(ColourCanvas, View):
    """Set `grid[x, y]` or draw, then call `show()`. Drawing is clipped at the edges.

    `places` has the strip's index for each of its LEDs. `render` weaves the planes into `wired`,
    and then calls `store`.
    """

    _rows: "memoryview | None" = None

    def __init__(
        self,
        strip: "WholeStrip",
        layout: "Layout",
        places: range,
        wired: memoryview,
        store: "Callable[[], None]",
        gate: bytearray,
    ) -> None:
        width, height, size = layout.width, layout.height, len(wired) // len(places)
        ColourCanvas.__init__(self, width, height, size)
        for plane in self._planes if canvas.CHECKED else ():
            plane._follow_adafruit()
        View.__init__(self, strip, (self._raw_planes, self._n, 0, 1, self._n, size, width, gate))
        self._wired, self._store_wired = wired, store
        self._order = self._tiles = None
        if arrays is kernel or not layout.is_folded:
            self._order = layout.order()
        else:  # ulab has no look-up, but its strided views move a tile at a time
            from ledchain._draw.weave_kernel_cpy import copy, tile_views

            self._tiles, self._copy = tile_views(wired, self._raw_planes, size, layout), copy
        if device.watch:
            leds = [led if led < 0 else places[led] for led in layout.leds()]
            strip._tell({"picture": "grid", "width": width, "height": height, "leds": leds})

    def render(self) -> None:
        """Copy the picture to the strip's pixels. `show` does that first by itself."""
        if self._tiles is None:
            kernel.weave(self._wired, self._order, self._raw_planes, self._pixel_bytes)
        else:
            for target, source in self._tiles:
                self._copy(target, source)
        self._store_wired()

    def show(self) -> None:
        """Send the whole strip, with this picture on it."""
        self.render()
        if not self._strip.auto_write:
            self._strip.show()

    def _checked_index(self, index: object) -> int:
        return (
            cell(index, self._width, self._height)
            if type(index) is tuple
            else super()._checked_index(index)
        )

    @property
    def _window(self) -> memoryview:
        if self._rows is None:
            self._rows = memoryview(bytearray(len(self._raw_planes)))
        return self._rows

    def _fetch(self) -> memoryview:
        arrays.weave(self._window, None, self._raw_planes, self._pixel_bytes)
        return self._window

    def _store(self) -> None:
        arrays.unweave(self._window, self._raw_planes, self._pixel_bytes)
        self._auto_show()
