"""Pulse-width modulators."""

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip import pads

if False:
    from collections.abc import Callable


class Modulator:
    """A subclass supplies `_tune(hz)`, which sets `_period_ns`, and `_high_ns()`."""

    _tune: "Callable[[int], None]"
    _high_ns: "Callable[[], float]"
    _period_ns: float

    def __init__(self, pin: int, freq: int, duty_u16: int) -> None:
        self._pin = pin
        self._duty = duty_u16
        self._tune(freq)
        called().route(pin, pads.PWM)
        self.duty_u16(duty_u16)

    def freq(self, hz: "int | None" = None) -> "int | None":
        called()
        if hz is None:
            return round(1e9 / self._period_ns)
        self._tune(hz)
        self.duty_u16(self._duty)
        return None

    def duty_u16(self, duty: "int | None" = None) -> "int | None":
        board = called()
        if duty is None:
            return self._duty
        self._duty = min(duty, 65535)
        for pin, function in board.functions.items():
            if function == pads.PWM and self._output_of(pin) == self._output_of(self._pin):
                board.wires.wave(board.now, pin, self._period_ns, self._high_ns())
        return None

    def _output_of(self, pin: int) -> int:
        """Pins on one output of the hardware have one duty."""
        return pin

    def deinit(self) -> None:
        called().put(self._pin, 0, pads.PWM)


class Slice(Modulator):
    """The RP2's."""

    def _output_of(self, pin: int) -> int:
        return pin & 15 if pin < 32 else 16 + (pin & 7)

    def _tune(self, hz: int) -> None:
        clock = current().hz
        if not 8 <= hz <= clock // 2:
            raise ValueError("freq too small" if hz < 8 else "freq too large")
        self._counts, self._count_ns = round(clock / hz), 1e9 / clock
        self._period_ns = self._counts * self._count_ns

    def _high_ns(self) -> float:
        return round(self._duty * self._counts / 65535) * self._count_ns
