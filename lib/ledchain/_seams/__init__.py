"""The seams between the library's parts, as types. Here are the values that all of them take.

Only type checkers read this package: everything imports it under `TYPE_CHECKING`.
"""

from array import array
from collections.abc import Sequence
from typing import Any, Literal, Protocol, TypeAlias


class Array(Protocol):
    """An array of numpy's or ulab's, or one of numpy's numbers."""

    def tolist(self) -> object: ...


#: A GPIO number, a `machine.Pin`, a `board` pin or a `DigitalInOut`: each runtime has its own.
Pin: TypeAlias = object
#: A `machine.SPI` or `SoftSPI`, or a `busio.SPI` or `bitbangio.SPI`.
Spi: TypeAlias = object
Whole: TypeAlias = int | Array
Colour: TypeAlias = Whole | Sequence[Whole]
Bytes: TypeAlias = bytes | bytearray | memoryview
Picture: TypeAlias = Bytes | Array
PaletteName: TypeAlias = Literal["rainbow", "fire", "ocean", "forest", "ice", "sunset"]
Palette: TypeAlias = Picture | PaletteName
Levels: TypeAlias = Sequence[Whole] | Picture
Place: TypeAlias = tuple[Whole, Whole]
#: A pin or a bus in the port's own form. Only the port looks inside.
Gpio: TypeAlias = Any
#: One-byte or two-byte items, or the words for a state machine.
Items: TypeAlias = "bytearray | array[int]"


class Closable(Protocol):
    def close(self) -> None: ...


#: What the emulator is told about a driver's chips, and their pins by role.
Facts: TypeAlias = dict[str, object]
Roles: TypeAlias = dict[str, Gpio]


class Link(Closable, Protocol):
    @property
    def name(self) -> str: ...
    def busy(self) -> bool: ...


class ClockedLink(Link, Protocol):
    @property
    def baudrate(self) -> int: ...


Target: TypeAlias = bytearray | memoryview
Table: TypeAlias = "array[int]"
