"""Live input: what a Receiver or a Player feeds, and where its bytes come from."""

from typing import Protocol

from ledchain._seams import Bytes, Closable, Items


class SlotKernel(Protocol):
    def copy(self, to: bytearray, at: int, data: Bytes, start: int, count: int, /) -> None: ...
    def clear(self, to: bytearray, /) -> None: ...
    def holds(self, data: Bytes, start: int, wanted: Bytes, count: int, /) -> bool: ...
    def recolour(self, to: bytearray, slots: bytearray, start: int, plan: bytes, /) -> None: ...
    def rescale(self, to: Items, slots: bytearray, start: int, bits: int, /) -> None: ...
    def add_up(self, sums: bytearray, data: Bytes, start: int, count: int, /) -> None: ...


class Leds(Protocol):
    """Any driver, or a part or view of one."""

    auto_write: bool

    def __len__(self) -> int: ...
    def show(self) -> None: ...


class Inflated(Protocol):
    """What a compressed block holds. Bad data raises ValueError, EOFError or OSError(EINVAL)."""

    def readinto(self, slots: memoryview, /) -> int:
        """Fills them all, unless the block has ended."""


class Source(Closable, Protocol):
    @property
    def data(self) -> Bytes: ...
    @property
    def sender(self) -> str | None: ...
    def receive(self) -> int:
        """Set `data` and `sender`, and return how many bytes came: -1 if nothing has."""

    def wait(self) -> None:
        """Pause for a few milliseconds at most."""


class NetworkSource(Source, Protocol):
    def reply(self, data: Bytes) -> None:
        """Send to where the last datagram came from."""

    def own_address(self) -> str: ...
