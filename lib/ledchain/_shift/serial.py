"""Shift registers from an SPI bus or by bit-bang, with the latch on a plain pin."""

from ledchain._core import port
from ledchain._core.transports import open_bus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Gpio, Roles
    from ledchain._seams.chains import ClockLimits
    from ledchain._seams.ports import Bus


class ShiftSerial:
    """Any pin call takes longer than these chips' latch times, so none needs a delay."""

    def __init__(self, pins: "Roles", spi: "Gpio", baudrate: int, limits: "ClockLimits") -> None:
        self.name = "bitbang" if spi is None else "spi"
        self._probe = bytearray(1)
        self.latch = port.pins().Output(pins["latch"], 0)
        try:
            if spi is None:
                self._bus: Bus = port.bitbang().Bus(pins["data"], pins["clock"], baudrate)
                self.writer = self._bus.write, False
            else:
                # A bus's clock is square, so each half must last as long as the longer limit.
                fastest = 500_000_000 // max(limits.clock_low, limits.clock_high)
                self._bus = bus = open_bus(spi, min(baudrate, fastest))
                self.writer = bus.writer()
        except BaseException:
            self.latch.close()
            raise

    @property
    def baudrate(self) -> int:
        return self._bus.rate()

    def retake(self) -> None:
        self.latch.retake(0)
        self._bus.retake()

    def send(self, frame: bytearray) -> None:
        self.retake()
        self._bus.write(frame)
        try:
            self.latch.set(1)
        finally:  # Ctrl-C must not leave the latch open
            self.latch.set(0)

    def nudge(self, byte: int) -> None:
        self._probe[0] = byte
        self._bus.write(self._probe)

    def free_bus(self) -> None:
        self._bus.close()

    def busy(self) -> bool:
        return False

    def close(self) -> None:
        self._bus.close()
        self.latch.close()
