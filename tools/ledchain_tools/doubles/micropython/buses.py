"""`machine.SPI` and `machine.SoftSPI`: what the ports share, and the RP2's own."""

from ledchain_tools.doubles.chip import pads
from ledchain_tools.doubles.chip.spi import Bus, Pl022
from ledchain_tools.doubles.micropython.pins import Pin

if False:
    from typing import Any


def pin_numbers(pins: "dict[str, Any]") -> "dict[str, int]":
    """The GPIO of each role in a driver's constructor call, where a bus stands for its pins."""
    return {
        role: pin if isinstance(pin, int) else pin.sck if role == "clock" else pin.mosi
        for role, pin in pins.items()
    }


class BaseSpi(Bus):
    """Drivers read a bus's settings and pins from its `repr`, which is made of these."""

    def _settings(self) -> str:
        return "baudrate=%d, polarity=%d, phase=%d" % (self.baudrate, self.polarity, self.phase)

    def _wiring(self) -> str:
        return "sck=%d, mosi=%d, miso=%s" % (self.sck, self.mosi, self.miso)


class SoftSPI(BaseSpi):
    _function = pads.SIO
    _pin: "Any" = Pin

    def __init__(
        self, baudrate: int = 500_000, *, sck: "Any", mosi: "Any", miso: "Any", **mode: int
    ) -> None:
        pin = self._pin
        self.sck = pin(sck, pin.OUT, value=mode.get("polarity", 0)).number
        self.mosi = pin(mosi, pin.OUT).number
        self.miso = pin(miso, pin.IN).number
        if mode.pop("bits", 8) != 8:
            raise ValueError("bits must be 8")
        self.init(baudrate, **mode)

    def __repr__(self) -> str:
        return "SoftSPI(%s, %s)" % (self._settings(), self._wiring())

    def init(
        self, baudrate: int = -1, polarity: int = -1, phase: int = -1, *, firstbit: int = -1
    ) -> None:
        self._configure(baudrate, polarity, phase, -1, firstbit)

    def _set_rate(self, baudrate: int) -> None:
        self._half_us = -(-500_000 // baudrate)
        self.baudrate = 500_000 // self._half_us

    def _half_ns(self) -> float:
        return 1000.0 * self._half_us + 400


class SPI(Pl022, BaseSpi):
    def __init__(
        self,
        id: int = 0,
        baudrate: int = 1_000_000,
        *,
        sck: "Any" = None,
        mosi: "Any" = None,
        miso: "Any" = None,
        **mode: int,
    ) -> None:
        if id not in (0, 1):
            raise ValueError("SPI(%d) doesn't exist" % id)
        self._id = id
        self.sck = Pin((18, 10)[id] if sck is None else sck).number
        self.mosi = Pin((19, 11)[id] if mosi is None else mosi).number
        self.miso = None if miso is None else Pin(miso).number
        for name, pin, place in (("SCK", self.sck, 2), ("MOSI", self.mosi, 3)):
            if (pin & 3, pin >> 3 & 1) != (place, id):
                raise ValueError("bad %s pin" % name)
        self._take_pins()
        self.init(baudrate=baudrate, **mode)

    def __repr__(self) -> str:
        return "SPI(%d, %s, bits=%d, %s)" % (self._id, self._settings(), self.bits, self._wiring())

    def init(
        self,
        *,
        baudrate: int = -1,
        polarity: int = -1,
        phase: int = -1,
        bits: int = -1,
        firstbit: int = -1,
    ) -> None:
        if firstbit == self.LSB:
            raise NotImplementedError("LSB")
        self._configure(baudrate, polarity, phase, bits, firstbit)
