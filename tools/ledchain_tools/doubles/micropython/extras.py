"""The parts of `machine` that a script may use beside its LEDs. Nothing is wired to them."""

import errno

from ledchain_tools.doubles import called
from ledchain_tools.doubles.micropython.clock import localtime, mktime, sleep_us, wall_time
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


class I2C:
    """A bus on which no device answers."""

    def __init__(self, *bus: "Any", **wiring: "Any") -> None:
        called()

    def scan(self) -> "list[int]":
        return []

    def writeto(self, address: int, *message: "Any", **options: "Any") -> None:
        raise OSError(errno.EIO, "the host board has no I2C device at 0x%02x" % address)

    readfrom = readfrom_into = readfrom_mem = readfrom_mem_into = writeto_mem = writevto = writeto


class UART:
    """A port on which nothing arrives."""

    def __init__(self, *settings: "Any", **options: "Any") -> None:
        called()

    init = deinit = flush = __init__

    def any(self) -> int:
        called(hardware=False)
        return 0

    def read(self, *into: "Any") -> None:
        called(hardware=False)

    readline = readinto = read

    def write(self, data: "Any") -> int:
        called(hardware=False)
        return len(data)


class TouchPad:
    """The ESP32's, whose reading falls while its button is held."""

    def __init__(self, pin: BasePin) -> None:
        self._pin = pin
        pin.init(pin.IN, None)

    def read(self) -> int:
        return 100 if self._pin.value() else 600
