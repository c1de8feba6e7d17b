"""Picks the link for single-wire pixels.

A link has `name`, `within_datasheet`, `busy()` and `close()`. Fill `frame`, then call `send()`,
after which `frame` may be another buffer.
"""

from ledchain._ports import port
from ledchain._transports import pio_refusal

if False:
    from collections.abc import Callable
    from typing import Any

    from ledchain._transports.rz_timing import Timing


def pick(pin: "Any", wanted: "str | None", lanes: int = 1) -> "Callable[[Any, int, Timing], Any]":
    """The link's class, which takes the pin, the bytes in a frame and the timing."""
    if lanes > 1:
        from ledchain._transports.rz_lanes import Lanes

        return Lanes(pin, wanted, lanes)
    # With PIO on the board but none free, that link says so: nothing falls back out of the table.
    if wanted not in (None, "pio") or port("pins").is_bus(pin) or pio_refusal((pin,)):
        from ledchain._transports.rz_choice import pick_other

        return pick_other(pin, wanted)
    from ledchain._transports.rz_pio import RzPio

    return RzPio
