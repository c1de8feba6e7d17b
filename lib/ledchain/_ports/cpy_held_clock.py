"""Buses whose clock can be held high by `hold(1)`, until `hold(0)`, on CircuitPython and Blinka.

A bus keeps its pins, so its clock is held by changing the level at which it idles.
"""

import sys

from ledchain._ports import cpy_bitbang, cpy_spi

if False:
    from typing import Any


def refusal(spi: "Any") -> "str | None":
    if sys.platform.startswith("RP2"):
        return None
    if sys.implementation.name == "circuitpython" and not cpy_spi.is_hardware(spi):
        return None
    return "only an RP2, or CircuitPython's bitbangio, is known to move its idle clock at once"


class SpiBus(cpy_spi.Bus):
    def hold(self, level: int) -> None:
        while not self._spi.try_lock():
            pass
        try:
            self._spi.configure(baudrate=self._asked, polarity=level)
        finally:
            self._spi.unlock()


class PinBus(cpy_bitbang.Bus):
    def hold(self, level: int) -> None:
        if self._spi:
            self._spi.configure(baudrate=self._baudrate, polarity=level)
        else:
            self._clock.set(level)
