"""Lanes on CircuitPython, which has a native transpose from one buffer to another."""

from bitops import bit_transpose

from ledchain._ports.cpy_lanes import sender
from ledchain._transports.rz_lanes_pio import RzLanes

if False:
    from collections.abc import Callable
    from typing import Any

    from ledchain._transports.rz_timing import Timing


class Consecutive(RzLanes):
    """`frame` has one lane after another."""

    _arm: "Any" = None
    _is_direct = False

    def __init__(self, pins: "list[Any]", size: int, timing: "Timing") -> None:
        super().__init__(pins, size, timing)
        self._wires = [self.frame, self._sent]  # the first is free
        del self.frame

    def __getattr__(self, name: str) -> bytearray:
        """`frame` is made when first needed, which with `shortcut` may be never."""
        if name != "frame":
            raise AttributeError(name)
        self.frame = bytearray(self._lanes * self._bit_times // 8)
        return self.frame

    @staticmethod
    def place(lane: int, byte: int, size: int) -> int:
        """Where a lane's byte goes in `frame`."""
        return lane * size + byte

    def send(self, source: "Any" = None) -> None:
        self._ready().send(bit_transpose(source or self.frame, self._wires[0], self._lanes))
        self._wires.reverse()

    def shortcut(self, source: "Any", show: "Callable[[], None]") -> "Callable[[], None]":
        """A `show` that sends `source` itself for as long as `set_direct` allows."""

        def slowly() -> None:
            if self._is_direct and self._machine:
                self.send(source)
                self._arm(self._machine)
            else:
                show()

        send, self._arm = sender(source, self._wires, self._lanes, slowly)
        return send

    def set_direct(self, is_direct: bool) -> None:
        self._is_direct = is_direct
        if self._arm and not is_direct:
            self._arm(None)

    def close(self) -> None:
        if self._arm:
            self._arm(None)
        super().close()
