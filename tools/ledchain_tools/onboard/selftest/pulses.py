"""Counts the pulses of a strip's frames, with an ESP32's own pulse counter."""

import sys

import machine
from machine import Pin

import ledchain

from .pins import release

_FRAMES = 3


def lack() -> "str | None":
    """Why this board cannot count. Before 1.27, RMT and I2S may turn their pin's input off."""
    if not hasattr(machine, "Counter") or sys.implementation.version[:2] < (1, 27):
        return "it needs a pulse counter, as an ESP32 or ESP32-S3 has with MicroPython 1.27"
    return None


def count(transport: str, pins: "list[int]", n: int) -> "list[int]":
    """The rising edges in each of a few frames. The first pin is the strip's, and two are spare."""
    spare = pins[1:] if transport == "i2s" else None
    # The counter comes first, as it makes its pin an input. Its pull-up would add edges.
    counter = machine.Counter(0, Pin(pins[0]))  # type: ignore[attr-defined]
    try:
        Pin(pins[0], Pin.OUT, Pin.PULL_DOWN, value=0)
        with ledchain.WS2818A(pins[0], n, transport=transport, spare=spare) as strip:
            counts = []
            for frame in range(_FRAMES):
                strip.rainbow(85 * frame)
                before = counter.value()
                strip.show()
                strip.wait()
                counts.append(counter.value() - before)
        return counts
    finally:
        counter.deinit()
        release(pins)
