"""A board's built-in pixels, on CircuitPython and Blinka."""

import board

from ledchain._ports.cpy_pins import Output

if False:
    from typing import Any


def power_for(pin: "Any") -> "Output | None":
    """Switch on the supply of the board's own pixels, if `pin` is theirs and they have one."""
    if pin is getattr(board, "NEOPIXEL", None):
        for name, level in (("NEOPIXEL_POWER_INVERTED", 0), ("NEOPIXEL_POWER", 1)):
            if hasattr(board, name):
                try:
                    return Output(getattr(board, name), level)
                except ValueError:  # the script has switched it on itself
                    break
    return None
