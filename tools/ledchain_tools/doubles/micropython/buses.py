"""`machine.SPI` and `machine.SoftSPI`: what the ports share, and the RP2's own."""

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip import mcu
from ledchain_tools.doubles.micropython.pins import Pin

if False:
    from typing import Any


def pin_numbers(pins: "dict[str, Any]") -> "dict[str, int]":
    """The GPIO of each role in a driver's constructor call, where a bus stands for its pins."""
    return {
        role: pin if isinstance(pin, int) else pin.sck if role == "clock" else pin.mosi
        for role, pin in pins.items()
    }


class Bus:
    """A subclass supplies `_set_rate(baudrate)`, which sets `baudrate`, and `_half_ns()`."""

    MSB, LSB = 1, 0
    _set_rate: "Any"
    _half_ns: "Any"
    _function = mcu.SPI
    _byte_gap = 0.0  # with phase 0, in half clocks
    sck: int
    mosi: int
    miso: "int | None"
    baudrate = polarity = phase = 0
    bits = 8
    _lsb_first = False

    def write(self, data: "Any") -> None:
        self.write_readinto(data, bytearray(len(bytes(data))))

    def write_readinto(self, data: "Any", into: "Any") -> None:
        called()
        self._shift(bytes(data), into)

    def deinit(self) -> None:
        called()

    def _settings(self) -> str:
        return "baudrate=%d, polarity=%d, phase=%d" % (self.baudrate, self.polarity, self.phase)

    def _wiring(self) -> str:
        return "sck=%d, mosi=%d, miso=%s" % (self.sck, self.mosi, self.miso)

    def _configure(self, baudrate: int, polarity: int, phase: int, bits: int, first: int) -> None:
        """-1 leaves a setting as it is."""
        if baudrate != -1:
            self._set_rate(baudrate)
        self.polarity = self.polarity if polarity == -1 else polarity
        self.phase = self.phase if phase == -1 else phase
        self.bits = self.bits if bits == -1 else bits
        self._lsb_first = self._lsb_first if first == -1 else first == self.LSB
        called().put(self.sck, self.polarity, self._function)

    def _take_pins(self) -> None:
        for pin in (self.sck, self.mosi):
            current().route(pin, mcu.SPI)
            current().put(pin, 0, mcu.SPI)

    def _shift(self, data: bytes, into: "Any") -> None:
        board, function, half = current(), self._function, self._half_ns()
        places = range(self.bits) if self._lsb_first else range(self.bits - 1, -1, -1)
        for at, byte in enumerate(data):
            read = 0
            for bit in places:
                if self.phase:
                    board.put(self.sck, 1 - self.polarity, function)
                board.put(self.mosi, byte >> bit & 1, function)
                board.hold(half)
                if self.miso in board.inputs:
                    read |= board.get(self.miso or 0) << bit
                board.put(self.sck, self.polarity ^ self.phase ^ 1, function)
                board.hold(half)
                board.put(self.sck, self.polarity, function)
            into[at] = read & 255
            if not self.phase:
                board.hold(self._byte_gap * half)
        # Some controllers do not keep the last bit on the line.
        if function == mcu.SPI and "mosi_idle" in board.state:
            board.put(self.mosi, board.state["mosi_idle"], function)


class SoftSPI(Bus):
    _function = mcu.SIO
    _pin: "Any" = Pin

    def __init__(
        self, baudrate: int = 500_000, *, sck: "Any", mosi: "Any", miso: "Any", **mode: int
    ) -> None:
        pin = self._pin
        self.sck = pin(sck, pin.OUT, value=mode.get("polarity", 0)).number
        self.mosi = pin(mosi, pin.OUT).number
        self.miso = pin(miso, pin.IN).number
        if mode.pop("bits", 8) != 8:
            raise ValueError("bits must be 8")
        self.init(baudrate, **mode)

    def __repr__(self) -> str:
        return "SoftSPI(%s, %s)" % (self._settings(), self._wiring())

    def init(
        self, baudrate: int = -1, polarity: int = -1, phase: int = -1, *, firstbit: int = -1
    ) -> None:
        self._configure(baudrate, polarity, phase, -1, firstbit)

    def _set_rate(self, baudrate: int) -> None:
        self._half_us = -(-500_000 // baudrate)
        self.baudrate = 500_000 // self._half_us

    def _half_ns(self) -> float:
        return 1000.0 * self._half_us + 400


def peripheral_hz() -> int:
    board = current()
    return int(board.hz if board.state.get("peripherals_follow") else 48_000_000)


class SPI(Bus):
    """An Arm PL022, which pauses between bytes with phase 0."""

    _byte_gap = 3.0

    def __init__(
        self,
        id: int = 0,
        baudrate: int = 1_000_000,
        *,
        sck: "Any" = None,
        mosi: "Any" = None,
        miso: "Any" = None,
        **mode: int,
    ) -> None:
        if id not in (0, 1):
            raise ValueError("SPI(%d) doesn't exist" % id)
        self._id = id
        self.sck = Pin((18, 10)[id] if sck is None else sck).number
        self.mosi = Pin((19, 11)[id] if mosi is None else mosi).number
        self.miso = None if miso is None else Pin(miso).number
        for name, pin, place in (("SCK", self.sck, 2), ("MOSI", self.mosi, 3)):
            if (pin & 3, pin >> 3 & 1) != (place, id):
                raise ValueError("bad %s pin" % name)
        self._take_pins()
        self.init(baudrate=baudrate, **mode)

    def __repr__(self) -> str:
        return "SPI(%d, %s, bits=%d, %s)" % (self._id, self._settings(), self.bits, self._wiring())

    def init(
        self,
        *,
        baudrate: int = -1,
        polarity: int = -1,
        phase: int = -1,
        bits: int = -1,
        firstbit: int = -1,
    ) -> None:
        if firstbit == self.LSB:
            raise NotImplementedError("LSB")
        self._configure(baudrate, polarity, phase, bits, firstbit)

    def _set_rate(self, baudrate: int) -> None:
        self._divider = 2 * -(-peripheral_hz() // (2 * baudrate))  # even, and never too fast
        self.baudrate = peripheral_hz() // self._divider

    def _half_ns(self) -> float:
        return self._divider * 0.5e9 / peripheral_hz()
