"""What `--layout` says: how the LEDs are really wired."""

import re
from math import ceil, isqrt
from typing import NamedTuple

from ledchain_tools.emulator.pictures import Grid
from ledchain_tools.views.digits import PARTS, Segments

_MOST_CELLS = 1 << 18
_SIZE = re.compile(r"(\d{1,6}) ?[x×*] ?(\d{1,6})")
_WORDS = {"zigzag": "serpentine", "snake": "serpentine", "vertical": "columns", "circle": "ring"}
_DIGITS_WORDS = {"digits", "anode", "cathode", "reversed"}


class Layout(NamedTuple):
    """A grid with no size is the least square that holds the strip."""

    size: tuple[int, int] | None = None
    serpentine: bool = False
    columns: bool = False
    ring: bool = False
    digits: Segments | None = None

    @classmethod
    def read(cls, text: str) -> "Layout":
        """From the likes of `32x8,serpentine,columns`, `ring` or `digits`. Raises ValueError."""
        if "digit" in text.lower():
            return cls(digits=_segments(text))
        sizes = [(int(width), int(height)) for width, height in _SIZE.findall(text.lower())]
        typed = re.findall(r"[^\s,:+_-]+", _SIZE.sub(" ", text.lower()))
        words = {_WORDS.get(word, word) for word in typed}
        if words == {"ring"} and not sizes:
            return cls(ring=True)
        if not (words or sizes) or len(sizes) > 1 or words - {"serpentine", "columns"}:
            raise ValueError(
                "write ring, digits, or WIDTHxHEIGHT with any of serpentine and columns, "
                f"not {text!r}"
            )
        if not all(0 < width * height <= _MOST_CELLS for width, height in sizes):
            raise ValueError(f"a grid has from 1 to {_MOST_CELLS:,} LEDs")
        return cls(sizes[0] if sizes else None, "serpentine" in words, "columns" in words)

    def grid(self, count: int) -> Grid:
        width, height = self.size or (side := isqrt(count - 1) + 1, ceil(count / side))
        lines, length = (width, height) if self.columns else (height, width)
        runs = [range(line * length, (line + 1) * length) for line in range(lines)]
        if self.serpentine:
            runs[1::2] = [run[::-1] for run in runs[1::2]]
        rows = zip(*runs, strict=True) if self.columns else runs
        return Grid(width, height, tuple(led for row in rows for led in row))


def _segments(text: str) -> Segments:
    words = set(re.findall(r"[^\s,]+", re.sub(r"common[ _-]?", "", text.lower())))
    order, *more = words - _DIGITS_WORDS or [Segments().order]
    parts = order.replace("-", "")
    whole = set("abcdefg") <= set(parts) <= set(PARTS) and len(set(parts)) == len(parts)
    makes_sense = "digits" in words and not {"anode", "cathode"} <= words
    if more or not (whole and len(order) <= 8 and makes_sense):
        raise ValueError(
            "write digits, then any of anode, reversed, and the segments from output 0 up, as in "
            f"digits,anode,.gfedcba (- is an unused output); not {text!r}"
        )
    return Segments(order, "anode" in words, "reversed" in words)
