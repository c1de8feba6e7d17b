"""Pictures: what their calls take, and their kernels."""

from collections.abc import Sequence
from os import PathLike
from typing import Protocol, TypeAlias, TypedDict

from ledchain._seams import Array, Bytes, Items, Table, Target

#: The LED for each pixel, or the name of a WLED ledmap.json.
Map: TypeAlias = Sequence[int] | Array | str | PathLike[str]
#: A picture's planes, their number, width and height, and their top level.
Shape: TypeAlias = tuple[Items, int, int, int, int]


class Font(Protocol):
    """`ledchain.font`, or a module that font_to_py made."""

    def height(self) -> int: ...
    def hmap(self) -> bool: ...
    def reverse(self) -> bool: ...
    def get_ch(self, ch: str, /) -> tuple[Bytes, int, int]: ...


class GridLayout(TypedDict, total=False):
    serpentine: bool
    columns: bool
    tiles: Sequence[int]
    serpentine_tiles: bool
    rotation: int
    mirror_x: bool
    mirror_y: bool
    map: Map | None


class Plane(Protocol):
    """What shapes are drawn on. It clips."""

    def pixel(self, x: int, y: int, level: int, /) -> object: ...
    def hline(self, x: int, y: int, width: int, level: int, /) -> None: ...
    def fill_rect(self, x: int, y: int, width: int, height: int, level: int, /) -> None: ...


class WeaveKernel(Protocol):
    def weave(self, raw: Target, order: Table | None, planes: Bytes, size: int, /) -> None: ...
    def unweave(self, raw: Bytes, planes: Target, size: int, /) -> None: ...


class TextKernel(Protocol):
    def stamp(self, on: Items, plan: Table, bits: Bytes, wide: int, x: int, y: int, /) -> None: ...


class RowLoop(Protocol):
    def __call__(
        self, on: Items, to: int, kind: int, source: Bytes, at: int, parts: int, n: int, key: int, /
    ) -> None: ...


class BlitKernel(Protocol):
    @property
    def paste(self) -> RowLoop: ...
    @property
    def shade(self) -> RowLoop: ...
    def widen(self, planes: Target, words: Table, count: int, /) -> None: ...
