"""A colour picture as bit planes, for the library's own scanners."""

from array import array

from ledchain._core import twin
from ledchain._panels.colour import Colour, make_room
from ledchain._scan import placed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._draw.layout import Layout
    from ledchain._scan import Scan
    from ledchain._seams.scan import PlaneKernel

kernel: "PlaneKernel"
try:
    try:
        kernel = twin("ledchain._panels.plane_kernel_thumb")
    except ImportError:
        kernel = twin("ledchain._panels.plane_kernel_viper")
except ImportError:
    from ledchain._panels import plane_kernel as kernel

_HEAD = 5  # words of a plan before its tables; see plane_kernel.py


class ColourPlanes(Colour):
    def __init__(
        self, scan: "Scan", picture: bytearray, layout: "Layout", balance: "Sequence[float]"
    ) -> None:
        self._scan, self._turns = scan, 1
        is_plain = layout.is_identity()
        make_room()
        if is_plain:  # then one address's order does for all, which saves RAM
            clocks, half, self._turns = scan.channels, len(picture) // 6, scan.rows
            self._order = array("H", range(clocks)) + array("H", range(half, half + clocks))
        else:
            self._order = layout.order()
        super().__init__(picture, self._order, balance)
        self._plan = array("I", range(_HEAD + 4 * 256))
        self._routes: bytes | None = None
        scan.convert = self._convert

    def _tabulate(self, ceiling: float, bits: int, gamma: float) -> None:
        plan, places = self._plan, list(self._scan.places)
        # The tables can put the colours in any order, if it is the same for both halves.
        if places[3:] != [place + 3 for place in places[:3]] or max(places) > 5:
            routes = self._routes or bytes([placed(lines, places) for lines in range(64)]) * 4
            self._routes, places = routes, [0, 1, 2]
        head = self._scan.channels, len(self._order), 60 - 6 * bits, self._stride, self._turns
        plan[:_HEAD] = array("I", head)
        self._size = self._scan.rows * self._scan.channels * bits
        fields = [3 * (plane ^ bits & 1) for plane in range(10)]
        low, high = ([placed(n, part) for n in range(32)] for part in (fields[:5], fields[5:]))
        for colour in range(3):
            at, place = _HEAD + colour, places[colour]
            for level in self._levels(colour, ceiling, gamma):
                plan[at] = (low[level & 31] | high[level >> 5]) << place
                at += 4

    def _send(self) -> None:
        self.scanner.send()

    def _convert(self, stream: bytearray) -> None:
        if len(stream) != self._size:  # the kernel trusts its plan
            raise ValueError("the scanner's bits have changed since the last frame was toned")
        kernel.split(stream, self._shown, self._order, self._plan)
        if self._routes:
            kernel.reroute(stream, len(stream), self._routes)
