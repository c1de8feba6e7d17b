"""A NeoPixel with the interface of Adafruit's, for CircuitPython and Blinka."""

from ledchain._core import CIRCUITPYTHON, whole
from ledchain._cpy import power_for
from ledchain._dropin import Sender
from ledchain._pixels.links import WS2818A_TIMING, checked_order, located

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._dropin.pixelbuf_cpy import PixelBuf
    from ledchain._seams import Pin
else:
    try:
        if not CIRCUITPYTHON:
            raise ImportError  # Blinka's adafruit_pixelbuf is optional, and no faster than ours
        from adafruit_pixelbuf import PixelBuf
    except ImportError:
        from ledchain._dropin.pixelbuf_cpy import PixelBuf


class NeoPixel(PixelBuf, Sender):
    """The buffer has the pixels, `fill` and `show`, which it does by calling `_transmit`."""

    def __init__(
        self,
        pin: "Pin",
        n: int,
        *,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: "str | tuple[int, ...] | None" = None,
        background: bool = True,
    ) -> None:
        order = pixel_order or "GRBW"[: whole("bpp", bpp, 3, 4)]
        if isinstance(order, tuple):
            order = "".join(["RGBW"[whole("an item of pixel_order", at, 0, 3)] for at in order])
        order, n = checked_order(order), whole("n", n, 1)
        Sender.__init__(self, n)
        super().__init__(n, byteorder=order)
        self.brightness, self.pin, self.background = brightness, pin, bool(background)
        self._open_link(located(pin), n * len(order), order, WS2818A_TIMING)
        if power := power_for(pin):
            self._hold(power)
        self.auto_write = bool(auto_write)

    @property
    def n(self) -> int:
        """The number of pixels."""
        return self._n

    def __repr__(self) -> str:
        return "[%s]" % ", ".join([str(self[index]) for index in range(len(self))])
