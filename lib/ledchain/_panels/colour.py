"""Between a colour picture and its scanner: the snapshot, gamma, white balance and dimming."""

import gc
import sys
from array import array

from ledchain._core import WHOLE
from ledchain._scan.toned import Toned

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_ONE = 1 << 16
# Above this many pixels, a snapshot's RAM is better spent on planes. A change of tone then shows
# the picture as it is.
_MOST_COPIED = 64 * 64


def make_room() -> None:
    """Buffers need long runs of a board's RAM, which objects made among garbage would break up."""
    if sys.implementation.name != "cpython":
        gc.collect()


class Colour(Toned):
    """A link that shows `picture`: a plane each of red, green and blue.

    `order` gives the pixel for each LED, or the one past the last for an LED that shows none.
    """

    def __init__(
        self, picture: bytearray, order: "Sequence[int]", balance: "Sequence[float]"
    ) -> None:
        self._balance = balance
        n = len(picture) // 3
        make_room()
        # If any LED needs one, a black pixel follows each plane.
        self._stride = stride = n + 4 if max(order) >= n else n
        self._shown = picture if stride == n > _MOST_COPIED else bytearray(3 * stride)
        shown, source = memoryview(self._shown), memoryview(picture)
        self._planes = [shown[at * stride : at * stride + stride] for at in range(3)]
        self._copies = [] if self._shown is picture else [(shown, source)]
        if stride > n:
            self._copies = [(self._planes[at][:n], source[at * n : at * n + n]) for at in range(3)]
        self._curve, self._curve_gamma = array("I", range(256)), 0.0

    def set_balance(self, balance: "Sequence[float]") -> None:
        """It shows with the next `set_tone`."""
        self._balance, self._shown_bits = balance, 0

    def _take(self) -> None:
        for target, source in self._copies:
            target[WHOLE] = source

    def _levels(self, colour: int, ceiling: float, gamma: float) -> "list[int]":
        """What to show for each value of one colour."""
        if gamma != self._curve_gamma:  # powers are slow, and a fade changes only the ceiling
            self._curve_gamma = 0.0
            for value in range(256):
                self._curve[value] = int(_ONE * (value / 255) ** gamma + 0.5)
            self._curve_gamma = gamma
        top = ceiling * self._balance[colour]
        eighths = int(8 * max(1, top) + 0.5) if top else 0
        return [share * eighths + 4 * _ONE >> 19 for share in self._curve]
