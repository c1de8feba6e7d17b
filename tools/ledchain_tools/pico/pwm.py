"""The PWM block's registers and counters. `rgbmatrix` times its bit planes by their interrupt."""

from collections.abc import Callable
from typing import Any

from rp2040py.irq import IRQ

from ledchain_tools.pico.clocks import Clocks
from ledchain_tools.pico.registers import Registers

_SLICES, _SLICE_BYTES = 8, 20
_CSR, _DIV, _CTR, _CC, _TOP = range(0, _SLICE_BYTES, 4)
_INTR, _INTE, _INTF, _INTS = range(0xA4, 0xB4, 4)
_ENABLED, _A_INVERTED = 1, 4  # in CSR
_ROUNDING = 1e-6  # of a count


class Pwm(Registers):
    """Counters are brought up to date when they are looked at, and only count upwards."""

    def __init__(self, mcu: Any, clocks: Clocks, on_write: Callable[[], None]) -> None:
        bases = range(0, _SLICES * _SLICE_BYTES, _SLICE_BYTES)
        resets = {base + at: to for base in bases for at, to in ((_DIV, 16), (_TOP, 0xFFFF))}
        super().__init__(resets, on_write)
        self._mcu, self._clocks = mcu, clocks
        self._counts = [0.0] * _SLICES
        self._counted_to = 0.0
        self._wrapped = 0
        self._alarm = mcu.clock.create_alarm(self._on_wrap)

    def wave(self, pin: int) -> tuple[float, float] | None:
        """The period and the high time of a pin's output; None while its slice is stopped."""
        number, channel = pin >> 1 & 7, pin & 1
        control, counts = self._of(number, _CSR), self._of(number, _TOP) + 1
        high = min(self._of(number, _CC) >> 16 * channel & 0xFFFF, counts)
        if control & _A_INVERTED << channel:
            high = counts - high
        count_ns = self._count_ns(number)
        return (counts * count_ns, high * count_ns) if control & _ENABLED else None

    def read_uint32(self, offset: int) -> int:
        self._count()
        number, register = divmod(offset, _SLICE_BYTES)
        if number < _SLICES and register == _CTR:
            return int(self._counts[number])
        if offset == _INTS:
            return self._interrupts()
        return self._wrapped if offset == _INTR else super().read_uint32(offset)

    def write_uint32_atomic(self, offset: int, value: int, kind: int) -> None:
        self._count()
        super().write_uint32_atomic(offset, value, kind)
        number, register = divmod(offset, _SLICE_BYTES)
        if number < _SLICES and register == _CTR:
            self._counts[number] = self.values[offset] & 0xFFFF
        elif offset == _INTR:
            self._wrapped &= ~value
        self._signal()

    def _of(self, number: int, register: int) -> int:
        return self.values.get(number * _SLICE_BYTES + register, 0)

    def _count_ns(self, number: int) -> float:
        return (self._of(number, _DIV) or 4096) / 16 * 1e9 / self._clocks.system_hz

    def _running(self) -> list[int]:
        return [number for number in range(_SLICES) if self._of(number, _CSR) & _ENABLED]

    def _interrupts(self) -> int:
        return self._wrapped & self.values.get(_INTE, 0) | self.values.get(_INTF, 0)

    def _count(self) -> None:
        passed, self._counted_to = self._mcu.clock.nanos - self._counted_to, self._mcu.clock.nanos
        for number in self._running() if passed else ():
            count = self._counts[number] + passed / self._count_ns(number) + _ROUNDING
            wraps, self._counts[number] = divmod(count, self._of(number, _TOP) + 1)
            self._wrapped |= bool(wraps) << number

    def _on_wrap(self) -> None:
        self._count()
        self._signal()

    def _signal(self) -> None:
        self._mcu.set_interrupt(IRQ.PWM_WRAP, bool(self._interrupts()))
        awaited = self.values.get(_INTE, 0) & ~self._wrapped
        waits = [
            max(0.0, self._of(number, _TOP) + 1 - self._counts[number]) * self._count_ns(number)
            for number in self._running()
            if awaited >> number & 1
        ]
        if waits:
            self._alarm.schedule(max(1.0, min(waits)))
        else:
            self._alarm.cancel()
