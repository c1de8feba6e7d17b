"""A strip's pixels as red, green and blue bytes, with every value checked."""

from ledchain._chips.checks import whole
from ledchain._transports import WHOLE

if False:
    from typing import Any


def rgb(colour: "Any") -> "tuple[int, int, int]":
    if isinstance(colour, int):
        whole("a 0xRRGGBB colour", colour, 0, 0xFFFFFF)
        return colour >> 16, colour >> 8 & 255, colour & 255
    if not isinstance(colour, (tuple, list, bytes, bytearray)):
        raise TypeError("a colour is (red, green, blue) or 0xRRGGBB, not %r" % (colour,))
    if len(colour) != 3:
        raise ValueError("a colour is (red, green, blue) or 0xRRGGBB, not %r" % (colour,))
    red, green, blue = colour
    return whole("red", red, 0, 255), whole("green", green, 0, 255), whole("blue", blue, 0, 255)


class Pixels:
    _changed: "Any"

    def _allocate(self, n: int, order: str) -> None:
        self._raw = bytearray(3 * n)
        self._places = bytes(["RGB".index(name) for name in order])

    def _checked(self, colour: "Any") -> "tuple[int, int, int]":
        return rgb(colour)

    def _get(self, index: int) -> "tuple[int, ...]":
        return tuple(self._raw[3 * index : 3 * index + 3])

    def _put(self, index: int, colour: "tuple[int, int, int]") -> None:
        raw, at = self._raw, 3 * index
        raw[at], raw[at + 1], raw[at + 2] = colour

    def fill(self, colour: "Any") -> None:
        """Give every pixel one colour."""
        colour = rgb(colour)
        for index in range(len(self._raw) // 3):
            self._put(index, colour)
        self._changed()

    def _load(self, data: "Any") -> None:
        self._raw[WHOLE] = data
        self._changed()

    def _scale(self, brightness: float) -> bool:
        """This store cannot scale by itself."""
        return False
