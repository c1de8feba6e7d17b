"""Seven-segment digits: which light is on which segment, what they read as, and their outlines."""

from collections.abc import Iterable, Iterator
from math import cos, sin, tau
from typing import NamedTuple

from ledchain_tools.models.base import Picture
from ledchain_tools.views import Rows, View

#: Each digit's seven segments, its dot, and a colon after it.
PARTS = "abcdefg.:"

Point = tuple[float, float]
Outline = list[list[Point]]  # polygons

_GLYPHS = {
    **{"abcdef": "0", "bc": "1", "abdeg": "2", "abcdg": "3", "bcfg": "4", "acdfg": "5"},
    **{"acdefg": "6", "abc": "7", "abcf": "7", "abcdefg": "8", "abcdfg": "9", "abcfg": "9"},
    **{"": " ", "g": "-", "d": "_", "abfg": "°", "abcefg": "A", "cdefg": "b", "adef": "C"},
    **{"deg": "c", "bcdeg": "d", "adefg": "E", "aefg": "F", "bcefg": "H", "cefg": "h", "def": "L"},
    **{"ceg": "n", "cdeg": "o", "abefg": "P", "eg": "r", "defg": "t", "bcdef": "U", "cde": "u"},
}

# In units of the distance between a grid's LEDs, from a digit's top left.
_WIDTH, _HEIGHT, _STROKE, _SPLIT, _SLANT = 2.3, 4.3, 0.46, 0.06, 0.08
_STEP, _COLON_STEP, _LINE_STEP = 3.3, 0.6, 5.2
_IN_A_LINE = 16


class Segments(NamedTuple):
    """How digits are wired: eight outputs each, of which `order` names the first."""

    order: str = "abcdefg."
    #: Whether a segment is lit while its output is low.
    anode: bool = False
    #: Whether the first digit is on the right.
    reversed: bool = False

    def __str__(self) -> str:
        order = self.order * (self.order != Segments().order)
        words = "digits", "anode" * self.anode, "reversed" * self.reversed, order
        return ",".join(filter(None, words))

    def view(self, title: str, high: Picture, low: Picture) -> View:
        """For each digit, the light of its outputs on a common cathode, and on a common anode."""
        view = View.of(title, self._rows(high, low), "digits", coloured=False)
        if "?" in reading(view.rows):
            for other in self._likely_mistakes():
                text = reading(other._rows(high, low)).strip()
                if "?" not in text and set(text) & set("012345679"):
                    return view._replace(hint=f"--layout {other} would show {text}")
        return view

    def _rows(self, high: Picture, low: Picture) -> Rows:
        wired = [dict(zip(self.order, row, strict=False)) for row in (low if self.anode else high)]
        rows = [[digit.get(part) for part in PARTS] for digit in wired]
        return rows[::-1] if self.reversed else rows

    def _likely_mistakes(self) -> Iterator["Segments"]:
        """The other polarity, and the other end of the byte first."""
        backwards = self.order.ljust(8, "-")[::-1]
        yield self._replace(anode=not self.anode)
        yield self._replace(order=backwards)
        yield self._replace(anode=not self.anode, order=backwards)


def lit_parts(rows: Rows) -> list[str]:
    """For each digit, those with over a quarter of the brightest light; the others are ghosts."""
    levels = [[max(colour or [0]) for colour in row] for row in rows]
    least = max(map(max, levels), default=0) / 4
    return ["".join(p for p, at in zip(PARTS, row, strict=True) if at > least) for row in levels]


def reading(rows: Rows) -> str:
    """As text, with ? for a digit that is no character."""
    digits = ((parts.rstrip(".:"), parts.lstrip("abcdefg")) for parts in lit_parts(rows))
    return "".join(_GLYPHS.get(segments, "?") + marks for segments, marks in digits)


def has_colon(view: View, digit: int) -> bool:
    return (digit + 1) * len(PARTS) - 1 not in view.gaps


def outlines(view: View) -> tuple[Point, list[Outline]]:
    """The width and height of the digits, and the outline of each place; a gap's is empty."""
    found: list[Outline] = []
    left = width = top = 0.0
    for digit in range(view.height):
        if digit and not digit % _IN_A_LINE:
            left, top = 0.0, top + _LINE_STEP
        for outline in _digit():
            placed = [_slanted(polygon, left, top) for polygon in outline]
            found.append([] if len(found) in view.gaps else placed)
        left += _STEP + _COLON_STEP * has_colon(view, digit)
        width = max(width, left)
    return (width, top + _HEIGHT), found


def _slanted(polygon: Iterable[Point], left: float, top: float) -> list[Point]:
    return [(round(left + x + _SLANT * (_HEIGHT - y), 3), round(top + y, 3)) for x, y in polygon]


def _digit() -> list[Outline]:
    half = _STROKE / 2
    left, right, top, middle, bottom = half, _WIDTH - half, half, _HEIGHT / 2, _HEIGHT - half

    def bar(start: float, end: float, line: float) -> list[Point]:
        start, end = start + _SPLIT, end - _SPLIT
        upper = [(start, line), (start + half, line - half), (end - half, line - half)]
        return [*upper, (end, line), (end - half, line + half), (start + half, line + half)]

    def upright(start: float, end: float, line: float) -> list[Point]:
        return [(x, y) for y, x in bar(start, end, line)]

    def dot(x: float, y: float) -> list[Point]:
        return [(x + 0.26 * cos(tau * n / 16), y + 0.26 * sin(tau * n / 16)) for n in range(16)]

    colon = (_WIDTH + _STEP + _COLON_STEP) / 2
    return [
        [bar(left, right, top)],
        [upright(top, middle, right)],
        [upright(middle, bottom, right)],
        [bar(left, right, bottom)],
        [upright(middle, bottom, left)],
        [upright(top, middle, left)],
        [bar(left, right, middle)],
        [dot(_WIDTH + 0.45, _HEIGHT - 0.26)],
        [dot(colon, 0.31 * _HEIGHT), dot(colon, 0.69 * _HEIGHT)],
    ]
