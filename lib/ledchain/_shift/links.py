"""Opens the link, or the scanner, for a chain of shift registers."""

from ledchain._core import port
from ledchain._core.transports import choose_clocked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._scan import Scan
    from ledchain._seams import Gpio, Roles
    from ledchain._seams.chains import ShiftLink
    from ledchain._seams.scan import Scanner
    from ledchain._shift import ShiftLimits


def open_link(
    pins: "Roles",
    spi: "Gpio",
    size: int,
    baudrate: int,
    limits: "ShiftLimits",
    wanted: "str | None",
) -> "ShiftLink":
    if choose_clocked(pins, pins["latch"], spi, wanted) == "pio":
        from ledchain._shift.pio import ShiftPio

        try:
            return ShiftPio(pins, size, baudrate, limits)
        except OSError:  # nothing is free; bit-bang keeps to the datasheet just as well
            if wanted:
                raise
    from ledchain._shift.serial import ShiftSerial

    return ShiftSerial(pins, spi, baudrate, limits)


def scan_opener(
    scan: "Scan", pins: "Roles", spi: "Gpio", baudrate: int, limits: "ShiftLimits"
) -> "Callable[[], Scanner]":
    """A function that opens the scanner. What is known not to work is refused before that."""

    def on_processor() -> "Scanner":
        from ledchain._shift.scan_soft import ScanSoft

        return ScanSoft(scan, pins, spi, baudrate, limits)

    def can_step_down() -> bool:
        """A script that expects PIO does not call refresh(), so a timer must."""
        return not scan.transport and bool(scan.timer) and bool(port.timer().Timer)

    if choose_clocked(pins, pins["latch"], spi, scan.transport) != "pio":
        return on_processor
    if "enable" not in pins:  # the rows are on the chain, and only its latch can end a pulse
        if scan.transport:
            raise ValueError("PIO needs the chain's enable pin for a scan: leave transport out")
        return on_processor
    refusal = port.pio().refusal([pins["enable"]]) or scan.pio_refusal()
    if refusal and can_step_down():
        return on_processor
    if refusal:
        raise ValueError(refusal + '; transport="bitbang" takes any pins, and shows fewer bits')

    from ledchain._shift.scan_pio import ScanPio

    scanner = ScanPio(scan, pins, baudrate, limits)

    def on_pio() -> "Scanner":
        try:
            return scanner.open()
        except OSError:  # nothing is free
            if not can_step_down():
                raise
        return on_processor()

    return on_pio
