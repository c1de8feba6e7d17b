"""A scanned picture of grey levels: what a Matrix and a HUB12 share."""

from ledchain._core.levels import LevelDevice, level_buffer
from ledchain._draw import canvas, cell
from ledchain._draw.canvas import Canvas
from ledchain._scan.controls import ScanControls
from ledchain._scan.grey import Grey

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._scan import Scan
    from ledchain._seams import Levels, Table
    from ledchain._seams.scan import Scanner


class GreyScreen(Canvas, ScanControls, LevelDevice):
    """A subclass calls `_set_first_tone` and `_mount`, and connects with `_open_grey`."""

    _link: "Grey | None"
    _grey: Grey

    def fill(self, level: int) -> None:
        """Give every pixel one level."""
        super().fill(self._checked(level))
        self._auto_show()

    def load(self, levels: "Levels") -> None:
        """Set every pixel, row by row, from bytes, an array or a list of levels."""
        self._load_levels(levels)

    def _mount(self, scan: "Scan", width: int, height: int, order: "Table | None") -> None:
        """Make the picture. `order` is as `Grey` takes it."""
        pixels, self._bits = level_buffer(width * height, scan.bits), scan.bits
        super().__init__(pixels, width, height, scan.bits)
        LevelDevice.__init__(self, len(pixels), self._top_level, pixels)
        self._grey = Grey(scan, pixels, order, canvas.CHECKED)

    def _open_grey(self, opener: "Callable[[], Scanner]") -> Grey:
        return self._hold(self._grey.open(opener, self._given_brightness, self._given_gamma))

    def _checked_index(self, index: object) -> int:
        if isinstance(index, tuple):
            return cell(index, self._width, self._height)
        return LevelDevice._checked_index(self, index)
