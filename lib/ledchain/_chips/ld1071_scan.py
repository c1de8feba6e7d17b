"""An LD1071 chain under a Matrix."""

from ledchain._ports import port
from ledchain._transports.ld1071 import choose_link, open_link

if False:
    from collections.abc import Callable
    from typing import Any

    from ledchain._chips.ld1071 import LD1071
    from ledchain._transports.scan import Scan


def _refusal(scan: "Scan", pins: "dict[str, Any]", transport: str) -> "str | None":
    if transport != "pio":
        return "only PIO, on an RP2040 or RP2350, can count PWMCK pulses and end a row on time"
    if "pwm_clock" not in pins:
        return "it needs pwm_clock, since an external clock does not stop between rows"
    return port("pio").refusal([pins["pwm_clock"]]) or scan.pio_refusal()


def opener(chain: "LD1071", scan: "Scan") -> "Callable[[], Any]":
    """A function that opens the scanner. What is known not to work is refused before that."""
    pins, spi, baudrate, transport = chain._given
    if refusal := _refusal(scan, pins, choose_link(pins, spi, scan.transport or transport)):
        raise ValueError("this LD1071 cannot be scanned: " + refusal)

    from ledchain._transports.ld1071_scan import Ld1071Scan

    def start_up() -> None:
        link = open_link(pins, None, chain.chips, baudrate, None)
        try:
            chain._start_up(link, link.shown.words, chain._configuration(scanned=True))
        finally:
            link.close()

    return Ld1071Scan(scan, pins, baudrate, start_up).open
