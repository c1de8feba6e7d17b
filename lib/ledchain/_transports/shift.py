"""Picks the link for a chain of shift registers.

A link has `name`, `baudrate`, `busy()` and `close()`. `send(frame)` takes a copy, shifts it in
and latches it; `nudge(byte)` shifts one byte in, latches nothing, and returns when that is done.
"""

from ledchain._ports import port
from ledchain._transports import pio_refusal
from ledchain._transports.choice import choose

if False:
    from typing import Any

    from ledchain._chips.shift import ShiftLimits


def pick(data: "Any", clock: "Any", latch: "Any", spi: "Any", wanted: "str | None") -> str:
    """The transport's name, for any chip with a clock, a data and a latch pin."""
    if spi is not None and not port("pins").is_bus(spi):
        raise TypeError("spi must be an SPI bus, not %r" % (spi,))
    if spi is None and (data is None or clock is None):
        raise TypeError("data and clock are needed, unless spi is given")
    on_bus = None if spi is None else "the pins belong to the bus given as spi"
    return choose(
        wanted,
        (
            ("pio", on_bus or pio_refusal((data, clock, latch))),
            ("spi", None if on_bus else "it needs a bus, given as spi"),
            ("bitbang", on_bus),
        ),
    )


def open_link(
    pins: "dict[str, Any]",
    spi: "Any",
    size: int,
    baudrate: int,
    limits: "ShiftLimits",
    wanted: "str | None",
) -> "Any":
    data, clock, latch = pins.get("data"), pins.get("clock"), pins["latch"]
    if pick(data, clock, latch, spi, wanted) == "pio":
        from ledchain._transports.shift_pio import ShiftPio

        try:
            return ShiftPio(data, clock, latch, size, baudrate, limits)
        except OSError:  # nothing is free; bit-bang keeps to the datasheet just as well
            if wanted:
                raise
    from ledchain._transports.shift_serial import ShiftSerial

    return ShiftSerial(data, clock, latch, spi, baudrate, limits)
