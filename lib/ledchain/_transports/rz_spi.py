"""Single-wire pixels from an SPI bus's data line: each bit becomes 4 or 8 SPI bits.

A byte on the bus holds whole pixel bits, so it always ends with the line low.
"""

from ledchain._kernels import kernel
from ledchain._ports import port
from ledchain._transports.rz_timing import allows

if False:
    from typing import Any

    from ledchain._transports.rz_timing import Timing

_expand = kernel("rz_spi").expand
# SPI bits for each pixel bit, and the clock to ask for in quarters of the ideal one. The faster
# clocks are for buses with coarse dividers.
_TRIES = ((4, 4), (4, 5), (8, 4), (8, 5))
_PHASE = 1  # with phase 0, the RP2's controller pauses after each byte


def codes_for(timing: "Timing", rate: int, width: int) -> "bytes | None":
    """The SPI byte for each value of as many pixel bits as fit in one; None if none can do."""
    fits = [
        (zero, one)
        for zero in range(1, width)
        for one in range(zero + 1, width)
        if allows(timing, rate, zero, one, width)
    ]
    if not fits:
        return None
    ns = 1_000_000_000 // rate
    highs = min(fits, key=lambda fit: sum(abs(n * ns - aim) for n, aim in zip(fit, timing.aim)))
    shapes = [(1 << high) - 1 << width - high for high in highs]
    return bytes(shapes if width == 8 else [a << 4 | b for a in shapes for b in shapes])


class RzSpi:
    name = "spi"
    within_datasheet = True

    def __init__(self, spi: "Any", size: int, timing: "Timing") -> None:
        self.frame = bytearray(size)
        self._spi = spi
        self._timing = timing
        self._clock_hz = port("pins").clock_hz
        self._plan()

    def _plan(self) -> None:
        timing, rates = self._timing, []
        for width, quarters in _TRIES:
            asked = 1_000_000_000 // timing.aim[2] * width * quarters // 4
            bus = port("spi").Bus(self._spi, asked, _PHASE)
            rate = bus.rate()
            if codes := codes_for(timing, rate, width):
                break
            rates.append(str(rate))
        else:
            raise ValueError(
                "no clock of this SPI bus keeps the pulses in the table: it gave %s Hz"
                % ", ".join(rates)
            )
        # A reset on each side: the line may idle high, or carry another device's data.
        gap = timing.reset * 103 // 100 * rate // 8_000_000_000 + 1
        size = 2 * gap + width * len(self.frame)
        bus.check_unbroken(size)
        self._wire = bytearray(size)
        self._body = memoryview(self._wire)[gap:-gap]
        self._bus, self._codes, self._rate, self._hz = bus, codes, rate, self._clock_hz()

    def send(self) -> None:
        if self._clock_hz() != self._hz or self._bus.rate() != self._rate:
            self._plan()
        _expand(self._body, self.frame, self._codes)
        self._bus.write(self._wire)

    def busy(self) -> bool:
        return False

    def close(self) -> None:
        self._bus.close()
