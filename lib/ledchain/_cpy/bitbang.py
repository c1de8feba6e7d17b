"""Clock and data on any two pins."""

import sys

from ledchain._cpy import Output, is_opened
from ledchain._cpy.timer import sleep_us

TYPE_CHECKING = False
if TYPE_CHECKING:
    from bitbangio import SPI

    from ledchain._seams import Bytes, Gpio


def registers() -> None:
    """These runtimes have no native code that could write GPIO registers quickly."""


def can_write(spi: "SPI") -> bool:
    """From 10.1, bitbangio takes success for failure, and gives up before its first clock.

    The bus must be locked.
    """
    if sys.implementation.version >= (10, 1):
        try:
            spi.write(b"\0")
        except OSError:
            return False
    return True


def _native(data: "Gpio", clock: "Gpio", baudrate: int) -> "SPI | None":
    """A bus that shifts in C, or None where there is none for these pins."""
    if is_opened(data) or is_opened(clock):
        return None
    try:
        import bitbangio

        spi = bitbangio.SPI(clock, data)
    except (ImportError, NotImplementedError):  # a small build, or Linux
        return None
    spi.try_lock()
    spi.configure(baudrate=baudrate)
    if can_write(spi):
        return spi
    spi.deinit()
    return None


class Bus:
    """A pin has one owner here, so a bus that was closed for another opens again when used."""

    _is_open = False

    def __init__(self, data: "Gpio", clock: "Gpio", baudrate: int) -> None:
        self._pins, self._baudrate = (data, clock), baudrate
        self._half_us = -(-500_000 // baudrate) if baudrate < 500_000 else 0
        self._open()

    def _open(self) -> None:
        data, clock = self._pins
        self._spi = _native(data, clock, self._baudrate)
        if not self._spi:
            self._clock = Output(clock, 0)
            try:
                self._data = Output(data, 0)
            except BaseException:
                self._clock.close()
                raise
        self._is_open = True

    def rate(self) -> int:
        """The fastest that the clock can go; the processor may well be slower."""
        return min(self._baudrate, 500_000)

    def write(self, frame: "Bytes") -> None:
        if not self._is_open:
            self._open()
        if self._spi:
            self._spi.write(frame)
            return
        data, clock, half_us = self._data.io, self._clock.io, self._half_us
        clock.value = False  # Ctrl-C may have left it high, which would cost the first bit
        for byte in frame:
            for mask in b"\x80\x40\x20\x10\x08\x04\x02\x01":
                data.value = byte & mask != 0
                if half_us:
                    sleep_us(half_us)
                clock.value = True
                if half_us:
                    sleep_us(half_us)
                clock.value = False

    def hold(self, level: int) -> None:
        if not self._is_open:
            self._open()
        if self._spi:  # it keeps its pins, so the level at which its clock idles is changed
            self._spi.configure(baudrate=self._baudrate, polarity=level)
        else:
            self._clock.set(level)

    def retake(self) -> None:
        if self._is_open and not self._spi:
            self._clock.retake(0)
            self._data.retake(0)

    def close(self) -> None:
        if not self._is_open:
            return
        self._is_open = False
        if self._spi:
            self._spi.deinit()
        else:
            self._data.close()
            self._clock.close()
