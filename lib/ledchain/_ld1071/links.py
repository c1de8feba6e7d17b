"""Opens the link, or the scanner, for a chain of LD1071s."""

from ledchain._core import port
from ledchain._core.transports import choose_clocked
from ledchain._ld1071 import Frame
from ledchain._ld1071.commands import Commands

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._scan import Scan
    from ledchain._seams import Gpio, Roles
    from ledchain._seams.chains import Ld1071Link
    from ledchain._seams.scan import Scanner


def choose_link(pins: "Roles", spi: "Gpio", wanted: "str | None") -> str:
    name = choose_clocked(pins, pins["strobe"], spi, wanted)
    if name == "spi" and (refusal := port.spi().hold_refusal(spi)):
        raise ValueError(
            "this SPI bus cannot hold its clock high for the Global Latch: %s. "
            "Give data and clock pins in place of spi" % refusal
        )
    return name


def open_link(
    pins: "Roles", spi: "Gpio", chips: int, baudrate: int, wanted: "str | None"
) -> "Ld1071Link":
    if choose_link(pins, spi, wanted) == "pio":
        from ledchain._ld1071.pio import Ld1071Pio

        try:
            return Ld1071Pio(pins, Frame(chips), baudrate)
        except OSError:  # nothing is free
            if wanted:
                raise
    from ledchain._ld1071.serial import Ld1071Serial

    return Ld1071Serial(pins, spi, Frame(chips), baudrate)


def _refusal(scan: "Scan", pins: "Roles", transport: str) -> "str | None":
    if scan.row_channels:
        return "its outputs are PWM, so the rows need pins of their own"
    if transport != "pio":
        return "only PIO, on an RP2040 or RP2350, can count PWMCK pulses and end a row on time"
    if "pwm_clock" not in pins:
        return "it needs pwm_clock, since an external clock does not stop between rows"
    return port.pio().refusal([pins["pwm_clock"]]) or scan.pio_refusal()


def scan_opener(
    scan: "Scan", pins: "Roles", transport: str, baudrate: int, configure: "Callable[[], list[int]]"
) -> "Callable[[], Scanner]":
    """`configure` gives each chip's configuration for a scan."""
    if refusal := _refusal(scan, pins, transport):
        raise ValueError("this LD1071 cannot be scanned: " + refusal)
    from ledchain._ld1071.scan_pio import Ld1071Scan

    def start_up() -> None:
        link = open_link(pins, None, scan.channels >> 4, baudrate, None)
        try:
            Commands(link, configure()).restart()
        finally:
            link.close()

    return Ld1071Scan(scan, pins, baudrate, start_up).open
