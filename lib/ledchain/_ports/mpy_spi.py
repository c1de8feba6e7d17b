"""An SPI bus that may be shared, on MicroPython."""

if False:
    from typing import Any


class Bus:
    """Sets its own rate and mode for each write, whatever other devices did in between."""

    def __init__(self, spi: "Any", baudrate: int, phase: int = 0) -> None:
        self._spi = spi
        self._asked = baudrate
        self._phase = phase

    def rate(self) -> int:
        """The clock that the hardware really makes, which it tells only by printing."""
        self._configure()
        return int(str(self._spi).split("baudrate=")[1].split(",")[0])

    def write(self, data: "Any") -> None:
        self._configure()
        self._spi.write(data)

    def close(self) -> None:
        """The bus is the user's, and stays open."""

    def _configure(self) -> None:
        self._spi.init(baudrate=self._asked, polarity=0, phase=self._phase)
