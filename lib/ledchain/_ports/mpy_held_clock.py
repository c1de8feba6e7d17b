"""Buses whose clock can be held high by `hold(1)`, until `hold(0)`, on MicroPython."""

from machine import Pin

from ledchain._ports import mpy_bitbang, mpy_spi

if False:
    from typing import Any

_RP2 = hasattr(Pin, "ALT_PIO0")
_RP2_SPI_FUNCTION = 1


def refusal(spi: "Any") -> "str | None":
    if _RP2 or not mpy_spi.is_hardware(spi):
        return None
    # The ESP32 frees the whole bus to change its mode or to take a pin back.
    return "only the RP2's hardware SPI can lend its clock pin without a stray edge"


class SpiBus(mpy_spi.Bus):
    def __init__(self, spi: "Any", baudrate: int) -> None:
        super().__init__(spi, baudrate)
        self._clock = Pin(int(str(spi).split("sck=")[1].split(",")[0]))

    def hold(self, level: int) -> None:
        # The level is set before the pin changes hands, and the bus idles low.
        self._clock.init(Pin.OUT, value=level)
        if self._hardware and not level:
            self._clock.init(Pin.ALT, alt=_RP2_SPI_FUNCTION)


class PinBus(mpy_bitbang.Bus):
    def __init__(self, data: int, clock: int, baudrate: int) -> None:
        super().__init__(data, clock, baudrate)
        self.hold = Pin(clock).value
