"""Ways to show what the models saw.

A `Scene` is the light of each chain in wire order. `arranging.arrange` makes `View`s of it, and
each output draws those.
"""

from collections.abc import Sequence
from itertools import chain
from math import ceil, pi, sin, tau
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ledchain_tools.models.base import Colour, Picture, glow

Scene = list[tuple[str, Picture]]  # a title and a picture for each chain
Shape = Literal["strip", "grid", "ring", "digits"]
Rows = Sequence[Sequence[Colour | None]]  # None is a gap
Light = NDArray[np.uint8]  # the last axis has red, green and blue

DARK = 0, 0, 0

_GAMMA = 2.2
_SEEN = np.rint(255 * np.linspace(0, 1, 256) ** (1 / _GAMMA)).astype(np.uint8)
_SEEN_GLOW = np.rint(np.outer(_SEEN, _SEEN[list(glow(1))] / 255)).astype(np.uint8)


class View(NamedTuple):
    """LEDs in their shape. A strip or a ring is one row; a ring runs clockwise from its top.

    Digits have a row each, in the order of `digits.PARTS`.
    """

    title: str
    shape: Shape
    width: int
    height: int
    #: The red, green and blue of each place, row by row.
    data: bytes
    #: The places that have no LED.
    gaps: tuple[int, ...]
    #: Whether the LEDs have colours of their own, or all `glow` in one.
    coloured: bool
    hint: str = ""

    @classmethod
    def of(cls, title: str, rows: Rows, shape: Shape, coloured: bool = True) -> "View":
        cells = list(chain.from_iterable(rows))
        data = bytes(chain.from_iterable([colour or DARK for colour in cells]))
        gaps = tuple([place for place, colour in enumerate(cells) if colour is None])
        return cls(title, shape, len(rows[0]), len(rows), data, gaps, coloured)

    @property
    def light(self) -> Light:
        """A row for each place."""
        return np.frombuffer(self.data, np.uint8).reshape(-1, 3)

    @property
    def rows(self) -> Rows:
        cells: list[Colour | None] = [(r, g, b) for r, g, b in self.light.tolist()]
        for place in self.gaps:
            cells[place] = None
        return [cells[y * self.width : (y + 1) * self.width] for y in range(self.height)]

    def size(self, fold: int) -> tuple[float, float]:
        """The width and height that `places` fill, when each takes a square of one unit."""
        if self.shape == "ring":
            return (2 * self._radius + 1,) * 2
        if self.shape == "strip":
            return min(self.width, fold), ceil(self.width / fold)
        return self.width, self.height

    def places(self, fold: int) -> NDArray[np.float64]:
        """The x and y of each, from the top left. Only a strip goes on a new line after `fold`."""
        numbers = np.arange(self.width * self.height, dtype=np.float64)
        if self.shape == "ring":
            angles = tau * numbers / self.width
            return self._radius * np.column_stack([1 + np.sin(angles), 1 - np.cos(angles)])
        y, x = np.divmod(numbers, fold if self.shape == "strip" else self.width)
        return np.column_stack([x, y])

    @property
    def _radius(self) -> float:
        return 0.5 / sin(pi / self.width) if self.width > 1 else 0.0


def as_seen(light: Light, coloured: bool, unlit: int = 0) -> Light:
    """An LED's light is linear in its level, and a screen's is not.

    A single colour goes by its strongest part alone: when it is dim the others round away. The
    grey of an `unlit` LED shows through a dim one, which changes no hue.
    """
    seen: Light = _SEEN[light] if coloured else _SEEN_GLOW[light.max(-1)]
    grey: NDArray[np.int_] = (255 - seen.max(-1, keepdims=True).astype(int)) * unlit // 255
    return (seen + grey).astype(np.uint8)
