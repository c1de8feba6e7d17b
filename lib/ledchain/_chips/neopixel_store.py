"""Pixels that behave as adafruit_pixelbuf's do, for Blinka and for builds without that."""

from ledchain._chips.checks import number, whole
from ledchain._chips.neopixel_base import Sender

if False:
    from typing import Any


class Store(Sender):
    def _allocate(self, n: int, order: str) -> None:
        self._n = n
        self.byteorder = order
        self.bpp = len(order)
        self._places = [order.index(name) for name in "RGBW"[: self.bpp]]
        self._raw = bytearray(n * self.bpp)
        self._brightness = 1.0
        self._scale = 256

    @property
    def brightness(self) -> float:
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness = number("brightness", min(max(value, 0), 1), 0, 1)
        self._scale = int(256 * self._brightness)
        self._changed()

    def _checked(self, colour: "Any") -> "list[int]":
        if isinstance(colour, int):
            colour = whole("a 0xRRGGBB colour", colour, 0, 0xFFFFFF).to_bytes(3, "big")
        sized = isinstance(colour, (tuple, list, bytes, bytearray))
        if not sized or not 3 <= len(colour) <= 4:
            error = ValueError if sized else TypeError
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

    def fill(self, color: "Any") -> None:
        """Give every pixel one colour."""
        values = self._checked(color)
        for index in range(self._n):
            self._put(index, values)
        self._changed()

    def show(self) -> None:
        link, raw, scale = self._live(), self._raw, self._scale
        frame = link.frame
        for at in range(len(raw)):
            frame[at] = raw[at] * scale >> 8
        link.send()
