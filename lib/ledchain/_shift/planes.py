"""Levels as bit planes in wire order, in two buffers: one is scanned while the other is filled."""

from ledchain._core import CIRCUITPYTHON

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._scan import Scan
    from ledchain._seams import Items


class Planes:
    def __init__(self, levels: "Items", rows: int, bits: int) -> None:
        from ledchain._scan.grey import kernel  # which a colour panel has no RAM to spare for

        self._split = kernel.split
        self.streams = [bytearray(len(levels) // 8 * bits) for _ in range(2)]
        self._levels, self._rows, self._bits = levels, rows, bits
        self._size = 1 if isinstance(levels, bytearray) else 2
        self._native = None
        if CIRCUITPYTHON and isinstance(levels, bytearray):
            try:
                from ledchain._shift.planes_cpy import Splitter

                self._native = Splitter(levels, self.streams, rows, bits)
            except ImportError:
                pass

    def fill(self, stream: int) -> bytearray:
        """Put the levels as they are now in one of `streams`, and return it."""
        if self._native is not None:
            self._native.split(stream)
        else:
            self._split(self._levels, self.streams[stream], self._rows, self._bits, self._size)
        return self.streams[stream]


class ParallelPlanes:
    """For several data lines."""

    def __init__(self, scan: "Scan", bits: int) -> None:
        self.streams = [bytearray(scan.rows * bits * scan.channels) for _ in range(2)]
        self._convert = scan.convert

    def fill(self, stream: int) -> bytearray:
        self._convert(self.streams[stream])
        return self.streams[stream]


def planes_for(scan: "Scan", bits: int) -> "Planes | ParallelPlanes":
    return ParallelPlanes(scan, bits) if scan.lines else Planes(scan.levels, scan.rows, bits)
