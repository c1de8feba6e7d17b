"""MicroPython's `machine` on the RP2."""

from ledchain_tools.doubles import called, current, polled
from ledchain_tools.doubles.chip.power import PWRON_RESET, WDT_RESET, reset_cause  # noqa: F401
from ledchain_tools.doubles.micropython import bitstream as _bitstream
from ledchain_tools.doubles.micropython.adc import ADC as ADC
from ledchain_tools.doubles.micropython.buses import SPI as SPI
from ledchain_tools.doubles.micropython.buses import SoftSPI as SoftSPI
from ledchain_tools.doubles.micropython.extras import (  # noqa: F401
    I2C,
    RTC,
    UART,
    Signal,
    disable_irq,
    enable_irq,
    time_pulse_us,
    unique_id,
)
from ledchain_tools.doubles.micropython.pins import PWM as PWM
from ledchain_tools.doubles.micropython.pins import Pin as Pin
from ledchain_tools.doubles.micropython.power import (  # noqa: F401
    WDT,
    deepsleep,
    lightsleep,
    reset,
    soft_reset,
)
from ledchain_tools.doubles.micropython.timer import Timer as Timer

if False:
    from typing import Any

SoftI2C = I2C


def freq(hz: "int | None" = None, peripheral_hz: int = 48_000_000) -> "int | None":
    mcu = called()
    if hz is None:
        return mcu.hz
    if not 15_625_000 <= hz <= 420_000_000:
        raise ValueError("cannot change frequency")
    if peripheral_hz not in (48_000_000, hz):
        raise ValueError("peripheral freq must be 48_000_000 or the same as the MCU freq")
    if hz != mcu.hz:
        mcu.on_upset("machine.freq()")
    mcu.hz = hz
    mcu.state["peripherals_follow"] = peripheral_hz == hz
    return None


def bitstream(pin: "Any", encoding: int, timing: "Any", data: "Any") -> None:
    """A counted loop, which takes 32 cycles more to fetch each byte."""
    cycle = 1e9 / current().hz
    number = Pin(pin, Pin.OUT).number
    _bitstream.send(number, encoding, timing, data, lambda ns: ns // cycle * cycle, 32 * cycle)


def idle() -> None:
    current().sleep(1e6)


_PIN_WRITE_CYCLES = 16


class _Memory:
    def __getitem__(self, address: int) -> int:
        return polled().read(address)

    def __setitem__(self, address: int, value: int) -> None:
        board = current()
        if address in board.profile.pin_setters:  # at a viper kernel's pace, as only those do it
            board.calls += 1
            board.spend(_PIN_WRITE_CYCLES * 1e9 / board.hz)
            board.write(address, value)
        else:
            called().write(address, value)


mem32 = _Memory()
