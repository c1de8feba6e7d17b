"""The Pico's pins on a bench. rp2040py's SPI drives no pin, and its PWM is too slow to use."""

from collections import defaultdict
from functools import partial
from typing import Any

from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.pico.clocks import Clocks
from ledchain_tools.pico.pwm import Pwm
from ledchain_tools.pico.registers import Watched
from ledchain_tools.pico.spi import SpiPins

_SPI, _PWM = 1, 4
_GPIO_IN = 4  # in SIO
_GPIOS = 30


class Pads:
    def __init__(self, mcu: Any, clocks: Clocks, bench: Bench) -> None:
        self._gpio = mcu.gpio
        self._clock = mcu.clock
        self._bench = bench
        #: Nanoseconds that have passed for the processor alone.
        self.skipped = 0.0
        #: A mask of pins whose edges the bench has had ahead of time, and until when.
        self.ahead = 0, 0.0
        self._functions = [31] * _GPIOS
        self._routed: dict[int, int] = defaultdict(int)
        self._waves: dict[int, tuple[float, float]] = {}
        self._last_pad = 0
        self._last_bus = 0
        self._pwm = Pwm(mcu, clocks, self._update_waves)
        self._buses = [SpiPins(mcu, number, clocks, self._spi_level) for number in range(2)]
        devices = mcu.peripherals
        devices[0x40050] = self._pwm
        devices[0x40014] = Watched(devices[0x40014], self._after_routing)
        devices[0x4001C] = Watched(devices[0x4001C], self._after_pad)
        for number, address in enumerate((0x4003C, 0x40040)):
            devices[address] = Watched(devices[address], partial(self._after_bus, number))
        for pin in range(_GPIOS):
            self._gpio[pin].add_listener(partial(self._on_state, pin))
        self._sio = mcu.sio
        self._read_sio, mcu.sio.read_uint32 = mcu.sio.read_uint32, self._on_sio_read
        clocks.on_change.append(self._update_waves)
        bench.drive = lambda pin, level: self._gpio[pin].set_input_value(bool(level))

    @property
    def now(self) -> float:
        time: float = self._clock.nanos - self.skipped
        return time

    def last_touched(self, what: str, role: str) -> int:
        """The pin whose pad was last written, or the pin with `role` on the last SPI bus set up."""
        if what == "pad":
            return self._last_pad
        return self._spi_pins(self._last_bus, 2 if role == "clock" else 3)[0]

    def routed_to(self, function: int) -> int:
        """A mask of the pins that have this function."""
        return self._routed[function]

    def _on_state(self, pin: int, state: int, before: int) -> None:
        if self._gpio[pin].ctrl & 31 not in (_SPI, _PWM):
            time, (pins, until) = self.now, self.ahead
            if until > time and pins >> pin & 1:
                time = until
            self._bench.edge(time, pin, int(state) if state < 2 else None)

    def _on_sio_read(self, offset: int) -> Any:
        """An output reads as it is driven, which rp2040py leaves out."""
        value = self._read_sio(offset)
        if offset != _GPIO_IN:
            return value
        outputs = self._sio.gpio_output_enable
        return value & ~outputs | self._sio.gpio_value & outputs

    def _after_pad(self, offset: int) -> None:
        self._last_pad = offset // 4 - 1

    def _after_bus(self, number: int, offset: int) -> None:
        if offset == 0:
            self._last_bus = number
            self._buses[number].rest()

    def _after_routing(self, offset: int) -> None:
        pin = offset >> 3
        if pin >= _GPIOS or self._functions[pin] == self._gpio[pin].function_select:
            return
        self._routed[self._functions[pin]] &= ~(1 << pin)
        self._functions[pin] = self._gpio[pin].function_select
        self._routed[self._functions[pin]] |= 1 << pin
        self._waves.pop(pin, None)
        if self._functions[pin] == _PWM:
            self._update_waves()
        elif self._functions[pin] == _SPI:
            self._buses[pin >> 3 & 1].rest()
        else:
            self._on_state(pin, self._gpio[pin].value, 0)

    def _spi_pins(self, number: int, place: int) -> list[int]:
        pins = range(8 * number + place, _GPIOS, 16)
        return [
            pin for low in pins for pin in (low, low + 4) if self._functions[pin:][:1] == [_SPI]
        ]

    def _spi_level(self, number: int, place: int, level: int | None) -> int:
        """Drive one of a bus's pins, or with None read it."""
        for pin in self._spi_pins(number, place):
            if level is None:
                return int(self._gpio[pin].input_value)
            self._bench.edge(self.now, pin, level)
        return 0

    def _update_waves(self) -> None:
        for pin in (pin for pin in range(_GPIOS) if self._functions[pin] == _PWM):
            wave = self._pwm.wave(pin)
            if wave and self._waves.get(pin) != wave:
                self._waves[pin] = wave
                self._bench.wave(self.now, pin, *wave)
            elif not wave:  # a stopped slice holds its level
                self._waves.pop(pin, None)
                self._bench.advance(self.now)
                self._bench.edge(self.now, pin, self._bench.levels.get(pin) or 0)
