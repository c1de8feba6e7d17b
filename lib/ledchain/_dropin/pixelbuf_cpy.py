"""Pixels that behave as adafruit_pixelbuf's do, for Blinka and for builds without that."""

from ledchain._core import number, plain, whole
from ledchain._core.colours import for_slice
from ledchain._dropin import Sender

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledchain._seams import Colour


_SEQUENCES = tuple, list, bytes, bytearray


class PixelBuf(Sender):
    def __init__(self, n: int, *, byteorder: str) -> None:
        self.byteorder, self.bpp = byteorder, len(byteorder)
        self._places = [byteorder.index(name) for name in "RGBW"[: self.bpp]]
        self._raw, self._scaled = bytearray(n * self.bpp), bytearray(n * self.bpp)
        self._brightness = 1.0
        self._scale = 256

    @property
    def brightness(self) -> float:
        """0 to 1. It scales what is sent, and leaves the pixels' own values alone."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness = number("brightness", min(max(value, 0), 1), 0, 1)
        self._scale = int(256 * self._brightness)
        self._auto_show()

    def _checked(self, colour: object) -> "list[int]":
        colour = plain(colour)
        if isinstance(colour, int):
            colour = whole("a 0xRRGGBB colour", colour, 0, 0xFFFFFF).to_bytes(3, "big")
        if not isinstance(colour, _SEQUENCES) or not 3 <= len(colour) <= 4:
            error = ValueError if isinstance(colour, _SEQUENCES) else TypeError
            raise error("a colour is 0xRRGGBB, or 3 or 4 values from 0 to 255, not %r" % (colour,))
        values = [int(number("each value of a colour", value, 0, 255)) for value in colour]
        if len(values) == 3 and self.bpp == 4:  # a grey is left to the white LED
            return [0, 0, 0, values[0]] if min(values) == max(values) else values + [0]
        return values

    def _get(self, index: int) -> "tuple[int, ...]":
        return tuple([self._raw[index * self.bpp + place] for place in self._places])

    def _put(self, index: int, values: "list[int]") -> None:
        for place, value in zip(self._places, values):
            self._raw[index * self.bpp + place] = value

    def _put_slice(self, places: range, values: "Iterable[object]") -> None:
        super()._put_slice(places, for_slice(values, len(places), self.bpp))

    def fill(self, color: "Colour | Sequence[float]") -> None:
        """Give every pixel one colour."""
        values = self._checked(color)
        for index in range(self._n):
            self._put(index, values)
        self._auto_show()

    def show(self) -> None:
        """Send the pixels. With PIO, all but the first frame go in the background: see `wait`."""
        raw, scaled, scale = self._raw, self._scaled, self._scale
        for at in range(len(raw)):
            scaled[at] = raw[at] * scale >> 8
        self._transmit(scaled)
