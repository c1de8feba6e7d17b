"""CircuitPython's `busio.SPI`, over the host board's own buses."""

from ledchain_tools.doubles.micropython import buses

if False:
    from typing import Any


class SPI(buses.SPI):
    """A machine.SPI too, so that the drivers take it."""

    def __init__(self, clock: int, MOSI: "Any" = None, MISO: "Any" = None) -> None:
        super().__init__(clock >> 3 & 1, 250_000, sck=clock, mosi=MOSI, miso=MISO)
        self._locked = False

    def try_lock(self) -> bool:
        was_free, self._locked = not self._locked, True
        return was_free

    def unlock(self) -> None:
        self._locked = False

    def configure(self, *, baudrate: int = 100_000, polarity: int = 0, phase: int = 0) -> None:
        if not self._locked:
            raise RuntimeError("Function requires lock")
        self.init(baudrate=baudrate, polarity=polarity, phase=phase)
