"""Single-wire pixels."""

import struct
import sys

from ledchain._chips.checks import number
from ledchain._transports.rz_timing import Timing

if sys.implementation.name == "circuitpython":
    from ledchain._chips.pixels_cpy import Pixels
else:
    from ledchain._chips.pixels import Pixels  # type: ignore[assignment]

if False:
    from typing import Any

_BULK = "rainbow gradient look_up fade blend rotate save segment grid"
_double = bytearray(8)


def of_256(name: str, fraction: "Any") -> int:
    """`int(fraction * 256)`, read from the float's bits since arithmetic on it would allocate."""
    struct.pack_into(">d", _double, 0, number(name, fraction, 0, 1))
    top = _double[0] << 16 | _double[1] << 8 | _double[2]
    return (top & 0xFFF | 0x1000) >> 1027 - (top >> 12 & 0x7FF)


def _setting(name: str) -> "Any":
    """A property that `Output` keeps, so that its code is loaded only by those who use it."""

    def change(strip: "Strip", value: "Any") -> None:
        strip._output().change(name, value)
        strip._changed()

    return property(lambda strip: strip._output().settings[name], change)


class Strip(Pixels):
    """`n` pixels on one pin. Set them like a list's items, then call `show()`."""

    _CHIP: str
    _TIMING: Timing
    _scale = 256
    _stage: "Any" = None
    _staged = False
    _whole: "Any" = None

    white_balance = _setting("white_balance")
    dither = _setting("dither")
    max_milliamps = _setting("max_milliamps")
    channel_milliamps = _setting("channel_milliamps")
    idle_milliamps = _setting("idle_milliamps")

    def __init__(
        self,
        pin: "Any",
        n: int,
        *,
        brightness: float = 1.0,
        gamma: float = 1.0,
        pixel_order: str = "RGB",
        auto_write: bool = False,
        lanes: int = 1,
        white_balance: "Any" = None,
        dither: bool = False,
        max_milliamps: "float | None" = None,
        channel_milliamps: "float | None" = None,
        idle_milliamps: "float | None" = None,
        backup: bool = False,
        fast: bool = False,
        transport: "str | None" = None,
    ) -> None:
        from ledchain._chips.strip_setup import set_up

        settings = white_balance, dither, max_milliamps, channel_milliamps, idle_milliamps
        set_up(
            self, pin, n, brightness, gamma, pixel_order, lanes, settings, backup, fast, transport
        )
        self.auto_write = bool(auto_write)

    def __getattr__(self, name: str) -> "Any":
        """The bulk operations are those of a segment, and are loaded on first use."""
        if name not in _BULK.split():
            raise AttributeError("a strip has no " + name)
        self._whole = self._whole or self._as_segment()
        method = getattr(self._whole, name)
        setattr(self, name, method)
        return method

    def _output(self) -> "Any":
        if not self._stage:
            from ledchain._chips.output import Output

            self._stage = Output(self)
        return self._stage

    @property
    def milliamps(self) -> float:
        """An estimate of what the pixels draw once shown, idle current included."""
        return float(self._output().milliamps())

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
        self._scale = 0
        self._retone()
        self.show()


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


if sys.implementation.name == "circuitpython":
    from ledchain._ports.cpy_pixels import with_native_buffer

    Strip, WS2818A = with_native_buffer(Strip), with_native_buffer(WS2818A)  # type: ignore[misc]
