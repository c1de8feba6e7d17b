"""Clock and data on any two pins, on MicroPython."""

from machine import Pin, SoftSPI


class Bus:
    def __init__(self, data: int, clock: int, baudrate: int) -> None:
        # SoftSPI is native, but insists on an input: lend it the data pin, then take that back.
        spi = SoftSPI(baudrate=baudrate, sck=Pin(clock), mosi=Pin(data), miso=Pin(data))
        Pin(data, Pin.OUT, value=0)
        self._spi = spi
        self.write = spi.write

    def rate(self) -> int:
        """The fastest that the clock can go; the processor may well be slower."""
        return int(str(self._spi).split("baudrate=")[1].split(",")[0])

    def close(self) -> None:
        """The pins keep their levels: there is nothing to give back."""
