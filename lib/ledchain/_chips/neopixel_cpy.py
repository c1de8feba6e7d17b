"""A NeoPixel with the interface of Adafruit's, for CircuitPython and Blinka."""

import sys

from ledchain._chips.checks import whole
from ledchain._chips.neopixel_base import STANDARD, located
from ledchain._ports import port

if False:
    from typing import Any

try:
    if sys.implementation.name != "circuitpython":
        raise ImportError  # Blinka's adafruit_pixelbuf is optional, and no faster than ours
    from ledchain._chips.neopixel_native import Store
except ImportError:
    from ledchain._chips.neopixel_store import Store  # type: ignore[assignment]


class NeoPixel(Store):
    def __init__(
        self,
        pin: "Any",
        n: int,
        *,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: "Any" = None,
    ) -> None:
        order = pixel_order or "GRBW"[: whole("bpp", bpp, 3, 4)]
        if isinstance(order, tuple):
            order = "".join(["RGBW"[whole("an item of pixel_order", at, 0, 3)] for at in order])
        if not isinstance(order, str) or "".join(sorted(order)) not in ("BGR", "BGRW"):
            raise ValueError("pixel_order is R, G, B and perhaps W, in some order: %r" % (order,))
        self._allocate(whole("n", n, 1), order)
        self.brightness = brightness
        self.pin = pin
        self._connect(located(pin), n * len(order), order, STANDARD)
        if power := port("board").power_for(pin):
            self._hold(power)
        self.auto_write = bool(auto_write)

    @property
    def n(self) -> int:
        return len(self)

    def __repr__(self) -> str:
        return "[%s]" % ", ".join([str(self[index]) for index in range(len(self))])
