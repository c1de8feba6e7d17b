"""MicroPython's `machine` on the RP2."""

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.buses import SPI as SPI
from ledchain_tools.doubles.buses import SoftSPI as SoftSPI
from ledchain_tools.doubles.pins import PWM as PWM
from ledchain_tools.doubles.pins import Pin as Pin


def freq(hz: "int | None" = None) -> "int | None":
    mcu = called()
    if hz is None:
        return mcu.hz
    if not 15_625_000 <= hz <= 420_000_000:
        raise ValueError("cannot change frequency")
    mcu.hz = hz
    return None


def idle() -> None:
    current().spend(1e6)


class _Memory:
    def __getitem__(self, address: int) -> int:
        return called().read(address)

    def __setitem__(self, address: int, value: int) -> None:
        called().write(address, value)


mem32 = _Memory()
