"""Pins, the clock and delays on MicroPython."""

import time

import machine

if False:
    from typing import Any

OUTPUT = machine.Pin.OUT
clock_hz = machine.freq
sleep_us = time.sleep_us  # type: ignore[attr-defined]


def is_bus(thing: object) -> bool:
    return hasattr(thing, "write_readinto")


def identify(pin: "Any") -> int:
    """The GPIO number of a pin, however it was given."""
    if isinstance(pin, bool) or not isinstance(pin, (int, str, machine.Pin)):
        raise TypeError("a pin is a GPIO number or a machine.Pin, not %r" % (pin,))
    try:
        # A Pin tells its number only by printing: Pin(4) or Pin(GPIO4, mode=OUT).
        name = str(machine.Pin(pin))[4:-1].split(",")[0]
        return int(name.replace("GPIO", ""))
    except ValueError:
        raise ValueError("%s is not a GPIO of this board" % (pin,))


class Output:
    def __init__(self, pin: int, level: int) -> None:
        self.set = machine.Pin(pin, machine.Pin.OUT, value=level).value

    def close(self) -> None:
        """The pin keeps its level: there is nothing to give back."""


class Input:
    def __init__(self, pin: int) -> None:
        # The pull makes a missing wire read the same every time.
        self.get = machine.Pin(pin, machine.Pin.IN, machine.Pin.PULL_UP).value

    def close(self) -> None:
        """There is nothing to give back."""
