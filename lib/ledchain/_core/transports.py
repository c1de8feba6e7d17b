"""Chooses among a chip's transports, or says why none can work."""

from ledchain._core import port

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._seams import Gpio, Pin, Roles
    from ledchain._seams.ports import SpiBus


def identified(**pins: "Pin") -> "Roles":
    """Each pin that was given, in the port's own form."""
    found = {role: port.pins().identify(pin) for role, pin in pins.items() if pin is not None}
    for role in found:
        for other in found:
            if role < other and found[role] == found[other]:
                raise ValueError("%s and %s are the same pin" % (role, other))
    return found


def choose(wanted: "str | None", options: "Sequence[tuple[str, str | None]]") -> str:
    """`options` are the transports, best first, each with the reason why it cannot work."""
    usable = [name for name, refusal in options if not refusal]
    if wanted in usable:
        return wanted
    if wanted is None and usable:
        return usable[0]
    reasons = [refusal for name, refusal in options if refusal and wanted in (name, None)]
    raise ValueError(
        "transport=%r cannot work: %s. What would: %s"
        % (wanted, "; ".join(reasons) or "there is no such transport", ", ".join(usable) or "none")
    )


def choose_clocked(pins: "Roles", latch: "Gpio", spi: "Gpio", wanted: "str | None") -> str:
    """The transport for any chip with a clock, a data and a latch pin."""
    if spi is not None and not port.pins().is_bus(spi):
        raise TypeError("spi must be an SPI bus, not %r" % (spi,))
    if spi is None and not ("data" in pins and "clock" in pins):
        raise TypeError("data and clock are needed, unless spi is given")
    on_bus = None if spi is None else "the pins belong to the bus given as spi"
    return choose(
        wanted,
        (
            ("pio", on_bus or port.pio_refusal([pins["data"], pins["clock"], latch])),
            ("spi", None if on_bus else "it needs a bus, given as spi"),
            ("bitbang", on_bus),
        ),
    )


def open_bus(spi: "Gpio", most_hz: int, phase: int = 0) -> "SpiBus":
    """Some ports take the nearest clock, so ask for less until that is not too fast."""
    for asked in range(most_hz, most_hz // 2, -(most_hz // 32)):
        bus = port.spi().Bus(spi, asked, phase)
        if bus.rate() <= most_hz:
            return bus
    raise ValueError("this SPI bus cannot run as slowly as %d Hz" % most_hz)
