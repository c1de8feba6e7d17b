"""`busio`."""

from ledchain_tools.doubles import current
from ledchain_tools.doubles.chip import unwired
from ledchain_tools.doubles.chip.spi import Pl022
from ledchain_tools.doubles.circuitpython import Pin, PinUser


class _Lockable:
    _locked = False

    def try_lock(self) -> bool:
        was_free, self._locked = not self._locked, True
        return was_free

    def unlock(self) -> None:
        self._locked = False

    def _check_locked(self) -> None:
        if not self._locked:
            raise RuntimeError("Function requires lock")


class _Controller(Pl022):
    """The RP2040's, on any pins. CircuitPython runs it from the system clock."""

    def __init__(self, sck: int, mosi: int, miso: int | None) -> None:
        self.sck, self.mosi, self.miso = sck, mosi, miso
        current().state["peripherals_follow"] = True
        self._take_pins()
        self.configure(250_000, 0, 0, 8)

    def configure(self, baudrate: int, polarity: int, phase: int, bits: int) -> None:
        self._configure(baudrate, polarity, phase, bits, self.MSB)


class SPI(PinUser, _Lockable):
    def __init__(self, clock: Pin, MOSI: Pin, MISO: Pin | None = None) -> None:
        self.sck, self.mosi, *miso = self._claim(*filter(None, (clock, MOSI, MISO)))
        self._controller = _Controller(self.sck, self.mosi, miso[0] if miso else None)

    @property
    def frequency(self) -> int:
        return self._controller.baudrate

    def configure(
        self, *, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8
    ) -> None:
        self._check_locked()
        self._controller.configure(baudrate, polarity, phase, bits)

    def write(self, buffer: bytes, *, start: int = 0, end: int | None = None) -> None:
        data = bytes(buffer)[start:end]
        self.write_readinto(data, bytearray(len(data)))

    def write_readinto(self, out_buffer: bytes, in_buffer: bytearray) -> None:
        self._check_open()
        self._check_locked()
        self._controller.write_readinto(out_buffer, in_buffer)


class I2C(unwired.I2C, _Lockable):
    writeto_then_readfrom = unwired.I2C.writeto


class UART(unwired.UART):
    in_waiting = property(unwired.UART._waiting)
