"""The pixels of the shapes that `framebuf` draws, as spans: (first x, last x, y)."""

from collections.abc import Iterator, Sequence
from functools import cache

Point = tuple[int, int]
Span = tuple[int, int, int]

CELL = 8  # a character's width and height
_QUADRANTS = ((1, -1), (-1, -1), (-1, 1), (1, 1))  # by bit of the mask
_SUBPIXELS = 32
_FONT_TOP = 2


def line(start: Point, end: Point) -> Iterator[Span]:
    """One pixel for each step along the longer axis; a tie goes towards the end."""
    steps = max(abs(end[0] - start[0]), abs(end[1] - start[1]), 1)

    def along(first: int, last: int, step: int) -> int:
        moved = (2 * abs(last - first) * step + steps) // (2 * steps)
        return first + moved if last > first else first - moved

    for step in range(steps + 1):
        x = along(start[0], end[0], step)
        yield x, x, along(start[1], end[1], step)


def _steep_arc(a: int, b: int) -> Iterator[Point]:
    """From (a, 0) for as long as the ellipse with these radii is steeper than 45 degrees."""
    x, y = a, 0
    while b * b * x >= a * a * y:
        yield x, y
        if not (a or b):
            return
        y += 1
        x -= b * b * (x * x + (x - 1) ** 2) > 2 * a * a * (b * b - y * y)


def ellipse(a: int, b: int, filled: bool, quadrants: int) -> Iterator[Span]:
    for x, y in [*_steep_arc(a, b), *(point[::-1] for point in _steep_arc(b, a))]:
        for bit, (right, down) in enumerate(_QUADRANTS):
            if quadrants >> bit & 1:
                rim = right * x
                inner = 0 if filled else rim
                yield min(rim, inner), max(rim, inner), down * y


def _crossing(start: Point, end: Point, y: int) -> int:
    """A board works in fractions of a pixel, and its division rounds towards zero."""
    run = int(_SUBPIXELS * (end[0] - start[0]) * (y - start[1]) / (end[1] - start[1]))
    return int(start[0] + run / _SUBPIXELS + 0.5)


def polygon(corners: Sequence[Point], filled: bool) -> Iterator[Span]:
    edges = [(corner, corners[n - 1]) for n, corner in enumerate(corners)]
    for start, end in edges:
        if not filled or start[1] == end[1]:
            yield from line(start, end)
        else:  # the rows below leave out each edge's lowest pixel
            x, y = max(start, end, key=lambda point: point[1])
            yield x, x, y
    heights = [y for _, y in corners]
    for y in range(min(heights), max(heights)) if filled and corners else ():
        cuts = sorted(_crossing(p, q, y) for p, q in edges if (p[1] > y) != (q[1] > y))
        for left, right in zip(cuts[::2], cuts[1::2]):
            yield left, right, y


@cache
def glyph(code: int) -> list[Span]:
    """Pillow's bitmap font, not a board's. Anything but printable ASCII is a chequered cell."""
    cell = [(x, y) for y in range(CELL) for x in range(CELL)]
    if not 32 <= code < 127:
        return [(x, x, y) for x, y in cell if (x + y) % 2]
    from PIL import Image, ImageDraw, ImageFont

    image = Image.new("1", (CELL, 2 * CELL))
    ImageDraw.Draw(image).text((1, 0), chr(code), 1, ImageFont.load_default_imagefont())
    _, highest, _, lowest = image.getbbox() or (0, 0, 0, 0)
    top = min(highest, max(_FONT_TOP, lowest - CELL))  # the font is taller than the cell
    return [(x, x, y) for x, y in cell if image.getpixel((x, top + y))]
