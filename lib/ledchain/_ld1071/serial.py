"""LD1071s from an SPI bus or by bit-bang, with STROBE on a plain pin."""

from array import array

from ledchain._core import WHOLE, port
from ledchain._core.transports import open_bus
from ledchain._ld1071 import FRAME, Frame, loops

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledchain._seams import Gpio, Roles, Table

# Buses send each byte's highest bit first, so every byte is mirrored.
_NIBBLES = b"\x00\x08\x04\x0c\x02\x0a\x06\x0e\x01\x09\x05\x0d\x03\x0b\x07\x0f"
_MIRRORED = bytes([_NIBBLES[byte & 15] << 4 | _NIBBLES[byte >> 4] for byte in range(256)])


def _paced(move: "Callable[[int], None]", baudrate: int) -> "Callable[[int], None]":
    """A slow clock is asked for because of the wires, so single edges slow down with it."""
    if baudrate >= 500_000:
        return move
    sleep_us, half_us = port.timer().sleep_us, -(-500_000 // baudrate)

    def paced(level: int) -> None:
        sleep_us(half_us)
        move(level)
        sleep_us(half_us)

    return paced


class Ld1071Serial:
    """Any pin call takes longer than the chip's strobe times, so none needs a delay."""

    can_tear = True
    on_break: "Callable[[], None] | None" = None

    def __init__(self, pins: "Roles", spi: "Gpio", frame: Frame, baudrate: int) -> None:
        self.name = "bitbang" if spi is None else "spi"
        self.shown = frame.words
        self._wire = bytearray(2 * len(frame.words))
        starts = range(2 * frame.first, 2 * (frame.first + 16 * frame.stride), 2 * frame.stride)
        self._outputs = [memoryview(self._wire)[at : at + 2 * frame.chips] for at in starts]
        self._copies = self._encoded([FRAME] * (frame.chips - 1))
        self._command = self._encoded([FRAME])
        self._strobe_pin = port.pins().Output(pins["strobe"], 0)
        try:
            if spi is None:
                self._bus = port.bitbang().Bus(pins["data"], pins["clock"], baudrate)
            else:
                self._bus = open_bus(spi, baudrate)
            self.baudrate = self._bus.rate()
        except BaseException:
            self._strobe_pin.close()
            raise
        self._strobe = _paced(self._strobe_pin.set, baudrate)
        self._clock = _paced(self._bus.hold, baudrate)

    def send(self, words: "Table") -> None:
        self.shown[WHOLE] = words
        loops.mirror(words, self._wire, _MIRRORED)
        bus, strobe = self._bus, self._strobe
        self._retake()
        bus.write(self._copies)  # even if empty, this idles a clock that another device left high
        strobe(1)
        bus.write(self._command)
        strobe(0)
        for output in self._outputs:
            bus.write(output)
            self.pulse()
        strobe(1)
        bus.write(b"\0")
        self._clock(1)
        strobe(0)
        self.pulse()
        self.pulse()
        self._clock(0)

    def shift(self, words: "Sequence[int]", strobe: int) -> None:
        if strobe:
            self._bus.write(b"")
        self._strobe(strobe)
        self._bus.write(self._encoded(words))
        self._strobe(0)

    def pulse(self) -> None:
        self._strobe(1)
        self._strobe(0)

    def tick(self) -> None:
        self._clock(1)
        self._clock(0)

    def rest(self) -> None:
        self._retake()
        self._strobe(0)
        self._clock(0)

    def free_bus(self) -> None:
        self._bus.close()

    def busy(self) -> bool:
        return False

    def close(self) -> None:
        self._bus.close()
        self._strobe_pin.close()

    def _retake(self) -> None:
        self._strobe_pin.retake(0)
        self._bus.retake()

    def _encoded(self, words: "Sequence[int]") -> bytearray:
        wire = bytearray(2 * len(words))
        loops.mirror(array("H", words), wire, _MIRRORED)
        return wire
