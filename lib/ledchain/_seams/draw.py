"""Pictures: what their calls take."""

from collections.abc import Sequence
from typing import TypedDict


class Font(TypedDict, total=False):
    font_name: str
    size: int


class GridLayout(TypedDict, total=False):
    serpentine: bool
    tiles: Sequence[int]
    serpentine_tiles: bool
    rotation: int
    mirror_x: bool
    mirror_y: bool
