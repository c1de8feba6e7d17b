"""A chain of clocked chips. It can lend its pins to a Matrix, and takes them back afterwards."""

from ledchain._core import device
from ledchain._core.device import live
from ledchain._core.levels import LevelDevice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._scan import Scan
    from ledchain._scan.channel_pin import ChannelPin
    from ledchain._seams import ClockedLink, Facts, Gpio, Roles
    from ledchain._seams.scan import Scanner


class Chain(LevelDevice):
    """A subclass supplies `_open_link` and `_scanner`, and calls `_start`."""

    #: The most bits that a Matrix on this chain may have.
    _MATRIX_BITS = 8

    _link: "ClockedLink | None"
    _matrix: "device.Device | None" = None
    _chips: int

    @property
    def chips(self) -> int:
        """The number of chips."""
        return self._chips

    @property
    def baudrate(self) -> int:
        """The data clock in use, which is at most the one asked for."""
        return self._live().baudrate

    def get_pin(self, channel: int) -> "ChannelPin":
        """One channel as a DigitalInOut output."""
        from ledchain._scan.channel_pin import ChannelPin

        return ChannelPin(self, self._index(channel), self._top)

    def deinit(self) -> None:
        """Turn the LEDs off, and give back the pins and all other hardware, a Matrix's too."""
        matrix, self._matrix = self._matrix, None
        if matrix is not None:
            matrix.deinit()
        super().deinit()

    def _open_link(self) -> "ClockedLink":
        """Called again when the chain is next used after a Matrix."""
        raise NotImplementedError

    def _scanner(self, scan: "Scan") -> "Callable[[], Scanner]":
        """What opens a scanner once the pins are free. A scan that cannot work is refused now."""
        raise NotImplementedError

    def _start(self, facts: "Facts", pins: "Roles", spi: "Gpio") -> None:
        """An SPI bus stands for the data and clock pins, and is not taken from anyone."""
        self._facts, roles = facts, pins
        if spi is not None:
            facts["shared"], roles = ["data", "clock"], dict(pins, data=spi, clock=spi)
        self._connect(facts, roles, list(pins.values()), self._open_link)

    def _offer(self) -> "tuple[Facts, Roles, int]":
        """For a Matrix: the chips, their pins, and the most bits."""
        if self._matrix is None:
            self._live()
        return self._facts, self._roles, self._MATRIX_BITS

    def _lend(self, matrix: "device.Device") -> None:
        self.deinit()
        self._matrix = matrix

    def _live(self) -> "ClockedLink":
        if self._matrix is not None:
            if self._matrix in device.drivers:
                raise ValueError("a Matrix is scanning this chain: use that, or deinit() it first")
            if not any(other._holds(self._pins) for other in device.drivers):
                self._connect(self._facts, self._roles, list(self._pins), self._open_link)
            self._matrix = None
        return live(self._link)
