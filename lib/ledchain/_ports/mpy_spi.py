"""An SPI bus that may be shared, on MicroPython."""

from io import StringIO

from ledchain._ports.bus import CappedBus, check_esp32_transaction
from ledchain._ports.mpy_esp32 import IS_ESP32, check_clock
from ledchain._ports.mpy_pins import clock_hz

if False:
    from typing import Any


def is_hardware(spi: "Any") -> bool:
    return type(spi).__name__ != "SoftSPI"


def printed_rate(spi: "Any") -> int:
    """A bus tells its clock only by printing."""
    return int(str(spi).split("baudrate=")[1].split(",")[0])


def soft_baudrate(most: int) -> int:
    """What to ask of SoftSPI.

    The ESP32's drops its delays when asked for a 200th of the processor's clock. It then runs at
    a few MHz, whatever it prints.
    """
    if IS_ESP32 and most < 10_000_000:
        return min(most, clock_hz() // 200 - 1)
    return most


class Bus(CappedBus):
    """Sets its own rate and mode for each write, whatever other devices did in between.

    The clock is never above `baudrate`.
    """

    def __init__(self, spi: "Any", baudrate: int, phase: int = 0) -> None:
        self._spi = spi
        self._phase = phase
        self._hardware = is_hardware(spi)
        self._printed: Any = StringIO()
        self._text, self._parsed = bytearray(32), b""
        self._cap(baudrate if self._hardware else soft_baudrate(baudrate))

    def rate(self) -> int:
        """The clock that the hardware really makes. It allocates only when that changes."""
        self._configure()
        printed = self._printed
        if not hasattr(printed, "readinto"):  # as on CPython
            return printed_rate(self._spi)
        printed.seek(0)
        print(self._spi, file=printed)
        printed.seek(0)
        printed.readinto(self._text)
        if self._text != self._parsed:
            self._rate, self._parsed = printed_rate(self._spi), bytes(self._text)
        return self._rate

    def write(self, data: "Any") -> None:
        self._configure()
        self._spi.write(data)

    def check_unbroken(self, size: int) -> None:
        """Raise ValueError unless that many bytes go out with no pause, at `rate()`."""
        check_clock()
        if IS_ESP32:
            check_esp32_transaction(size)

    def _ask(self, baudrate: int) -> None:
        self._asked = baudrate

    def _configure(self) -> None:
        spi, asked, phase = self._spi, self._asked, self._phase
        if self._hardware:
            spi.init(baudrate=asked, polarity=0, phase=phase, bits=8, firstbit=spi.MSB)
        else:
            spi.init(baudrate=asked, polarity=0, phase=phase)
