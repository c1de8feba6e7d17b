"""An SPI bus that may be shared, on CircuitPython and Blinka."""

import sys

from ledchain._ports.bus import CappedBus, check_esp32_transaction

try:
    from adafruit_bus_device.spi_device import SPIDevice
except ImportError:  # the smallest builds leave it out
    from ledchain._ports.cpy_spi_device import SPIDevice  # type: ignore[assignment]

if False:
    from typing import Any


def is_hardware(spi: "Any") -> bool:
    try:
        import busio
    except ImportError:
        return False
    return isinstance(spi, busio.SPI)


class Bus(CappedBus):
    """Sets its own rate and mode for each write, whatever other devices did in between.

    The clock is never above `baudrate`.
    """

    def __init__(self, spi: "Any", baudrate: int, phase: int = 0) -> None:
        self._spi = spi
        self._phase = phase
        self._cap(baudrate)

    def rate(self) -> int:
        """The clock that the hardware really makes. Linux and bitbangio make at most this."""
        with self._device as spi:
            return int(getattr(spi, "frequency", self._asked))

    def write(self, data: "Any") -> None:
        with self._device as spi:
            spi.write(data)

    def check_unbroken(self, size: int) -> None:
        """Raise ValueError unless that many bytes go out with no pause, at `rate()`."""
        if sys.platform == "linux":
            from ledchain._ports.cpy_spidev import check_one_transfer

            check_one_transfer(self._spi, size)
        elif sys.platform == "Espressif":
            check_esp32_transaction(size)

    def _ask(self, baudrate: int) -> None:
        self._asked = baudrate
        self._device: Any = SPIDevice(self._spi, None, baudrate=baudrate, phase=self._phase)
