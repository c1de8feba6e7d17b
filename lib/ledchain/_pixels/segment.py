"""A run of a strip's pixels."""

from ledchain._core import whole
from ledchain._pixels import with_kernel
from ledchain._pixels.palettes import kernel
from ledchain._pixels.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ledchain._pixels.grid import Grid
    from ledchain._seams.draw import GridLayout
    from ledchain._seams.pixels import Cells, WholeStrip


@with_kernel
class Segment(View):
    """Some pixels of a strip, as a strip of their own. With `reverse`, its first is their last."""

    _window: memoryview

    def __init__(self, strip: "WholeStrip", cells: "Cells") -> None:
        super().__init__(strip, cells)
        raw, n, first, step, _, size, _, _ = cells
        self._reverse = step < 0
        #: The strip's index for each pixel.
        self._places = range(first // size, (first + n * step) // size, step // size)
        self._start = min(first, first + (n - 1) * step)
        self._window = self._make_window(memoryview(raw)[self._start : self._start + n * size])

    def segment(self, start: int, stop: "int | None" = None, *, reverse: bool = False) -> "Segment":
        """Pixels `start` to `stop - 1`, as a strip of their own that shares this one's wire."""
        raw, n, first, step, across, size, width, gate, _ = self._cells_
        start = whole("start", start, 0, n - 1)
        stop = n if stop is None else whole("stop", stop, start + 1, n)
        first += step * (stop - 1 if reverse else start)
        cells = raw, stop - start, first, -step if reverse else step, across, size, width, gate
        return type(self)(self._strip, cells)

    def grid(self, width: int, height: int, **layout: "Unpack[GridLayout]") -> "Grid":
        """These pixels as a picture to draw on, `width` to a row."""
        from ledchain._draw.layout import Layout
        from ledchain._pixels.grid import Grid

        layout.setdefault("serpentine", True)
        wiring = Layout(width, height, self._n, wire=None, **layout)
        return Grid(self._strip, wiring, self._places, self._window, self._store, self._gate)

    def save(self) -> bytearray:
        """A copy of the pixels, for `load` or `blend`."""
        saved = bytearray(self._read())
        if self._reverse:
            kernel.flip(saved, 0, self._n, self._pixel_bytes)
        return saved

    def _fetch(self) -> memoryview:
        window = self._read()
        if self._reverse:
            kernel.flip(window, 0, self._n, self._pixel_bytes)
        return window

    # The window is the strip's own memory here. CircuitPython's segments work on a copy.

    def _store(self) -> None:
        if self._reverse:
            kernel.flip(self._window, 0, self._n, self._pixel_bytes)
        if self._gate[0]:
            self._strip.show()

    def _make_window(self, own: memoryview) -> memoryview:
        return own

    def _read(self) -> memoryview:
        return self._window
