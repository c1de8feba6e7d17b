"""Ways to show what the models saw."""

from ledchain_tools.models.base import Colour, Picture

Scene = list[tuple[str, Picture]]  # a title and a picture for each chain


def folded(picture: Picture, width: int) -> Picture:
    """A picture whose rows are no longer than `width`: a long strip wraps like text."""
    return [row[start : start + width] for row in picture for start in range(0, len(row), width)]


def as_seen(colour: Colour) -> Colour:
    """An LED's light is linear in its level, and a screen's is not."""
    red, green, blue = (round(255 * (part / 255) ** (1 / 2.2)) for part in colour)
    return red, green, blue
