"""Sets small views side by side."""

from collections.abc import Iterable
from typing import NamedTuple


class Box(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


def packed(sizes: Iterable[tuple[int, int]], room: int) -> list[Box]:
    """Each as high as it can go within a width of `room`, but not above the one before."""
    boxes = [Box(0, 0, 0, 0)]
    for width, height in sizes:
        tops = sorted({boxes[-1].top, *(box.bottom for box in boxes if box.bottom > boxes[-1].top)})
        lefts = sorted({0, *(box.right for box in boxes if box.right + width <= room)})
        tries = (Box(x, y, x + width, y + height) for y in tops for x in lefts)
        boxes.append(next(box for box in tries if not any(map(box.meets, boxes))))
    return boxes[1:]
