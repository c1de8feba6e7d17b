"""An SPI bus that may be shared, on CircuitPython and Blinka."""

from adafruit_bus_device.spi_device import SPIDevice

if False:
    from typing import Any


class Bus:
    """Sets its own rate and mode for each write, whatever other devices did in between."""

    def __init__(self, spi: "Any", baudrate: int, phase: int = 0) -> None:
        self._device: Any = SPIDevice(spi, None, baudrate=baudrate, polarity=0, phase=phase)

    def rate(self) -> int:
        """The clock that the hardware really makes."""
        with self._device as spi:
            return int(spi.frequency)

    def write(self, data: "Any") -> None:
        with self._device as spi:
            spi.write(data)

    def close(self) -> None:
        """The bus is the user's, and stays open."""
