"""An LD1071 chain as RGB pixels, for code that is written for strips."""

from array import array

from ledchain._chips.checks import number, whole
from ledchain._chips.colours import packed
from ledchain._chips.device import Device

if False:
    from typing import Any

    from ledchain._chips.ld1071 import LD1071


def _listed(channels: "Any", count: int) -> "list[int]":
    if channels is None:
        return list(range(count - count % 3))
    try:
        triples = [tuple(pixel) for pixel in channels]
    except TypeError:
        raise TypeError("channels is a list of (red, green, blue) channels, not %r" % (channels,))
    if not triples or any(len(pixel) != 3 for pixel in triples):
        raise ValueError("channels needs a red, a green and a blue channel for each pixel")
    listed = [whole("a channel", channel, 0, count - 1) for pixel in triples for channel in pixel]
    if len(set(listed)) != len(listed):
        raise ValueError("channels names a channel twice")
    return listed


class PixelView(Device):
    """`show()` puts the colours on their channels, through the chain's gamma, and shows that."""

    def __init__(self, chain: "LD1071", channels: "Any", brightness: float, auto_write: bool):
        listed = _listed(channels, len(chain))
        self._chain = chain
        self._places = array("I", [chain._frame.place(channel) for channel in listed])
        self._raw = bytearray(len(listed))
        self._n = len(listed) // 3
        self.brightness = brightness
        self.auto_write = bool(auto_write)

    @property
    def _link(self) -> "Any":
        return self._chain._link

    @property
    def n(self) -> int:
        return self._n

    @property
    def brightness(self) -> float:
        """0 to 1. It scales the 14-bit levels, so a dim picture keeps its shades."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness = number("brightness", value, 0, 1)
        self._scale = round(self._brightness * 0x8000)
        self._changed()

    def fill(self, colour: "Any") -> None:
        """Give every pixel one colour."""
        colour = packed(colour)
        for index in range(self._n):
            self._put(index, colour)
        self._changed()

    def show(self) -> None:
        words, table = self._chain._frame.words, self._chain._levels()
        raw, places, scale = self._raw, self._places, self._scale
        for at in range(len(raw)):
            words[places[at]] = table[raw[at]] * scale + 0x4000 >> 15
        self._chain.show()

    def deinit(self) -> None:
        """The same as the chain's."""
        self._chain.deinit()

    def _checked(self, colour: "Any") -> int:
        return packed(colour)

    def _get(self, index: int) -> "tuple[int, ...]":
        return tuple(self._raw[3 * index : 3 * index + 3])

    def _put(self, index: int, colour: int) -> None:
        for part in range(3):
            self._raw[3 * index + part] = colour >> 16 - 8 * part & 255
