"""Single-wire pixels."""

import struct
import sys
from array import array

from ledchain._chips.checks import number, whole
from ledchain._ports import port
from ledchain._transports.rz import pick
from ledchain._transports.rz_timing import Timing

if sys.implementation.name == "circuitpython":
    from ledchain._chips.pixels_cpy import Pixels
else:
    from ledchain._chips.pixels import Pixels  # type: ignore[assignment]

if False:
    from typing import Any

_double = bytearray(8)


def of_256(name: str, fraction: "Any") -> int:
    """`int(fraction * 256)`, read from the float's bits since arithmetic on it would allocate."""
    struct.pack_into(">d", _double, 0, number(name, fraction, 0, 1))
    top = _double[0] << 16 | _double[1] << 8 | _double[2]
    return (top & 0xFFF | 0x1000) >> 1027 - (top >> 12 & 0x7FF)


class Strip(Pixels):
    """`n` pixels on one pin. Set them like a list's items, then call `show()`."""

    _CHIP: str
    _TIMING: Timing
    _scale = 256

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
        if not isinstance(pixel_order, str) or sorted(pixel_order) != ["B", "G", "R"]:
            raise ValueError("pixel_order must be R, G and B in some order: %r" % (pixel_order,))
        if not port("pins").is_bus(pin):
            pin = port("pins").identify(pin)
        link_class = pick(pin, transport)
        # A chip that listens on BIN drops one pixel first.
        lead = 3 if backup else 0
        try:
            stored = self._allocate(n, pixel_order)
            self._n = n
            self._lead = lead
            self._plan = plan = array("i", (3 * n, 3, 3))
            for name in "RGB":
                plan.extend(array("i", (stored.index(name), lead + pixel_order.index(name), 0)))
            self.gamma = gamma
            self.brightness = brightness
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
        self._scale = of_256("brightness", value)
        self._brightness = float(value)
        self._retone()
        self._changed()

    @property
    def gamma(self) -> float:
        """The power that values are raised to before brightness; 2.2 makes fades look even."""
        return self._gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._gamma = gamma = number("gamma", value, 0.1, 10)
        self._curve = curve = bytearray(range(256))
        if gamma != 1:
            for level in range(256):
                curve[level] = int(255 * (level / 255) ** gamma + 0.5)
        self._retone()
        self._changed()

    def show(self) -> None:
        """Send the pixels as they are now. It returns while they are on the wire."""
        link = self._live()
        self._render(link.frame)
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
