"""A chain of clocked chips, and who has its pins.

It can lend them all to a Matrix, and takes them back afterwards. Chains with latches of their own
take turns on a clock or data pin: each frame fills the whole chain, whatever was shifted before.
"""

from ledchain._core import device, port
from ledchain._core.device import live
from ledchain._core.levels import LevelDevice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledchain._scan import Scan
    from ledchain._scan.channel_pin import ChannelPin
    from ledchain._seams import ClockedLink, Closable, Facts, Gpio, Roles
    from ledchain._seams.scan import Scanner


class Chain(LevelDevice):
    """A subclass supplies `_open_link`, `_free_bus` and `_scanner`, and calls `_start_chain`."""

    #: The most bits that a Matrix on this chain may have.
    _MATRIX_BITS = 8

    _link: "ClockedLink | None"
    _matrix: "device.Device | None" = None
    _chips: int
    #: The chains that have its clock or data pin too, and whether it has let go of those.
    _sharers: "Sequence[Chain]" = ()
    _gave_way = False
    _parked_latch: "Closable | None" = None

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

        return ChannelPin(self, self._checked_index(channel), self._top_level)

    def deinit(self) -> None:
        """Turn the LEDs off, and give back the pins and all other hardware, a Matrix's too."""
        matrix, self._matrix = self._matrix, None
        if matrix is not None:
            matrix.deinit()
        if self._link is not None:
            self._take_turn()
        super().deinit()

    def _open_link(self) -> "ClockedLink":
        """Called again when the chain is next used after a Matrix."""
        raise NotImplementedError

    def _free_bus(self) -> None:
        """Let go of the clock and data pins until the link is next used."""
        raise NotImplementedError

    def _scanner(self, scan: "Scan") -> "Callable[[], Scanner]":
        """What opens a scanner once the pins are free. A scan that cannot work is refused now."""
        raise NotImplementedError

    def _start_chain(self, facts: "Facts", pins: "Roles", spi: "Gpio") -> None:
        """An SPI bus stands for the data and clock pins, and is not taken from anyone."""
        self._facts, self._roles, self._pins = facts, pins, list(pins.values())
        if spi is not None:
            facts["shared"], self._roles = ["data", "clock"], dict(pins, data=spi, clock=spi)
        self._join()

    def _join(self) -> None:
        def open_link() -> "ClockedLink":
            self._find_sharers()
            for other in self._sharers:
                other._find_sharers()
            self._take_turn()
            return self._open_link()

        staying = [other for other in device.drivers if not self._displaces(other)]
        shared = [role for other in staying for role in self._roles_held_by(other)]
        facts = dict(self._facts, shared=shared) if shared else self._facts
        self._open_on_pins(facts, self._roles, list(self._pins), open_link)

    def _roles_held_by(self, other: "device.Device") -> "list[str]":
        return [role for role, pin in self._roles.items() if other._holds([pin])]

    def _can_share(self, role: str, pin: "Gpio") -> bool:
        return role in ("data", "clock") and self._roles[role] == pin

    def _displaces(self, other: "device.Device") -> bool:
        if not isinstance(other, Chain):
            return other._holds(self._pins)
        common = [(role, self._roles[role]) for role in self._roles_held_by(other)]
        return not all(self._can_share(*each) and other._can_share(*each) for each in common)

    def _find_sharers(self) -> None:
        others = [each for each in device.drivers if each is not self and each._holds(self._pins)]
        self._sharers = [other for other in others if isinstance(other, Chain)]

    def _take_turn(self) -> None:
        for other in self._sharers:
            other._give_way()
        if self._parked_latch:
            self._parked_latch.close()
        self._gave_way, self._parked_latch = False, None

    def _give_way(self) -> None:
        if self._link is None or self._gave_way:
            return
        self.wait()
        self._free_bus()
        if self.transport == "pio":  # its state machine has gone, and the latch must not float
            latch = self._roles.get("latch", self._roles.get("strobe"))
            self._parked_latch = port.pins().Output(latch, 0)
        self._gave_way = True

    def _for_digits(self) -> "tuple[int, int]":
        self._live()
        return 8, self._top_level

    def _tell_picture(self, kind: str, items: "list[int]") -> None:
        self._tell({"picture": kind, "leds": items})

    def _offer(self) -> "tuple[Facts, Roles, int]":
        """For a Matrix: the chips, their pins, and the most bits."""
        if self._matrix is None:
            self._live()
        return self._facts, self._roles, self._MATRIX_BITS

    def _lend(self, matrix: "device.Device") -> None:
        self.deinit()
        self._matrix = matrix

    def _take_back(self) -> None:
        """Apart from `_live`, where its generator would cost an allocation for each frame."""
        if self._matrix in device.drivers:
            raise ValueError("a Matrix is scanning this chain: use that, or deinit() it first")
        if not any(self._displaces(other) for other in device.drivers):
            self._join()
        self._matrix = None

    def _live(self) -> "ClockedLink":
        if self._matrix is not None:
            self._take_back()
        link = live(self._link)
        if self._sharers:
            self._take_turn()
        return link
