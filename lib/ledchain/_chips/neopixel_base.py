"""What the two drop-in NeoPixel classes share: a link that is sent whole buffers."""

from ledchain._chips.device import Device
from ledchain._chips.opening import start
from ledchain._ports import port
from ledchain._transports import WHOLE
from ledchain._transports.rz import pick
from ledchain._transports.rz_timing import Timing

if False:
    from typing import Any

# The WS2818A's table; importing it with that driver would cost the driver's RAM.
STANDARD = Timing(
    t0h=(220, 380),
    t0l=(580, 1600),
    t1h=(580, 1600),
    t1l=(220, 420),
    reset=280_000,
    aim=(300, 900, 1250),
)


def located(pin: "Any") -> "Any":
    """A bus as it is, and a pin in the port's own form."""
    return pin if port("pins").is_bus(pin) else port("pins").identify(pin)


class Sender(Device):
    def _connect(self, pin: "Any", size: int, order: str, timing: Timing) -> None:
        """`order` names the bytes of a pixel on the wire, as in "GRBW"."""
        link_class = pick(pin, None)
        start(
            self,
            {"family": "rz", "chip": "WS2818A", "pixels": size // len(order), "order": order},
            {"din": pin},
            lambda: self._hold(link_class(pin, size, timing)),
        )

    @property
    def within_datasheet(self) -> bool:
        """False when the transport cannot keep every pulse inside the table."""
        return bool(self._live().within_datasheet)

    def _transmit(self, buffer: "Any") -> None:
        link = self._live()
        link.frame[WHOLE] = buffer
        link.send()

    def _darken(self) -> None:
        self._transmit(bytes(len(self._link.frame)))
