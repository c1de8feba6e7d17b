"""Clock and data on any two pins."""

from machine import Pin, SoftSPI

from ledchain._mpy import machine
from ledchain._mpy.esp32_family import IS_ESP32
from ledchain._mpy.spi import printed_rate, soft_baudrate

_OUT_W1TS = 0x08
_SETTERS = 5  # OUT_W1TS and OUT_W1TC, OUT1, and its W1TS and W1TC


class Registers:
    """The words that set and clear an ESP32's pins, which a kernel can also reach by `address`."""

    def __init__(self, address: int) -> None:
        self.address = address
        self._words = [address + 4 * n for n in range(_SETTERS)]  # large ints, so made once

    def __setitem__(self, word: int, pins: int) -> None:
        machine.mem32[self._words[word]] = pins


def registers() -> "Registers | None":
    """None unless this is an ESP32 whose addresses are known."""
    from ledchain._mpy.chip import route_register

    block = route_register(0) & ~0xFFF
    return Registers(block + _OUT_W1TS) if IS_ESP32 and block else None


class Bus:
    def __init__(self, data: int, clock: int, baudrate: int) -> None:
        Pin(clock, Pin.OUT, value=0)  # SoftSPI would not refuse a pin that is only an input
        # SoftSPI is native, but insists on an input: lend it the data pin, then take that back.
        spi = SoftSPI(soft_baudrate(baudrate), sck=Pin(clock), mosi=Pin(data), miso=Pin(data))
        Pin(data, Pin.OUT, value=0)
        self._clock, self._data = Pin(clock), Pin(data)
        self.write, self.hold = spi.write, self._clock.value
        self._rate = baudrate if IS_ESP32 and baudrate >= 10_000_000 else printed_rate(spi)

    def rate(self) -> int:
        """The fastest that the clock can go; the processor may well be slower."""
        return self._rate

    def retake(self) -> None:
        self._clock.init(Pin.OUT, value=0)
        self._data.init(Pin.OUT)

    def close(self) -> None:
        """The pins keep their levels: there is nothing to give back."""
