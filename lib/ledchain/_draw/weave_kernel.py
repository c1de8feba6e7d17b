"""Between a picture's planes and pixels of `size` bytes each."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Bytes, Table, Target


def weave(raw: "Target", order: "Table | None", planes: "Bytes", size: int) -> None:
    """Pixel i takes each colour from place `order[i]`, or else i, of that colour's plane.

    A place past the last is black.
    """
    n = len(planes) // size
    for part in range(size):
        at, plane = part, part * n
        for place in order or range(n):
            raw[at] = planes[plane + place] if place < n else 0
            at += size


def unweave(raw: "Bytes", planes: "Target", size: int) -> None:
    """Part the pixels into a plane for each colour."""
    n = len(planes) // size
    for part in range(size):
        for place in range(n):
            planes[part * n + place] = raw[place * size + part]
