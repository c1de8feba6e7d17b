"""Between a picture and its scanner: the snapshot, the pixels' order, gamma and dimming."""

from ledchain._core import WHOLE, twin
from ledchain._core.levels import level_buffer
from ledchain._scan.toned import Toned

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._scan import Scan
    from ledchain._seams import Items, Table
    from ledchain._seams.scan import GreyKernel


kernel: "GreyKernel"
try:
    kernel = twin("ledchain._scan.grey_kernel_viper")
except ImportError:
    from ledchain._scan import grey_kernel as kernel


class Grey(Toned):
    """A link that shows `picture`. `order` gives the pixel for each of the scan's levels.

    It is None when they are the same, and names the pixel past the last for a level that is
    unused. Unless `checked`, the picture may hold values above the top level, which show as that.
    """

    def __init__(
        self, scan: "Scan", picture: "Items", order: "Table | None" = None, checked: bool = True
    ) -> None:
        self._bits = bits = scan.bits
        self._picture, self._order = picture, order
        self._checked = checked or bits == 8
        self._shown = level_buffer(len(picture) + 1, bits)
        self._snapshot = memoryview(self._shown)[:-1]
        scan.levels = level_buffer(scan.rows * scan.channels, bits)
        self._levels, self._levels_view = scan.levels, memoryview(scan.levels)
        self._table = level_buffer(256 if bits <= 8 else 258, bits)
        self._shift = max(0, bits - 8)
        self._invert = scan.invert
        self._row_levels = scan.row_levels()

    def _take(self) -> None:
        self._snapshot[WHOLE] = self._picture

    def _send(self) -> None:
        if self._is_plain:
            self._levels_view[WHOLE] = self._snapshot
        elif self._bits <= 8:
            kernel.tone(self._shown, self._order, self._table, self._levels)
        else:
            kernel.tone_wide(self._shown, self._order, self._table, self._levels, self._shift)
        for at, level in self._row_levels:
            self._levels[at] = level
        self.scanner.send()

    def _tabulate(self, ceiling: float, bits: int, gamma: float) -> None:
        table, top, shift = self._table, (1 << self._bits) - 1, self._shift
        # A wide curve ends a little above the top. It gets a spare bit, which no plane shows.
        ones = (1 << bits + bool(shift)) - 1
        for at in range(len(table)):
            level = at << shift if shift and at < 257 else min(at << shift, top)
            share = level / top
            lit = int(ceiling * (share if gamma == 1 else share**gamma) + 0.5)
            table[at] = ones - lit if self._invert else lit
        same = ceiling == top and gamma == 1 and not self._invert
        self._is_plain = same and self._checked and self._order is None
