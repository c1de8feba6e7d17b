"""A colour picture as RGB565, for CircuitPython's own scanner."""

from array import array

from ledchain._panels.colour import Colour

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._cpy.colour_scan import ColourScan
    from ledchain._draw.layout import Layout

# The bits of red, green and blue, and the place of each one's lowest.
_FIELDS = (5, 11), (6, 5), (5, 0)


class Rgb565(Colour):
    scanner: "ColourScan"

    def __init__(self, picture: bytearray, layout: "Layout", balance: "Sequence[float]") -> None:
        # A range takes no RAM, of which CircuitPython has little left.
        self._order = range(len(picture) // 3) if layout.is_identity() else layout.order()
        super().__init__(picture, self._order, balance)

    def _tabulate(self, ceiling: float, bits: int, gamma: float) -> None:
        tables = []
        for colour, (size, place) in enumerate(_FIELDS):
            shown = min(bits, size)  # a field's top bits
            top = ceiling * ((1 << shown) - 1) / ((1 << bits) - 1)
            levels = self._levels(colour, top, gamma)
            tables.append(array("H", [level << place + size - shown for level in levels]))
        self._tables = tables

    def _send(self) -> None:
        (red, green, blue), (reds, greens, blues) = self._planes, self._tables
        frame, at = self.scanner.frame(), 0
        for pixel in self._order:
            frame[at] = reds[red[pixel]] | greens[green[pixel]] | blues[blue[pixel]]
            at += 1  # noqa: SIM113 - enumerate would make a tuple for each pixel
        self.scanner.send()
