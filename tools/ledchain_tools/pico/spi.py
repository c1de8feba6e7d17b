"""Pin edges and timing for one of the RP2040's SPI controllers, an Arm PL022."""

from collections.abc import Callable, Iterator
from typing import Any

from ledchain_tools.pico.clocks import Clocks

_MISO, _SCK, _MOSI = 0, 2, 3  # a pin's place in its group of four
_CR0, _CPSR = 0x00, 0x10
# With phase 0 the controller pulses its frame signal between words: one and a half clocks.
_GAP_HALVES = 3


class SpiPins:
    def __init__(
        self, mcu: Any, number: int, clocks: Clocks, pin: Callable[[int, int, int | None], int]
    ) -> None:
        self._spi = mcu.spi[number]
        self._number = number
        self._clocks = clocks
        self._pin = pin
        self._alarm = mcu.clock.create_alarm(self._step)
        self._steps: Iterator[float] | None = None
        self._mosi = self._read = 0
        self._spi.on_transmit = self._transmit

    def rest(self) -> None:
        """Show the idle levels, after a change of mode or of pins."""
        if self._steps is None:
            self._pin(self._number, _SCK, self._spi.read_uint32(_CR0) >> 6 & 1)
            self._pin(self._number, _MOSI, self._mosi)

    def _transmit(self, word: int) -> None:
        self._steps = self._shift(word)
        self._step()

    def _step(self) -> None:
        wait = next(self._steps or iter(()), None)
        if wait is None:
            self._steps = None
            self._spi.complete_transmit(self._read)
        else:
            self._alarm.schedule(wait)

    def _shift(self, word: int) -> Iterator[float]:
        control = self._spi.read_uint32(_CR0)
        idle, phase = control >> 6 & 1, control >> 7 & 1
        divider = self._spi.read_uint32(_CPSR) * (1 + (control >> 8 & 255))
        half = divider * 0.5e9 / self._clocks.peripheral_hz
        pin, number = self._pin, self._number
        self._read = 0
        for bit in range(control & 15, -1, -1):
            self._mosi = word >> bit & 1
            pin(number, _SCK, idle ^ phase)
            pin(number, _MOSI, self._mosi)
            yield half
            self._read = self._read << 1 | pin(number, _MISO, None)
            pin(number, _SCK, idle ^ phase ^ 1)
            yield half
        pin(number, _SCK, idle)
        if not phase:
            yield _GAP_HALVES * half
