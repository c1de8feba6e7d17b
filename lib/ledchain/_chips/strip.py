"""Single-wire pixels."""

import sys

from ledchain._chips.checks import number, whole
from ledchain._chips.device import Device
from ledchain._ports import port
from ledchain._transports import WHOLE
from ledchain._transports.rz import pick
from ledchain._transports.rz_timing import Timing

if sys.implementation.name == "circuitpython":
    from ledchain._ports.cpy_pixels import NativePixels as Pixels
else:
    from ledchain._chips.pixels import Pixels  # type: ignore[assignment]

if False:
    from typing import Any


class Strip(Pixels, Device):
    """`n` pixels on one pin. Set them like a list's items, then call `show()`."""

    _CHIP: str
    _TIMING: Timing

    def __init__(
        self,
        pin: "Any",
        n: int,
        *,
        brightness: float = 1.0,
        gamma: float = 1.0,
        pixel_order: str = "RGB",
        auto_write: bool = False,
        backup: bool = False,
        transport: "str | None" = None,
    ) -> None:
        n = whole("n", n, 1)
        brightness = number("brightness", brightness, 0, 1)
        gamma = number("gamma", gamma, 0.1, 10)
        if not isinstance(pixel_order, str) or sorted(pixel_order) != ["B", "G", "R"]:
            raise ValueError("pixel_order must be R, G and B in some order: %r" % (pixel_order,))
        if not port("pins").is_bus(pin):
            pin = port("pins").identify(pin)
        link_class = pick(pin, transport)
        # A chip that listens on BIN drops one pixel first.
        lead = 3 if backup else 0
        try:
            self._allocate(n, pixel_order)
            self._n = n
            self._lead = lead
            self._set_tone(brightness, gamma)
            self._start(
                {"family": "rz", "chip": self._CHIP, "pixels": n, "order": pixel_order},
                {"bin" if backup else "din": pin},
                lambda: self._hold(link_class(pin, lead + 3 * n, self._TIMING)),
            )
        except (MemoryError, OverflowError):
            raise MemoryError("%d pixels do not fit in RAM" % n)
        self.auto_write = bool(auto_write)

    @property
    def n(self) -> int:
        return self._n

    @property
    def within_datasheet(self) -> bool:
        """False when the transport cannot keep every pulse inside the chip's table."""
        return bool(self._live().within_datasheet)

    @property
    def brightness(self) -> float:
        """0 to 1. It scales what is sent, and leaves the pixels' own values alone."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._set_tone(number("brightness", value, 0, 1), self._gamma)
        self._changed()

    @property
    def gamma(self) -> float:
        """The power that values are raised to before brightness; 2.2 makes fades look even."""
        return self._gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._set_tone(self._brightness, number("gamma", value, 0.1, 10))
        self._changed()

    def _set_tone(self, brightness: float, gamma: float) -> None:
        self._brightness, self._gamma = brightness, gamma
        self._table: Any = None
        if not (self._scale(brightness if gamma == 1 else 1) and gamma == 1):
            scale = int(brightness * 256)
            levels: Any = range(256)
            if gamma != 1:
                levels = [int(255 * (level / 255) ** gamma + 0.5) for level in levels]
            self._table = bytes([level * scale >> 8 for level in levels])

    def load(self, data: "Any") -> None:
        """Set every pixel from bytes: red, green, blue, red, and so on."""
        if not isinstance(data, (bytes, bytearray, memoryview)):
            raise TypeError("load() takes bytes, a bytearray or a memoryview")
        if len(data) != 3 * self._n:
            raise ValueError("load() takes %d bytes, not %d" % (3 * self._n, len(data)))
        self._load(data)

    def show(self) -> None:
        """Send the pixels as they are now. It returns while they are on the wire."""
        link = self._live()
        frame, raw, table, lead = link.frame, self._raw, self._table, self._lead
        if table is None and not lead:
            frame[WHOLE] = raw
        else:
            table = table or range(256)
            first, second, third = self._places
            for at in range(0, len(raw), 3):
                frame[lead + at] = table[raw[at + first]]
                frame[lead + at + 1] = table[raw[at + second]]
                frame[lead + at + 2] = table[raw[at + third]]
        link.send()

    def _darken(self) -> None:
        frame = self._link.frame
        for at in range(len(frame)):
            frame[at] = 0
        self._link.send()


class WS2818A(Strip):
    _CHIP = "WS2818A"
    _TIMING = Timing(  # WS2818A V1.0, "Sequence Time"
        t0h=(220, 380),
        t0l=(580, 1600),
        t1h=(580, 1600),
        t1l=(220, 420),
        reset=280_000,
        aim=(300, 900, 1250),
    )
