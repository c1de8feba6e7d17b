"""The parts of `machine` that a script may use beside its LEDs. Nothing is wired to them."""

from ledchain_tools.doubles import called
from ledchain_tools.doubles.chip import unwired
from ledchain_tools.doubles.chip.clock import localtime, mktime, wall_time
from ledchain_tools.doubles.micropython.clock import sleep_us
from ledchain_tools.doubles.micropython.pins import BasePin

if False:
    from typing import Any


def unique_id() -> bytes:
    return b"ledchain"


def disable_irq() -> bool:
    board = called(hardware=False)
    before, board.masked = board.masked, True
    return before


def enable_irq(state: bool) -> None:
    called(hardware=False).masked = state


def time_pulse_us(pin: BasePin, level: int, timeout_us: int = 1_000_000) -> int:
    """No pulse comes: -1 if the pin is at that level already, or else -2."""
    sleep_us(timeout_us)
    return -1 if pin.value() == level else -2


class Signal:
    def __init__(self, pin: "Any", *mode: int, invert: bool = False, **options: "Any") -> None:
        self._pin = (
            pin if isinstance(pin, BasePin) else __import__("machine").Pin(pin, *mode, **options)
        )
        self._invert = bool(invert)

    def value(self, level: "Any" = None) -> "int | None":
        if level is None:
            return int(self._pin.value() != self._invert)
        self._pin.value(bool(level) != self._invert)
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)


class RTC:
    def datetime(self, setting: "tuple[int, ...] | None" = None) -> "tuple[int, ...] | None":
        if setting is None:
            now = localtime()
            return now[:3] + now[6:7] + now[3:6] + (0,)
        wanted = mktime(tuple(setting[:3]) + tuple(setting[4:7]))
        called().epoch += wanted - wall_time()
        return None


class I2C(unwired.I2C):
    readfrom = readfrom_mem = readfrom_mem_into = writeto_mem = writevto = unwired.I2C.writeto


class UART(unwired.UART):
    init = flush = unwired.UART.deinit
    any = unwired.UART._waiting


class TouchPad:
    """The ESP32's, whose reading falls while its button is held."""

    def __init__(self, pin: BasePin) -> None:
        self._pin = pin
        pin.init(pin.IN, None)

    def read(self) -> int:
        return 100 if self._pin.value() else 600
