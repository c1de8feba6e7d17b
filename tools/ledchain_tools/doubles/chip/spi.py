"""SPI controllers."""

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip import pads

if False:
    from typing import Any


class Bus:
    """A subclass supplies `_set_rate(baudrate)`, which sets `baudrate`, and `_half_ns()`."""

    MSB, LSB = 1, 0
    _set_rate: "Any"
    _half_ns: "Any"
    _function = pads.SPI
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
            current().route(pin, pads.SPI)
            current().put(pin, 0, pads.SPI)

    def _shift(self, data: bytes, into: "Any") -> None:
        """Only the bytes that could matter to an LED go edge by edge; the rest just take time."""
        board, function, half = current(), self._function, self._half_ns()
        wires, places = board.wires, range(len(data))
        byte_ns = (2 * self.bits + (0 if self.phase else self._byte_gap)) * half
        pins = self.sck, self.mosi
        if not any(wires.is_watched(pin) or wires.strays.expects(pin) for pin in pins):
            places = wires.strays.bytes_to_hear(self.mosi, data, 2 * half, byte_ns)
            memoryview(into)[: len(data)] = bytes(len(data))
        done = 0
        for at in places:
            if at > done:
                self._pass((at - done) * byte_ns)
            into[at], done = self._clock_out(data[at], half), at + 1
        if done < len(data):
            self._pass((len(data) - done) * byte_ns)
        # Some controllers do not keep the last bit on the line.
        if function == pads.SPI and "mosi_idle" in board.state:
            board.put(self.mosi, board.state["mosi_idle"], function)

    def _pass(self, ns: float) -> None:
        current().put(self.mosi, 0, self._function)
        current().hold(ns)

    def _clock_out(self, byte: int, half: float) -> int:
        """Returns the byte that comes in meanwhile."""
        board, function, read = current(), self._function, 0
        for bit in range(self.bits) if self._lsb_first else range(self.bits - 1, -1, -1):
            if self.phase:
                board.put(self.sck, 1 - self.polarity, function)
            board.put(self.mosi, byte >> bit & 1, function)
            board.hold(half)
            if self.miso in board.inputs:
                read |= board.get(self.miso or 0) << bit
            board.put(self.sck, self.polarity ^ self.phase ^ 1, function)
            board.hold(half)
            board.put(self.sck, self.polarity, function)
        if not self.phase:
            board.hold(self._byte_gap * half)
        return read & 255


def peripheral_hz() -> int:
    board = current()
    return int(board.hz if board.state.get("peripherals_follow") else 48_000_000)


class Pl022(Bus):
    """The RP2's, an Arm PL022, which pauses between bytes with phase 0."""

    _byte_gap = 3.0

    def _set_rate(self, baudrate: int) -> None:
        self._divider = 2 * -(-peripheral_hz() // (2 * baudrate))  # even, and never too fast
        self.baudrate = peripheral_hz() // self._divider

    def _half_ns(self) -> float:
        return self._divider * 0.5e9 / peripheral_hz()
