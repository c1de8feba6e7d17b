"""Scans: what lights rows in turn."""

from collections.abc import Iterable
from typing import Protocol, TypeAlias

from ledchain._seams import ClockedLink, Items, Pin, Table

#: A HUB75 panel's rgb and address pins, then its clock, latch and enable.
PanelPins: TypeAlias = tuple[Iterable[Pin] | None, Iterable[Pin] | None, Pin, Pin, Pin]


class Scanner(ClockedLink, Protocol):
    """A link that lights rows in turn. Nothing is lit before `send`, or after `close`."""

    #: The bits that it shows, and the part of the dimming that it leaves to the levels.
    bits: int
    scale: float
    refresh_rate: float
    duty: float

    def ready(self) -> None:
        """Follow the system clock, before each frame. It may change `bits` and `scale`."""

    def dim(self, brightness: float) -> None: ...
    def send(self) -> None:
        """Show the scan's levels from the next refresh on."""

    def refresh(self) -> None: ...


class GreyKernel(Protocol):
    def tone(self, picture: Items, order: Table | None, table: Items, to: Items, /) -> None: ...
    def tone_wide(
        self, picture: Items, order: Table | None, table: Items, to: Items, shift: int, /
    ) -> None: ...
    def spread(
        self, values: bytearray, places: Table, table: Table, to: Items, size: int, /
    ) -> None: ...
    def split(self, levels: Items, to: bytearray, rows: int, bits: int, size: int, /) -> None: ...


class PlaneKernel(Protocol):
    def split(self, to: bytearray, picture: bytearray, order: Table, plan: Table, /) -> None: ...
    def reroute(self, stream: bytearray, count: int, routes: bytes, /) -> None: ...
