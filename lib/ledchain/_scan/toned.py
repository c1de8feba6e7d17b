"""What lies between any picture and its scanner: keeping gamma and dimming up to date."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    from ledchain._seams.scan import Scanner

    Self = TypeVar("Self", bound="Toned")


class Toned:
    """A link that keeps the frame on show, so that it can be toned afresh.

    A subclass supplies `_take`, `_tabulate` and `_send`.
    """

    _gamma = _scale = 0.0  # what the tables were made for
    _shown_bits = 0

    def open(
        self: "Self", opener: "Callable[[], Scanner]", brightness: float, gamma: float
    ) -> "Self":
        self.scanner = scanner = opener()
        self.name = scanner.name
        self._started = False
        try:
            self.set_tone(brightness, gamma)
        except BaseException:
            scanner.close()
            raise
        return self

    @property
    def baudrate(self) -> int:
        return self.scanner.baudrate

    def busy(self) -> bool:
        return self.scanner.busy()

    def close(self) -> None:
        self.scanner.close()

    def set_tone(self, brightness: float, gamma: float) -> None:
        """The frame that is being shown changes at once."""
        self.scanner.ready()
        self.scanner.dim(brightness)
        if gamma != self._gamma or self._is_stale():
            self._retone(gamma)
        if self._started:
            self._send()

    def show(self) -> None:
        self.scanner.ready()
        if self._is_stale():
            self._retone(self._gamma)
        self._take()
        self._started = True
        self._send()

    def _is_stale(self) -> bool:
        return self.scanner.scale != self._scale or self.scanner.bits != self._shown_bits

    def _retone(self, gamma: float) -> None:
        scale, bits = self.scanner.scale, self.scanner.bits
        self._shown_bits = 0  # in case the tables are left half made
        # However dim, the top level stays lit.
        self._tabulate(max(1, scale * ((1 << bits) - 1)) if scale else 0, bits, gamma)
        self._scale, self._shown_bits, self._gamma = scale, bits, gamma

    def _tabulate(self, ceiling: float, bits: int, gamma: float) -> None:
        """The picture's top level is to be shown as `ceiling`, of that many bits."""
        raise NotImplementedError

    def _take(self) -> None:
        """Copy the picture."""
        raise NotImplementedError

    def _send(self) -> None:
        raise NotImplementedError
