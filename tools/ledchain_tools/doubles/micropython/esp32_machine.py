"""MicroPython's `machine` on the ESP32, ESP32-S3 and ESP32-C3."""

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip.power import DEEPSLEEP_RESET, PWRON_RESET, WDT_RESET, reset_cause  # noqa: F401
from ledchain_tools.doubles.micropython import bitstream as _bitstream
from ledchain_tools.doubles.micropython import buses, i2s, pins, timer
from ledchain_tools.doubles.micropython.adc import Esp32Adc as ADC  # noqa: F401
from ledchain_tools.doubles.micropython.esp32 import OlderRMT
from ledchain_tools.doubles.micropython.extras import (  # noqa: F401
    I2C,
    RTC,
    UART,
    Signal,
    TouchPad,
    disable_irq,
    enable_irq,
    time_pulse_us,
    unique_id,
)
from ledchain_tools.doubles.micropython.machine import idle as idle
from ledchain_tools.doubles.micropython.machine import mem32 as mem32
from ledchain_tools.doubles.micropython.power import (  # noqa: F401
    WDT,
    deepsleep,
    lightsleep,
    reset,
    soft_reset,
)

if False:
    from typing import Any

SoftI2C = I2C
_APB_HZ = 80_000_000  # what the port takes its peripheral clock to be
_TRANSACTION = 4092  # bytes
_BETWEEN_TRANSACTIONS_NS = 10_000  # assumed: an interrupt handler starts the next one
_PIN_WRITE_NS = 60  # assumed, for a call of gpio_set_level()


def _slowdown() -> float:
    """Below 80 MHz the peripherals run on the processor's clock, which the port ignores."""
    return max(1.0, _APB_HZ / current().hz)


def freq(hz: "int | None" = None) -> "int | None":
    board = called()
    if hz is None:
        return board.hz
    allowed = [mhz for mhz in (20, 40, 80, 160, 240) if mhz <= board.profile.top_mhz]
    if hz // 1_000_000 not in allowed:
        raise ValueError("frequency must be one of %s MHz" % allowed)
    board.hz = hz // 1_000_000 * 1_000_000
    return None


class Pin(pins.BasePin):
    IN, OUT = 1, 3
    PULL_DOWN, PULL_UP = 1, 2
    IRQ_RISING, IRQ_FALLING = 1, 2

    def __repr__(self) -> str:
        return "Pin(%d)" % self.number

    def init(
        self, mode: "int | None" = None, pull: "int | None" = -1, *, value: "Any" = None
    ) -> None:
        if mode == Pin.OUT and self.number not in current().profile.outputs:
            raise ValueError("pin can only be input")
        self._set_mode(mode, value)
        if pull != -1:
            self._set_pull(pull)


class PWM(pins.BasePwm):
    """An LEDC channel. The jitter of its fractional divider is left out."""

    def __init__(
        self, dest: "Any", freq: int = 5000, duty: int = 512, *, duty_u16: int = -1
    ) -> None:
        board, pin = current(), Pin(dest).number
        self._taken = board.state.setdefault("pwm_pins", set())
        if len(self._taken | {pin}) > board.profile.pwm_channels:
            raise RuntimeError("out of PWM channels:%d" % board.profile.pwm_channels)
        super().__init__(pin, freq, duty << 6 if duty_u16 < 0 else duty_u16)
        self._taken.add(pin)

    def duty(self, duty: "int | None" = None) -> "int | None":
        """Out of 1,023."""
        if duty is None:
            return self._duty >> 6
        return self.duty_u16(65535 if duty == 1023 else duty << 6)

    def duty_u16(self, duty: "int | None" = None) -> "int | None":
        if duty is not None and not 0 <= duty <= 65535:
            raise ValueError("duty_u16 must be from 0 to 65536")
        return super().duty_u16(duty)

    def deinit(self) -> None:
        self._taken.discard(self._pin)
        super().deinit()

    def _tune(self, hz: int) -> None:
        if not 0 < hz <= _APB_HZ // 2:
            raise ValueError("frequency must be from 1Hz to 40MHz")
        self._bits: int = min(len(bin(_APB_HZ // hz)) - 3, current().profile.pwm_bits)
        self._period_ns = 1e9 / hz

    def _high_ns(self) -> float:
        duty = 65536 if self._duty == 65535 and current().profile.release >= 26 else self._duty
        return (duty >> 16 - self._bits) * self._period_ns / (1 << self._bits)


class Timer(timer.Timer):
    """There is one object for each hardware timer, whichever number leads to it."""

    _is_real: bool

    def __new__(cls, id: int, **settings: "Any") -> "Timer":
        board = current()
        release, count = board.profile.release, board.profile.timers
        if release >= 25 and not 0 <= id < count:
            raise ValueError("invalid Timer number")
        # A group, and a timer in it. A C3 has one in each of its two groups.
        place = (id & 1, 0) if count == 2 and release >= 24 else (id >> 1 & 1, id & 1)
        made: dict[tuple[int, int], Timer] = board.state.setdefault("timers", {})
        if place not in made:
            made[place] = object.__new__(cls)
            made[place]._is_real = place[1] < count // 2
        return made[place]

    def __init__(self, id: int, **settings: "Any") -> None:
        super().__init__(-1, **settings)

    def fire(self) -> None:
        if self._is_real:
            super().fire()
        else:
            self._stop()


class SoftSPI(buses.SoftSPI):
    """Asked for a 200th of the processor's clock or more, it runs with no delay at all."""

    MSB, LSB = 0, 1
    _pin = Pin

    def _set_rate(self, baudrate: int) -> None:
        super()._set_rate(baudrate)
        if baudrate >= current().hz // 200:
            self._half_us, self.baudrate = 0, current().hz // 200

    def _half_ns(self) -> float:
        return 1000.0 * self._half_us + 2 * _PIN_WRITE_NS


class SPI(buses.BaseSpi):
    """Takes the nearest clock, above or below. A long write is several DMA transactions."""

    MSB, LSB = 0, 1

    def __init__(self, id: int, baudrate: int = 500_000, **options: "Any") -> None:
        defaults = current().profile.buses
        if id not in defaults:
            raise ValueError("SPI(%d) doesn't exist" % id)
        self._id = id
        sck, mosi, miso = (
            options.pop(name, default)
            for name, default in zip(("sck", "mosi", "miso"), defaults[id])
        )
        self.sck, self.mosi = Pin(sck).number, Pin(mosi).number
        self.miso = None if miso is None else Pin(miso).number
        if not all(pin in current().profile.outputs for pin in (self.sck, self.mosi)):
            raise OSError("invalid configuration")
        self._open = False
        self.init(baudrate, **options)

    def __repr__(self) -> str:
        layout = "bits=%d, firstbit=%d" % (self.bits, self._lsb_first)
        return "SPI(id=%d, %s, %s, %s)" % (self._id, self._settings(), layout, self._wiring())

    def init(
        self,
        baudrate: int = -1,
        *,
        polarity: int = -1,
        phase: int = -1,
        bits: int = -1,
        firstbit: int = -1,
    ) -> None:
        if not self._open:
            self._open = True
            self._take_pins()
        self._configure(baudrate, polarity, phase, bits, firstbit)

    def deinit(self) -> None:
        self._open = False
        for pin in (self.sck, self.mosi):
            Pin(pin, Pin.IN)

    def write_readinto(self, data: "Any", into: "Any") -> None:
        if not self._open:
            raise OSError("transfer on deinitialized SPI")
        data = bytes(data)
        if not data:
            raise ValueError("buffer too short")
        for at in range(0, len(data), _TRANSACTION):
            current().hold(_BETWEEN_TRANSACTIONS_NS)
            self._shift(data[at : at + _TRANSACTION], memoryview(into)[at:])

    def _set_rate(self, baudrate: int) -> None:
        below = max(1, _APB_HZ // baudrate)
        self._divider = min((below, below + 1), key=lambda by: abs(_APB_HZ // by - baudrate))
        self.baudrate = _APB_HZ // self._divider

    def _half_ns(self) -> float:
        return self._divider * 0.5e9 / _APB_HZ * _slowdown()


def bitstream(pin: "Any", encoding: int, timing: "Any", data: "Any") -> None:
    """It neither makes the pin an output nor adds a reset gap."""
    if OlderRMT.bitstream_channel() is None:
        step, scale = 1e9 / current().hz, 1.0
    else:
        step, scale = 25.0, _slowdown()
    _bitstream.send(Pin(pin).number, encoding, timing, data, lambda ns: ns // step * step * scale)


def __getattr__(name: str) -> "type[i2s.I2S]":
    profile = current().profile
    if name != "I2S" or (profile.chip == "ESP32C3" and profile.release < 25):
        raise AttributeError("module 'machine' has no attribute '%s'" % name)
    return i2s.I2S
