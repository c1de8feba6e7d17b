"""Picks the scanner for a chain of shift registers."""

from ledchain._ports import port
from ledchain._transports.shift import pick

if False:
    from collections.abc import Callable
    from typing import Any

    from ledchain._chips.shift import ShiftLimits
    from ledchain._transports.scan import Scan


def opener(
    scan: "Scan", pins: "dict[str, Any]", spi: "Any", baudrate: int, limits: "ShiftLimits"
) -> "Callable[[], Any]":
    """A function that opens the scanner. What is known not to work is refused before that."""

    def on_processor() -> "Any":
        from ledchain._transports.scan_soft import ScanSoft

        return ScanSoft(scan, pins, spi, baudrate, limits)

    def can_step_down() -> bool:
        """A script that expects PIO does not call refresh(), so a timer must."""
        return not scan.transport and bool(scan.timer) and bool(port("timer").HAS_TIMER)

    if pick(pins.get("data"), pins.get("clock"), pins["latch"], spi, scan.transport) != "pio":
        return on_processor
    refusal = port("pio").refusal([pins["enable"]]) or scan.pio_refusal()
    if refusal and can_step_down():
        return on_processor
    if refusal:
        raise ValueError(refusal + '; transport="bitbang" takes any pins, and shows fewer bits')

    from ledchain._transports.scan_pio import ScanPio

    scanner = ScanPio(scan, pins, baudrate, limits)

    def on_pio() -> "Any":
        try:
            return scanner.open()
        except OSError:  # nothing is free
            if not can_step_down():
                raise
        return on_processor()

    return on_pio
