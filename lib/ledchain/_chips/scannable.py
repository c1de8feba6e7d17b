"""A chain that can lend its pins to a Matrix, and takes them back once that is released."""

from ledchain._chips import device
from ledchain._chips.opening import start

if False:
    from typing import Any


def with_bus(facts: "dict[str, Any]", pins: "dict[str, Any]", spi: "Any") -> "dict[str, Any]":
    """The pins by role, where an SPI bus, noted in `facts` as shared, stands for two of them."""
    if spi is None:
        return pins
    facts["shared"] = ["data", "clock"]
    return dict(pins, data=spi, clock=spi)


class Scannable(device.Device):
    """A subclass supplies `_scanner(scan)`, which returns a function that opens a scanner.

    It raises at once for a scan that cannot work; see _transports/scan.py. The function is called
    once the chain has given up its hardware. The `connect` given to `_start` is called again when
    the chain is next used.
    """

    #: The most bits that a Matrix on this chain may have.
    _MATRIX_BITS = 8
    _scanner: "Any"
    _matrix: "Any" = None
    _chips: int

    @property
    def chips(self) -> int:
        return self._chips

    @property
    def baudrate(self) -> int:
        """The data clock in use, which is at most the one asked for."""
        return int(self._live().baudrate)

    def _start(self, *wiring: "Any") -> None:
        self._wiring = wiring
        start(self, *wiring)

    def _lend(self, matrix: device.Device) -> None:
        self.deinit()
        self._matrix = matrix

    def _live(self) -> "Any":
        if self._matrix is not None:
            if self._matrix._link is not None:
                raise ValueError("a Matrix is scanning this chain: use that, or deinit() it first")
            if not any(pin in other._pins for other in device._open for pin in self._pins):
                self._start(*self._wiring)
            self._matrix = None
        return super()._live()

    def deinit(self) -> None:
        """Turn the LEDs off, and give back the pins and all other hardware, a Matrix's too."""
        matrix, self._matrix = self._matrix, None
        if matrix is not None:
            matrix.deinit()
        super().deinit()
