"""Picks the link for single-wire pixels when it is not simply PIO."""

from ledchain._ports import port
from ledchain._transports import pio_refusal
from ledchain._transports.choice import choose

if False:
    from collections.abc import Callable
    from typing import Any

_NEEDS_BUS = "it needs an SPI bus in place of the pin"
_NEEDS_PIN = "it needs a pin in place of the SPI bus"
_SOFT = "a software SPI bus pauses between bits: use a hardware one"
_NO_RMT = "RMT needs MicroPython on an ESP32, with machine.bitstream allowed to use it"


def pick_other(pin: "Any", wanted: "str | None") -> "Callable[..., Any]":
    if port("pins").is_bus(pin):
        refusal = None if port("spi").is_hardware(pin) else _SOFT
        options = [("spi", refusal)]
        if wanted in ("pio", "rmt", "bitbang"):
            options.append((wanted, _NEEDS_PIN))
        choose(wanted, options)
        from ledchain._transports.rz_spi import RzSpi

        return RzSpi
    native = port("bitstream")
    rmt = native.has_rmt()
    name = choose(
        wanted,
        (
            ("pio", pio_refusal((pin,))),
            ("rmt", None if rmt else _NO_RMT),
            ("spi", _NEEDS_BUS),
            ("bitbang", "machine.bitstream uses RMT here" if rmt else native.refusal()),
        ),
    )
    from ledchain._transports.rz_bitstream import RzBitbang, RzRmt

    return RzRmt if name == "rmt" else RzBitbang
