"""The attributes that scanned pictures and a chain with `bits` share."""

from ledchain._core import number
from ledchain._core.device import live

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._scan.toned import Toned


class GreyControls:
    _grey: "Toned | None" = None  # None for an on/off chain, which has only the values
    _bits: int
    _given_brightness: float
    _given_gamma: float

    @property
    def bits(self) -> int:
        """Levels go from 0 to `2**bits - 1`."""
        return self._bits

    @property
    def shown_bits(self) -> int:
        """How many of those bits reach the LEDs: all of them, with PIO."""
        grey = self._scanning()
        return grey.scanner.bits if grey else 1

    @property
    def refresh_rate(self) -> float:
        """In Hz. Without PIO or a timer, it is that of `refresh()` called in a tight loop."""
        grey = self._scanning()
        return grey.scanner.refresh_rate if grey else 0.0

    @property
    def gamma(self) -> float:
        """The power that levels are raised to; 2.2 makes a ramp look even. It shows at once."""
        return self._given_gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        value = number("gamma", value, 0.1, 10)
        if grey := self._live_grey():
            grey.set_tone(self._given_brightness, value)
        self._given_gamma = value

    def refresh(self) -> None:
        """Scan the last frame once, on a board with no PIO or timer to; otherwise do nothing."""
        if grey := self._live_grey():
            grey.scanner.refresh()

    def _scanning(self) -> "Toned | None":
        return self._live_grey() if self._grey else None

    def _live_grey(self) -> "Toned | None":
        """`_grey`, unless the driver has been released."""
        raise NotImplementedError


class ScanControls(GreyControls):
    """For a Device that is a scanned picture. It comes before Device among the bases."""

    _link: "Toned | None"
    background: bool
    if TYPE_CHECKING:

        def wait(self) -> None: ...

    @property
    def duty(self) -> float:
        """The share of the time for which some row is enabled."""
        return live(self._link).scanner.duty

    @property
    def brightness(self) -> float:
        """0 to 1. A change shows at once, and leaves the pixels' own values alone."""
        return self._given_brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        value = number("brightness", value, 0, 1)
        live(self._link).set_tone(value, self._given_gamma)
        self._given_brightness = value

    def show(self) -> None:
        """Take the pixels as they are now. They appear whole, between two refreshes."""
        live(self._link).show()
        if not self.background:
            self.wait()

    def _set_first_tone(self, brightness: float, gamma: float) -> None:
        self._given_brightness = number("brightness", brightness, 0, 1)
        self._given_gamma = number("gamma", gamma, 0.1, 10)

    def _live_grey(self) -> "Toned":
        return live(self._link)

    _scanning = _live_grey

    def _darken(self) -> None:
        live(self._link).close()
