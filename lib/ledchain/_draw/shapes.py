"""Shapes, pixel for pixel as framebuf draws them, on anything that can set a pixel and a span."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from ledchain._seams.draw import Plane

_QUADRANTS = (1, -1), (-1, -1), (-1, 1), (1, 1)  # by bit of the mask
_SUBPIXELS = 32


def line(on: "Plane", x: int, y: int, x2: int, y2: int, level: int, early: bool = True) -> None:
    """One pixel for each step along the longer axis. At a tie it steps aside `early`, or late."""
    across, down = abs(x2 - x), abs(y2 - y)
    right, below = 1 if x2 > x else -1, 1 if y2 > y else -1
    steps = max(across, down, 1)
    half = steps if early else steps - 1
    for step in range(steps + 1):
        column = x + right * ((2 * across * step + half) // (2 * steps))
        on.pixel(column, y + below * ((2 * down * step + half) // (2 * steps)), level)


def ellipse(
    on: "Plane", x: int, y: int, a: int, b: int, level: int, fill: bool, quadrants: int
) -> None:
    rim = list(_steep_arc(a, b)) + [(across, down) for down, across in _steep_arc(b, a)]
    for bit, (right, below) in enumerate(_QUADRANTS):
        for across, down in rim if quadrants >> bit & 1 else ():
            if fill:
                on.hline(x - across if right < 0 else x, y + below * down, across + 1, level)
            else:
                on.pixel(x + right * across, y + below * down, level)


def _steep_arc(a: int, b: int) -> "Iterator[tuple[int, int]]":
    """From (a, 0) for as long as the ellipse with these radii is steeper than 45 degrees."""
    x, y = a, 0
    while b * b * x >= a * a * y:
        yield x, y
        if not (a or b):
            return
        y += 1
        x -= b * b * (x * x + (x - 1) ** 2) > 2 * a * a * (b * b - y * y)


def polygon(on: "Plane", x: int, y: int, numbers: "Sequence[int]", level: int, fill: bool) -> None:
    corners = [(numbers[at], numbers[at + 1]) for at in range(0, len(numbers) - 1, 2)]
    edges = [corner + corners[at - 1] for at, corner in enumerate(corners)]
    for x1, y1, x2, y2 in edges:
        if not fill or y1 == y2:
            line(on, x + x1, y + y1, x + x2, y + y2, level)
        else:  # the rows below leave out each edge's lowest pixel
            on.pixel(x + (x1 if y1 > y2 else x2), y + max(y1, y2), level)
    heights = [corner[1] for corner in corners]
    for row in range(min(heights), max(heights)) if fill and corners else ():
        cuts = sorted(_crossing(row, *edge) for edge in edges if (edge[1] > row) != (edge[3] > row))
        for at in range(0, len(cuts), 2):
            on.hline(x + cuts[at], y + row, cuts[at + 1] - cuts[at] + 1, level)


def _crossing(row: int, x1: int, y1: int, x2: int, y2: int) -> int:
    run = _towards_zero(_SUBPIXELS * (x2 - x1) * (row - y1), y2 - y1)
    return _towards_zero(_SUBPIXELS * x1 + run + _SUBPIXELS // 2, _SUBPIXELS)


def _towards_zero(number: int, by: int) -> int:
    return number // by if (number < 0) == (by < 0) else -(-number // by)
