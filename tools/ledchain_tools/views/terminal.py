"""LEDs drawn in a terminal, or as plain text anywhere else."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, inf

import numpy as np
from numpy.typing import NDArray
from rich.color import Color, ColorSystem
from rich.console import Console
from rich.segment import ControlType, Segment, Segments

from ledchain_tools.models.base import Colour
from ledchain_tools.views import Light, View, as_seen
from ledchain_tools.views.digits import PARTS, has_colon, lit_parts
from ledchain_tools.views.packing import Box, packed

_SYSTEMS = {
    "truecolor": ColorSystem.TRUECOLOR,
    "256": ColorSystem.EIGHT_BIT,
    "standard": ColorSystem.STANDARD,
}
_PLAIN, _BOLD, _YELLOW = "\x1b[0m", "\x1b[1m", "\x1b[33m"
_APART = 3
_UNLIT_DOT, _UNLIT_BLOCK = 58, 26
_HUES = ".BGCRMYW"
_PLAIN_FOLD = 64

# Each line of a digit: its characters, and whose they are. The last column is for a colon's sake.
_Stencil = tuple[tuple[str, str], ...]
_LARGE_DIGIT: _Stencil = (
    ("▄▀▀▀▄    ", "faaab    "),
    ("█   █  ▀ ", "f   b  : "),
    ("▄▀▀▀▄    ", "egggc    "),
    ("█   █  ▀ ", "e   c  : "),
    (" ▀▀▀  ▀  ", " ddd  .  "),
)
_SMALL_DIGIT: _Stencil = ((" _   ", " a   "), ("|_| :", "fgb :"), ("|_|. ", "edc. "))


def _letter(colour: Colour) -> str:
    """The initial of the nearest primary or secondary colour; lower case when it is dim."""
    top = max(colour)
    if not top:
        return "."
    red, green, blue = (2 * part > top for part in colour)
    letter = _HUES[4 * red + 2 * green + blue]
    return letter if top > 127 else letter.lower()


@lru_cache(1 << 15)
def _nearest_ink(colour: Colour, system: ColorSystem, behind: bool) -> str:
    codes = Color.from_rgb(*colour).downgrade(system).get_ansi_codes(foreground=not behind)
    return f"\x1b[{';'.join(codes)}m"


def _ink(colour: Colour, system: ColorSystem, behind: bool = False) -> str:
    if system is not ColorSystem.TRUECOLOR:
        return _nearest_ink(colour, system, behind)
    red, green, blue = colour
    return f"\x1b[{48 if behind else 38};2;{red};{green};{blue}m"


def _block(upper: Colour | None, lower: Colour | None, system: ColorSystem) -> str:
    """Two LEDs in one character."""
    if upper and lower:
        return f"{_ink(upper, system)}{_ink(lower, system, behind=True)}▀"
    if only := upper or lower:
        return f"{_PLAIN}{_ink(only, system)}{'▀' if upper else '▄'}"
    return f"{_PLAIN} "


@lru_cache(16)
def _ring_places(count: int) -> NDArray[np.int_]:
    """The smallest ring in which each LED has a cell of its own."""
    exact = View.of("", [[None] * count], "ring").places(count)
    radius, stretch = float(exact[0, 0]), 1.0
    while True:
        places: NDArray[np.int_] = np.rint((exact - radius) * stretch).astype(int)
        if len(np.unique(places, axis=0)) == count:
            return places + round(radius * stretch)
        stretch += 0.05


@dataclass
class _Leds:
    """A view at one size: dots, then half-blocks, then half-blocks of several LEDs each."""

    view: View
    columns: int
    system: ColorSystem | None
    scale: int = 0  # LEDs along one side of a cell; 0 for dots

    def __post_init__(self) -> None:
        self.scale = 0 if self.system else 1
        while self.size[0] > self.columns:
            self.scale += 1

    @property
    def title(self) -> str:
        return self.view.title + (f" (scaled 1:{self.scale})" if self.scale > 1 else "")

    @property
    def can_shrink(self) -> bool:
        return self.size[1] > 1

    def lines(self) -> Iterator[str]:
        if not self.view.data:
            return
        light, there = self._cells()
        if not (system := self.system):
            for row in _rows(light, there):
                yield "".join(_letter(each) if each else " " for each in row)
        elif self.scale:
            rows = _rows(as_seen(light, self.view.coloured, _UNLIT_BLOCK), there)
            rows.append([None] * len(rows[0]))
            for uppers, lowers in zip(rows[::2], rows[1::2], strict=False):
                yield "".join([_block(*pair, system) for pair in zip(uppers, lowers, strict=True)])
        else:
            rows = _rows(as_seen(light, self.view.coloured, _UNLIT_DOT), there)
            for row, marks in zip(rows, np.where(light.any(-1), "● ", "· "), strict=True):
                dots = zip(row, marks, strict=True)
                yield "".join([_ink(each, system) + mark if each else "  " for each, mark in dots])

    @property
    def size(self) -> tuple[int, int]:
        """In characters, without the title."""
        width, height = self.view.size(self._fold)
        if self.view.shape == "ring" and self.view.data:
            width, height = 1 + _ring_places(self.view.width).max(0)
        if not self.scale:
            return ceil(2 * width), ceil(height)
        return ceil(width / self.scale), ceil(height / self.scale / (2 if self.system else 1))

    @property
    def _fold(self) -> int:
        fit = self.columns if self.scale else self.columns // 2
        fit = fit if self.system else min(fit, _PLAIN_FOLD)
        return max(1, fit - fit % 8 or fit) * max(1, self.scale)

    def _cells(self) -> tuple[Light, NDArray[np.bool_]]:
        """The mean light in each, rounded up so that nothing lit goes dark; and which have LEDs."""
        view = self.view
        places = _ring_places(view.width) if view.shape == "ring" else view.places(self._fold)
        x, y = places.astype(int).T // max(1, self.scale)
        size = y.max() + 1, x.max() + 1
        cells = np.ravel_multi_index((y, x), size)
        counts = np.bincount(np.delete(cells, view.gaps), minlength=size[0] * size[1])
        sums = np.column_stack([np.bincount(cells, part, len(counts)) for part in view.light.T])
        means = np.ceil(sums / np.maximum(counts, 1)[:, None]).astype(np.uint8)
        return means.reshape(*size, 3), counts.reshape(size) > 0


def _rows(light: Light, there: NDArray[np.bool_]) -> list[list[Colour | None]]:
    return [
        [(r, g, b) if is_there else None for (r, g, b), is_there in zip(*row, strict=True)]
        for row in zip(light.tolist(), there.tolist(), strict=True)
    ]


@dataclass
class _Digits:
    """Five lines high, or three where there is no room or no colour. They wrap as text does."""

    view: View
    columns: int
    system: ColorSystem | None
    scale: int = 0

    @property
    def title(self) -> str:
        return self.view.title

    @property
    def size(self) -> tuple[int, int]:
        stencil, count, most = self._stencil, self.view.height, self._in_a_line
        return len(stencil[0][0]) * min(count, most), len(stencil) * ceil(count / most)

    @property
    def can_shrink(self) -> bool:
        return self._stencil is _LARGE_DIGIT

    def lines(self) -> Iterator[str]:
        digits, count = list(self._digits()), self._in_a_line
        for first in range(0, len(digits), count):
            yield from map("".join, zip(*digits[first : first + count], strict=True))

    @property
    def _stencil(self) -> _Stencil:
        return _LARGE_DIGIT if self.system and not self.scale else _SMALL_DIGIT

    @property
    def _in_a_line(self) -> int:
        return max(1, self.columns // len(self._stencil[0][0]))

    def _digits(self) -> Iterator[list[str]]:
        view = self.view
        seen = as_seen(view.light, view.coloured, _UNLIT_BLOCK).reshape(view.height, -1, 3).tolist()
        for digit, (row, lit) in enumerate(zip(view.rows, lit_parts(view.rows), strict=True)):
            inks = dict.fromkeys(lit, "")
            if self.system:
                wired = zip(PARTS, seen[digit], row, strict=True)
                inks = {part: _ink((r, g, b), self.system) for part, (r, g, b), led in wired if led}
            end = None if has_colon(view, digit) else -1
            lines = (zip(marks[:end], parts, strict=False) for marks, parts in self._stencil)
            yield ["".join(inks[p] + mark if p in inks else " " for mark, p in at) for at in lines]


_Drawing = _Leds | _Digits


def _plain(drawings: Sequence[_Drawing]) -> Iterator[Segment]:
    for each in drawings:
        lines = each.title, *map(str.rstrip, each.lines()), *filter(None, [each.view.hint])
        yield Segment("\n".join(lines) + "\n")


def _painted(drawings: Sequence[_Drawing], boxes: Sequence[Box], columns: int) -> Iterator[Segment]:
    rows: defaultdict[int, str] = defaultdict(str)
    for each, box in zip(drawings, boxes, strict=True):
        hint = [_YELLOW + each.view.hint[:columns]] if each.view.hint else []
        for y, line in enumerate([_BOLD + each.title[:columns], *each.lines(), *hint], box.top):
            rows[y] += f"\x1b[{box.left + 1}G{line}{_PLAIN}"
    for y in range(len(rows)):
        # Rich is too slow at styling a panel's cells, but passes control codes straight through.
        yield Segment(rows[y], control=[(ControlType.CURSOR_MOVE_TO_COLUMN, 0)])
        yield Segment.line()


def _extent(drawing: _Drawing) -> tuple[int, int]:
    """With its words, and the space beside it."""
    (width, height), hint = drawing.size, drawing.view.hint
    return max(width, len(drawing.title), len(hint)) + _APART, 1 + height + bool(hint)


def draw(views: Iterable[View], console: Console, lines: float = inf) -> Segments:
    """Each view under its title, made smaller until all fit the console's width and `lines`.

    In colour, small ones stand side by side.
    """
    in_colour = console.is_terminal and not (console.no_color or console.legacy_windows)
    system = _SYSTEMS.get(console.color_system or "") if in_colour else None
    columns = max(1, console.width - 1)
    drawings = [
        (_Digits if view.shape == "digits" else _Leds)(view, columns, system) for view in views
    ]
    while True:
        boxes = packed(map(_extent, drawings), columns + _APART if system else 0)
        able = [each for each in drawings if each.can_shrink]
        if not able or max(box.bottom for box in boxes) <= lines:
            return Segments(_painted(drawings, boxes, columns) if system else _plain(drawings))
        # Nothing loses an LED while another can shrink without.
        min(able, key=lambda each: (each.scale > 0, -each.size[1])).scale += 1
