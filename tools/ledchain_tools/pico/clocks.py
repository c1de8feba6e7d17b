"""The clocks that the firmware has set up. rp2040py itself assumes 125 MHz for all of them."""

from collections.abc import Callable
from typing import Any

from ledchain_tools.pico.registers import Registers

_CRYSTAL_HZ = 12e6
_CS, _FBDIV, _PRIM = 0, 8, 12
_LOCKED = 1 << 31


class _Pll(Registers):
    def read_uint32(self, offset: int) -> int:
        return super().read_uint32(offset) | (_LOCKED if offset == _CS else 0)


class Clocks:
    """PIO, PWM and SPI follow these. The processor stays at 125 MHz."""

    def __init__(self, mcu: Any) -> None:
        self.system_hz = 125e6
        self.on_change: list[Callable[[], None]] = []
        self._selectors = mcu.peripherals[0x40008]
        self._pll = _Pll({_CS: 1, _PRIM: 0x77000}, self._update)
        mcu.peripherals[0x40028] = self._pll

    @property
    def peripheral_hz(self) -> float:
        return 48e6 if self._selectors.peri_ctrl >> 5 & 7 == 2 else self.system_hz

    def _update(self) -> None:
        read = self._pll.read_uint32
        dividers = (read(_CS) & 63) * (read(_PRIM) >> 16 & 7) * (read(_PRIM) >> 12 & 7)
        if dividers and read(_FBDIV):
            self.system_hz = _CRYSTAL_HZ * read(_FBDIV) / dividers
            for listener in self.on_change:
                listener()
