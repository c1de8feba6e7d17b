"""Levels as bit planes in wire order, in two buffers: one is scanned while the other is filled."""

import sys

from ledchain._kernels import kernel

if False:
    from typing import Any


class Planes:
    def __init__(self, levels: "Any", rows: int, bits: int) -> None:
        self.streams = [bytearray(len(levels) // 8 * bits) for _ in range(2)]
        self._levels, self._rows, self._bits = levels, rows, bits
        self._size = 1 if isinstance(levels, bytearray) else 2
        self._split = kernel("grey").split
        self._native: Any = None
        if sys.implementation.name == "circuitpython" and self._size == 1:
            try:
                from ledchain._ports.cpy_planes import Splitter

                self._native = Splitter(levels, self.streams, rows, bits)
            except ImportError:
                pass

    def fill(self, stream: int) -> bytearray:
        """Put the levels as they are now in one of `streams`, and return it."""
        if self._native:
            self._native.split(stream)
        else:
            self._split(self._levels, self.streams[stream], self._rows, self._bits, self._size)
        return self.streams[stream]
