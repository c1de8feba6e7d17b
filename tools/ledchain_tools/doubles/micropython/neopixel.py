"""MicroPython's own `neopixel`."""

import sys

from ledchain_tools.doubles import current

if False:
    from collections.abc import Sequence
    from typing import Any

_FAST, _SLOW = (400, 850, 800, 450), (800, 1700, 1600, 900)
# As long as a Pico takes. Nothing else parts one frame from the next: `write` adds no reset gap.
_SET_NS, _FILL_NS = 78_000, 28_000


class NeoPixel:
    ORDER: "Sequence[int]" = (1, 0, 2, 3)  # the place on the wire of red, green, blue and white

    def __init__(self, pin: "Any", n: int, bpp: int = 3, timing: "Any" = 1) -> None:
        self.pin, self.n, self.bpp = pin, n, bpp
        self.buf = bytearray(n * bpp)
        self.timing = timing
        if isinstance(timing, int):
            self.timing = _FAST if timing else _SLOW
        pin.init(pin.OUT)
        self._announce()

    def __len__(self) -> int:
        return self.n

    def __getitem__(self, index: int) -> "tuple[int, ...]":
        return tuple(self.buf[index * self.bpp + place] for place in self.ORDER[: self.bpp])

    def __setitem__(self, index: int, colour: "Sequence[int]") -> None:
        current().work += _SET_NS
        offset = index * self.bpp
        for place, level in self._levels(colour):
            self.buf[offset + place] = level

    def fill(self, colour: "Sequence[int]") -> None:
        current().work += _FILL_NS * self.n
        for place, level in self._levels(colour):
            self.buf[place :: self.bpp] = bytes([level]) * self.n

    def write(self) -> None:
        if self._announced is not self.ORDER:  # a script may set its strip's own order late
            self._announce()
        current().catch_up()
        sys.modules["machine"].bitstream(self.pin, 0, self.timing, self.buf)

    def _announce(self) -> None:
        self._announced = self.ORDER
        order = "".join(name for _, name in sorted(zip(self.ORDER[: self.bpp], "RGBW")))
        current().announce_pixels(self.pin.number, self.n, order)

    def _levels(self, colour: "Sequence[int]") -> "list[tuple[int, int]]":
        """MicroPython's bytearray keeps the low byte of any whole number."""
        levels = [colour[channel] for channel in range(self.bpp)]
        for level in levels:
            if not isinstance(level, int):
                raise TypeError("can't convert %s to int" % type(level).__name__)
        return [(place, level & 255) for place, level in zip(self.ORDER, levels)]
