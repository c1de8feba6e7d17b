"""An LD1071 chain as RGB pixels, for code that is written for strips."""

from array import array

from ledchain._core import WHOLE, number
from ledchain._core.colours import checked_bytes, for_slice, unpack
from ledchain._core.device import ColourDevice
from ledchain._core.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from ledchain._ld1071 import Frame
    from ledchain._scan.chain import Chain
    from ledchain._seams import Colour, Picture, Table


class PixelView(View, ColourDevice):
    """`show()` puts the colours on their channels, through the chain's gamma, and shows that."""

    #: The values in a pixel.
    bpp = 3

    def __init__(
        self, chain: "Chain", frame: "Frame", channels: "list[int]", levels: "Callable[[], Table]"
    ) -> None:
        """`levels` gives the level of each 8-bit value."""
        ColourDevice.__init__(self, len(channels) // 3)
        self._driver, self._words, self._levels = chain, frame.words, levels
        self._places = array("I", [frame.place(channel) for channel in channels])
        self._raw = bytearray(len(channels))

    @property
    def n(self) -> int:
        """The number of pixels."""
        return self._n

    @property
    def brightness(self) -> float:
        """0 to 1. It scales the 14-bit levels, so a dim picture keeps its shades."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness = number("brightness", value, 0, 1)
        self._scale = round(self._brightness * 0x8000)
        self._auto_show()

    def fill(self, colour: "Colour") -> None:
        """Give every pixel one colour."""
        values = self._checked(colour)
        for index in range(self._n):
            self._put(index, values)
        self._auto_show()

    def load(self, data: "Picture") -> None:
        """Set every pixel from bytes or an array: red, green, blue, red, and so on."""
        self._raw[WHOLE] = checked_bytes("load()", data, len(self._raw))
        self._auto_show()

    def show(self) -> None:
        """Send the whole chain, with these colours on it."""
        words, table = self._words, self._levels()
        raw, places, scale = self._raw, self._places, self._scale
        for at in range(len(raw)):
            words[places[at]] = table[raw[at]] * scale + 0x4000 >> 15
        self._driver.show()

    def _checked(self, colour: object) -> bytearray:
        return unpack(colour, bytearray(3))

    def _get(self, index: int) -> "tuple[int, ...]":
        return tuple(self._raw[3 * index : 3 * index + 3])

    def _put(self, index: int, colour: bytearray) -> None:
        self._raw[3 * index : 3 * index + 3] = colour

    def _put_slice(self, places: range, values: "Iterable[object]") -> None:
        ColourDevice._put_slice(self, places, for_slice(values, len(places), 3))
