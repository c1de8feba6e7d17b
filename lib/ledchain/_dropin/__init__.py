"""A NeoPixel like each runtime's own. They share a link that is sent whole buffers."""

from ledchain._core import WHOLE
from ledchain._core.device import ColourDevice, live
from ledchain._pixels.links import pick_link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Bytes, Gpio
    from ledchain._seams.pixels import PixelLink, PulseTable


class Sender(ColourDevice):
    _link: "PixelLink | None"

    @property
    def within_datasheet(self) -> bool:
        """False when the transport cannot keep every pulse inside the table."""
        return live(self._link).within_datasheet

    def _open_link(self, pin: "Gpio", size: int, order: str, timing: "PulseTable") -> None:
        link_class = pick_link(pin, None)
        pixels = -(-size // len(order))
        facts = {"family": "rz", "chip": "WS2818A", "pixels": pixels, "order": order}
        self._open_on_pins(
            facts, {"din": pin}, [pin], lambda: self._hold(link_class(pin, size, timing))
        )
        self._has_sent = False

    def _transmit(self, buffer: "Bytes") -> None:
        link = live(self._link)
        link.frame[WHOLE] = buffer
        link.send()
        # A script that writes once may sleep next, or take the pin back for a new NeoPixel.
        if not (self._has_sent and self.background):
            self._has_sent = True
            self.wait()

    def _darken(self) -> None:
        self._transmit(bytes(len(live(self._link).frame)))
