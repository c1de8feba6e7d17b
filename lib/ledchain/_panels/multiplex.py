"""The order of the pixels in a HUB75 module."""

from ledchain._core import whole
from ledchain._panels import Modules

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# An outdoor module lights two bands of rows from each set of data lines, and their pixels take
# turns in blocks. By hzeller's numbers: the blocks in a row, or minus the pixels in a block; the
# band that is sent first; the bands that run backwards; and a band's rows, if not a quarter of all.
_UPPER, _LOWER = 1, 2
_KINDS = {
    1: (1, _LOWER, 0, 0),
    2: (2, _LOWER, 0, 0),
    3: (4, _UPPER, _UPPER, 0),
    4: (-8, _UPPER, 0, 4),
    6: (2, _UPPER, 0, 0),
    8: (-8, _LOWER, 0, 4),
    11: (-8, _LOWER, _UPPER, 4),
    12: (-8, _LOWER, _UPPER | _LOWER, 4),
    13: (-8, _UPPER, _UPPER, 4),
    14: (-8, _UPPER, _LOWER, 4),
    17: (1, _UPPER, 0, 0),
    20: (-1, _LOWER, 0, 0),
    21: (4, _LOWER, 0, 0),
}
_TALLEST = 64  # with five address pins


class ColourModules(Modules):
    halves = 2

    def use_multiplex(self, multiplex: int, scan: "int | None") -> None:
        """0 is an indoor module, whose rows are clocked from left to right."""
        if whole("multiplex", multiplex, 0) and multiplex not in _KINDS:
            raise ValueError(
                "multiplex is 0 or one of %s, not %d. For other modules, give map"
                % (", ".join(map(str, sorted(_KINDS))), multiplex)
            )
        width, height, bands = self._width, self._height, 2 if multiplex else 1
        step = 8 if multiplex and _KINDS[multiplex][3] else 2 * bands
        if width % 8 or height % step or height > _TALLEST * bands:
            raise ValueError(
                "a module's width is a multiple of 8, and its height a multiple of %d up to %d: "
                "not %d by %d. For several modules, give tiles"
                % (step, _TALLEST * bands, width, height)
            )
        self._used = used = height // (2 * bands)
        if isinstance(scan, int) and 0 < scan < used:
            cure = "map" if multiplex or 2 * scan != used else "multiplex"
            raise ValueError("a module %d high with a scan of %d needs %s" % (height, scan, cure))
        self.rows, self._clocks = self._scan(scan, used, used), width * bands
        if multiplex:
            self._kind, self._row = _KINDS[multiplex], self._outdoor_row
        else:
            self._row = lambda y: range(self._first(y), self._first(y) + width)

    def _first(self, line: int) -> int:
        half, address = divmod(line, self._used)
        return (half * self.rows + address) * self._clocks

    def _outdoor_row(self, y: int) -> "Sequence[int]":
        blocks, sent_first, backwards, rows = self._kind
        size, rows = self._width // blocks if blocks > 0 else -blocks, rows or self._used
        band = _LOWER if y // rows & 1 else _UPPER
        first = self._first(y // (2 * rows) * rows + y % rows) + size * (band != sent_first)
        block = range(size - 1, -1, -1) if band & backwards else range(size)
        return [at + x for at in range(first, first + self._clocks, 2 * size) for x in block]
