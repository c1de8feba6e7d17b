"""LEDs drawn in a terminal, or as plain text anywhere else."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, inf

import numpy as np
from numpy.typing import NDArray
from rich.color import Color, ColorSystem
from rich.console import Console
from rich.segment import ControlType, Segment, Segments
from rich.style import Style

from ledchain_tools.models.base import Colour
from ledchain_tools.views import Light, View, as_seen
from ledchain_tools.views.digits import PARTS, has_colon, lit_parts

_SYSTEMS = {
    "truecolor": ColorSystem.TRUECOLOR,
    "256": ColorSystem.EIGHT_BIT,
    "standard": ColorSystem.STANDARD,
}
_BOLD, _HINT = Style(bold=True), Style(color="yellow")
_UNLIT_DOT, _UNLIT_BLOCK = 58, 26
_HUES = ".BGCRMYW"
_PLAIN_FOLD = 64

# Where each part of a digit goes, and its characters. The last column is there only for a colon.
_LARGE_DIGIT = (" aaa    ", "f   b : ", " ggg    ", "e   c : ", " ddd .  "), "━┃┃━┃┃━●●"
_SMALL_DIGIT = (" a   ", "fgb :", "edc. "), "_||_||_.:"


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
        return f"\x1b[0m{_ink(only, system)}{'▀' if upper else '▄'}"
    return "\x1b[0m "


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
        while self._size[0] > self.columns:
            self.scale += 1

    @property
    def title(self) -> str:
        return self.view.title + (f" (scaled 1:{self.scale})" if self.scale > 1 else "")

    @property
    def height(self) -> int:
        return self._size[1]

    @property
    def can_shrink(self) -> bool:
        return self.height > 1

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
    def _size(self) -> tuple[int, int]:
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
    def height(self) -> int:
        return len(self._stencil[0]) * ceil(self.view.height / self._in_a_line)

    @property
    def can_shrink(self) -> bool:
        return self._stencil is _LARGE_DIGIT

    def lines(self) -> Iterator[str]:
        digits, count = list(self._digits()), self._in_a_line
        for first in range(0, len(digits), count):
            yield from map("".join, zip(*digits[first : first + count], strict=True))

    @property
    def _stencil(self) -> tuple[tuple[str, ...], str]:
        return _LARGE_DIGIT if self.system and not self.scale else _SMALL_DIGIT

    @property
    def _in_a_line(self) -> int:
        return max(1, self.columns // len(self._stencil[0][0]))

    def _digits(self) -> Iterator[list[str]]:
        view, (stencil, characters) = self.view, self._stencil
        seen = as_seen(view.light, view.coloured, _UNLIT_BLOCK).reshape(view.height, -1, 3)
        for digit, lit in enumerate(lit_parts(view.rows)):
            marks = dict.fromkeys(PARTS, " ")
            for n, (part, character) in enumerate(zip(PARTS, characters, strict=True)):
                if self.system and digit * len(PARTS) + n not in view.gaps:
                    marks[part] = _ink(tuple(seen[digit, n].tolist()), self.system) + character
                elif part in lit:
                    marks[part] = character
            lines = stencil if has_colon(view, digit) else [line[:-1] for line in stencil]
            yield ["".join(marks.get(part, part) for part in line) for line in lines]


def _segments(drawing: _Leds | _Digits) -> Iterator[Segment]:
    yield Segment(drawing.title, _BOLD)
    for line in drawing.lines():
        yield Segment.line()
        if drawing.system:
            # Rich takes 20 ms to style a panel's cells, and passes control codes straight through.
            yield Segment(f"{line}\x1b[0m", control=[(ControlType.CURSOR_FORWARD, 0)])
        else:
            yield Segment(line.rstrip())
    if drawing.view.hint:
        yield from (Segment.line(), Segment(drawing.view.hint, _HINT))
    yield Segment.line()


def draw(views: Iterable[View], console: Console, lines: float = inf) -> Segments:
    """Each view under its title, made smaller until all fit the console's width and `lines`."""
    in_colour = console.is_terminal and not (console.no_color or console.legacy_windows)
    system = _SYSTEMS.get(console.color_system or "") if in_colour else None
    columns = max(1, console.width - 1)
    drawings = [
        (_Digits if view.shape == "digits" else _Leds)(view, columns, system) for view in views
    ]
    while sum(1 + each.height + bool(each.view.hint) for each in drawings) > lines:
        if not (able := [each for each in drawings if each.can_shrink]):
            break
        # Nothing loses an LED while another can shrink without.
        min(able, key=lambda each: (each.scale > 0, -each.height)).scale += 1
    return Segments(segment for each in drawings for segment in _segments(each))
