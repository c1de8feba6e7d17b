"""Shift registers from an SPI bus or by bit-bang, with the latch on a plain pin."""

from ledchain._ports import port

if False:
    from typing import Any

    from ledchain._chips.shift import ShiftLimits


class ShiftSerial:
    """Any pin call takes longer than these chips' latch times, so none needs a delay."""

    def __init__(
        self,
        data: "Any",
        clock: "Any",
        latch: "Any",
        spi: "Any",
        baudrate: int,
        limits: "ShiftLimits",
    ) -> None:
        self.name = "bitbang" if spi is None else "spi"
        self._probe = bytearray(1)
        self._latch = port("pins").Output(latch, 0)
        try:
            if spi is None:
                self._bus = port("bitbang").Bus(data, clock, baudrate)
            else:
                # A bus's clock is square, so each half must last as long as the longer limit.
                fastest = 500_000_000 // max(limits.clock_low, limits.clock_high)
                self._bus = port("spi").Bus(spi, min(baudrate, fastest))
        except BaseException:
            self._latch.close()
            raise

    @property
    def baudrate(self) -> int:
        return int(self._bus.rate())

    def send(self, frame: bytearray) -> None:
        self._bus.write(frame)
        try:
            self._latch.set(1)
        finally:  # Ctrl-C must not leave the latch open
            self._latch.set(0)

    def nudge(self, byte: int) -> None:
        self._probe[0] = byte
        self._bus.write(self._probe)

    def busy(self) -> bool:
        return False

    def close(self) -> None:
        self._bus.close()
        self._latch.close()
