"""Between a picture and its scanner: the snapshot, the pixels' order, gamma and dimming."""

from ledchain._core import NO_TWIN, WHOLE, need_viper
from ledchain._core.levels import level_buffer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._scan import Scan
    from ledchain._seams import Items, Table
    from ledchain._seams.scan import GreyKernel, Scanner


kernel: "GreyKernel"
try:
    need_viper()
    from ledchain._scan import grey_kernel_viper as kernel
except NO_TWIN:
    from ledchain._scan import grey_kernel as kernel


class Grey:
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
        self._gamma = self._scale = 0.0  # what the table was made for
        self._shown_bits = 0

    def open(self, opener: "Callable[[], Scanner]", brightness: float, gamma: float) -> "Grey":
        self.scanner = scanner = opener()
        self.name = scanner.name
        self._started = False
        try:
            self.set_tone(brightness, gamma)
        except BaseException:
            scanner.close()
            raise
        return self

    @property
    def baudrate(self) -> int:
        return self.scanner.baudrate

    def busy(self) -> bool:
        return self.scanner.busy()

    def close(self) -> None:
        self.scanner.close()

    def set_tone(self, brightness: float, gamma: float) -> None:
        """The frame that is being shown changes at once."""
        self.scanner.ready()
        self.scanner.dim(brightness)
        if gamma != self._gamma or self._is_stale():
            self._gamma = gamma
            self._tabulate()
        if self._started:
            self._send()

    def show(self) -> None:
        self.scanner.ready()
        if self._is_stale():
            self._tabulate()
        self._snapshot[WHOLE] = self._picture
        self._started = True
        self._send()

    def _send(self) -> None:
        if self._is_plain:
            self._levels_view[WHOLE] = self._snapshot
        elif self._bits <= 8:
            kernel.tone(self._shown, self._order, self._table, self._levels)
        else:
            kernel.tone_wide(self._shown, self._order, self._table, self._levels, self._shift)
        self.scanner.send()

    def _is_stale(self) -> bool:
        return self.scanner.scale != self._scale or self.scanner.bits != self._shown_bits

    def _tabulate(self) -> None:
        scale, bits, gamma = self.scanner.scale, self.scanner.bits, self._gamma
        table, top, shift = self._table, (1 << self._bits) - 1, self._shift
        # However dim, the top level stays lit.
        ceiling = max(1, scale * ((1 << bits) - 1)) if scale else 0
        for at in range(len(table)):
            level = at << shift if shift and at < 257 else min(at << shift, top)
            share = level / top
            table[at] = int(ceiling * (share if gamma == 1 else share**gamma) + 0.5)
        same = scale == gamma == 1 and bits == self._bits
        self._is_plain = same and self._checked and self._order is None
        self._scale, self._shown_bits = scale, bits
