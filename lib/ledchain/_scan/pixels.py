"""A Matrix as a colour picture: three of its channels make each column."""

from array import array

from ledchain._core.view import View
from ledchain._draw.picture import ColourPicture
from ledchain._scan.grey import kernel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Items, Table
    from ledchain._seams.chains import Dimmable


class MatrixPixels(View, ColourPicture):
    """`show()` puts the colours on the Matrix, whose gamma and brightness apply, and shows that."""

    _driver: "Dimmable"

    def __init__(
        self, matrix: "Dimmable", items: "Items", bits: int, width: int, places: "Table"
    ) -> None:
        """`places` has the Matrix's item for each pixel's red, then each green, then each blue."""
        ColourPicture.__init__(self, width, len(places) // 3 // width)
        self._driver, self._items, self._places = matrix, items, places
        top = (1 << bits) - 1
        self._levels = array("H", [(value * top + 127) // 255 for value in range(256)])
        self._item_size = 1 if isinstance(items, bytearray) else 2

    @property
    def brightness(self) -> float:
        """The Matrix's, from 0 to 1. A change shows at once."""
        return self._driver.brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._driver.brightness = value

    def show(self) -> None:
        """Show the whole Matrix, with these colours on it."""
        kernel.spread(self._raw_planes, self._places, self._levels, self._items, self._item_size)
        self._driver.show()
