"""`machine.SPI` and `machine.SoftSPI`."""

from ledchain_tools.doubles import called, current, mcu
from ledchain_tools.doubles.pins import Pin

if False:
    from typing import Any


class _Bus:
    _function = mcu.SIO
    _half_ns: float
    _byte_gap = 0.0  # in half clocks
    sck: int
    mosi: int
    miso: "int | None"
    baudrate = polarity = phase = 0

    def __repr__(self) -> str:
        settings = type(self).__name__, self.baudrate, self.polarity, self.phase
        pins = self.sck, self.mosi
        return "%s(baudrate=%d, polarity=%d, phase=%d, sck=%d, mosi=%d)" % (settings + pins)

    def init(self, *, baudrate: int = -1, polarity: int = -1, phase: int = -1) -> None:
        if baudrate != -1:
            self._set_rate(baudrate)
        self.polarity = self.polarity if polarity == -1 else polarity
        self.phase = self.phase if phase == -1 else phase
        called().put(self.sck, self.polarity, self._function)

    def write(self, data: "Any") -> None:
        self.write_readinto(data, bytearray(len(bytes(data))))

    def write_readinto(self, data: "Any", into: "Any") -> None:
        board, function, half = called(), self._function, self._half_ns
        for at, byte in enumerate(bytes(data)):
            read = 0
            for bit in range(7, -1, -1):
                if self.phase:
                    board.put(self.sck, 1 - self.polarity, function)
                board.put(self.mosi, byte >> bit & 1, function)
                board.hold(half)
                read = read << 1 | (0 if self.miso is None else board.get(self.miso))
                board.put(self.sck, self.polarity ^ self.phase ^ 1, function)
                board.hold(half)
                board.put(self.sck, self.polarity, function)
            into[at] = read
            if not self.phase:
                board.hold(self._byte_gap * half)

    def deinit(self) -> None:
        called()

    def _set_rate(self, baudrate: int) -> None:
        raise NotImplementedError


class SoftSPI(_Bus):
    def __init__(
        self, baudrate: int = 500_000, *, sck: "Any", mosi: "Any", miso: "Any", **mode: int
    ) -> None:
        self.sck, self.mosi, self.miso = Pin(sck).number, Pin(mosi).number, Pin(miso).number
        Pin(sck, Pin.OUT, value=mode.get("polarity", 0))
        Pin(mosi, Pin.OUT)
        Pin(miso, Pin.IN)
        self.init(baudrate=baudrate, **mode)

    def _set_rate(self, baudrate: int) -> None:
        half_us = -(-500_000 // baudrate)
        self.baudrate, self._half_ns = 500_000 // half_us, 1000.0 * half_us + 400


class SPI(_Bus):
    _function = mcu.SPI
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
        self.sck = Pin((18, 10)[id] if sck is None else sck).number
        self.mosi = Pin((19, 11)[id] if mosi is None else mosi).number
        self.miso = None if miso is None else Pin(miso).number
        for name, pin, place in (("SCK", self.sck, 2), ("MOSI", self.mosi, 3)):
            if (pin & 3, pin >> 3 & 1) != (place, id):
                raise ValueError("bad %s pin" % name)
            current().route(pin, mcu.SPI)
            current().put(pin, 0, mcu.SPI)
        self.init(baudrate=baudrate, **mode)

    def _set_rate(self, baudrate: int) -> None:
        divider = 2 * -(-24_000_000 // baudrate)  # an even divider of the 48 MHz clock
        self.baudrate, self._half_ns = 48_000_000 // divider, divider * 500 / 48
