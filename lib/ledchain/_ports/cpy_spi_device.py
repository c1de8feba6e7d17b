"""Takes a bus's lock as adafruit_bus_device does, for builds that lack that."""

if False:
    from typing import Any


class SPIDevice:
    def __init__(self, spi: "Any", chip_select: None, *, baudrate: int, phase: int) -> None:
        self._spi = spi
        self._baudrate = baudrate
        self._phase = phase

    def __enter__(self) -> "Any":
        while not self._spi.try_lock():
            pass
        try:
            self._spi.configure(baudrate=self._baudrate, polarity=0, phase=self._phase, bits=8)
        except BaseException:
            self._spi.unlock()
            raise
        return self._spi

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        self._spi.unlock()
