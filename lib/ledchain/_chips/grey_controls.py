"""The attributes that a Matrix and a chain with `bits` share."""

from ledchain._chips.checks import number

if False:
    from typing import Any


class GreyControls:
    """While `_scanned`, the live link is a Grey. An on/off chain has only the values."""

    _scanned = True
    _live: "Any"
    _bits: int
    _brightness: float
    _gamma: float

    @property
    def bits(self) -> int:
        """Levels go from 0 to `2**bits - 1`."""
        return self._bits

    @property
    def shown_bits(self) -> int:
        """How many of those bits reach the LEDs: all of them, with PIO."""
        return int(self._live().scanner.bits) if self._scanned else 1

    @property
    def refresh_rate(self) -> float:
        """In Hz. Without PIO or a timer, it is that of `refresh()` called in a tight loop."""
        return float(self._live().scanner.refresh_rate) if self._scanned else 0.0

    @property
    def gamma(self) -> float:
        """The power that levels are raised to; 2.2 makes a ramp look even. It shows at once."""
        return self._gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        value = number("gamma", value, 0.1, 10)
        link = self._live()
        if self._scanned:
            link.set_tone(self._brightness, value)
        self._gamma = value

    def refresh(self) -> None:
        """Scan the last frame once, on a board with no PIO or timer to; otherwise do nothing."""
        link = self._live()
        if self._scanned:
            link.scanner.refresh()
