"""Clocked chips: how their bytes reach the pins."""

from array import array
from collections.abc import Callable, Sequence
from typing import Protocol

from ledchain._seams import (
    ClockedLink,
    Items,
    Table,
)


class ClockLimits(Protocol):
    """A clocked chip's shortest times, in nanoseconds."""

    clock_low: int
    clock_high: int
    latch_setup: int
    latch_pulse: int


class ShiftTimes(ClockLimits, Protocol):
    enable_pulse: int


class ChainLink(ClockedLink, Protocol):
    def free_bus(self) -> None:
        """Let go of the clock and data pins. They are taken again when they are next needed."""


class ShiftLink(ChainLink, Protocol):
    def send(self, frame: bytearray) -> None:
        """Take a copy, shift it in and latch it."""

    def nudge(self, byte: int) -> None:
        """Shift one byte in, latch nothing, and return when that is done."""


class Ld1071Link(ChainLink, Protocol):
    """All but `send` return when they are done."""

    #: Whether an exception can stop it in mid-frame.
    can_tear: bool
    #: It calls this, before it goes on, if it finds that it has lost its pins or part of a frame.
    on_break: Callable[[], None] | None
    #: The words that were last sent.
    shown: "array[int]"

    def send(self, words: "array[int]") -> None:
        """Send a frame's words with their Global Latch."""

    def shift(self, words: Sequence[int], strobe: int) -> None:
        """Clock words out, least significant bit first, with STROBE at that level."""

    def pulse(self) -> None:
        """Pulse STROBE."""

    def tick(self) -> None:
        """Make one clock."""

    def rest(self) -> None:
        """Put the pins at their idle levels."""


class Viewed(Protocol):
    """A driver that a View stands on."""

    transport: str
    background: bool

    @property
    def busy(self) -> bool: ...
    def show(self) -> None: ...
    def deinit(self) -> None: ...


class Dimmable(Viewed, Protocol):
    brightness: float


class Segments(Viewed, Protocol):
    """A driver that Digits can stand on."""

    def __len__(self) -> int: ...
    def _put(self, index: int, level: int) -> None: ...
    def _for_digits(self) -> tuple[int, int]:
        """The items that each digit has, and the top level."""

    def _tell_picture(self, kind: str, items: list[int]) -> None:
        """Tell the emulator which items make the picture. -1 is none."""


class SweepKernel(Protocol):
    @property
    def sweep(self) -> Callable[..., None]:
        """Its twin takes the registers by their address."""


class Ld1071Kernel(Protocol):
    def load(
        self, levels: Sequence[int], table: Table | None, words: Table, at: int, stride: int, /
    ) -> None: ...
    def mirror(self, words: Table, wire: bytearray, table: bytes, /) -> None: ...
    def scatter(self, levels: Items, places: Table, stream: Table, bits: int, /) -> None: ...
