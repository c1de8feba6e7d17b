"""Building blocks for replacing rp2040py's peripherals."""

from collections.abc import Callable
from typing import Any

from rp2040py.peripherals.peripheral import atomic_update


class Registers:
    """Registers that keep what is written, and tell `on_write`."""

    def __init__(self, resets: dict[int, int], on_write: Callable[[], None]) -> None:
        self.values = dict(resets)
        self._on_write = on_write

    def read_uint32(self, offset: int) -> int:
        return self.values.get(offset & 0xFFF, 0)

    def write_uint32_atomic(self, offset: int, value: int, kind: int) -> None:
        new = atomic_update(self.read_uint32(offset), kind, value) if kind else value
        self.values[offset] = new & 0xFFFFFFFF
        self._on_write()


class Watched:
    """One of rp2040py's peripherals, with a call after each write to it."""

    def __init__(self, inner: Any, after: Callable[[int], None]) -> None:
        self.read_uint32 = inner.read_uint32
        self._write = inner.write_uint32_atomic
        self._after = after

    def write_uint32_atomic(self, offset: int, value: int, kind: int) -> None:
        self._write(offset, value, kind)
        self._after(offset)
