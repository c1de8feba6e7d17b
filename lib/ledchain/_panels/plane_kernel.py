"""A colour picture into bit planes for six data lines.

A plan is an array of words: the clocks in a line; the order's length; six times the planes short of
ten; the distance between the picture's colours; and how often the order is used, each time a line
further on in the picture. Then come four words for each value from 0 to 255: the level to show for
red, green and blue, and a spare. A level's bits are three places apart, so the sum of a pixel's
words has a field of three bits for each plane. With an odd number of planes, each even plane and
the one above it have changed fields.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Table

_RED, _GREEN, _BLUE = 5, 6, 7
_EVEN_FIELDS = 0o0707070707


def split(stream: bytearray, picture: bytearray, order: "Table", plan: "Table") -> None:
    """Each row's planes, lowest first, a byte a clock. A byte's top two bits mean nothing.

    `order` has the pixel for each LED: those of the first three lines, and then the others.
    """
    clocks, half, bits, stride = plan[0], plan[1] >> 1, 10 - plan[2] // 6, plan[3]
    at = 0
    for row in range(plan[4] * half // clocks):
        turn, first = divmod(row * clocks, half)
        red = turn * clocks
        green, blue = red + stride, red + 2 * stride
        upper, lower = (
            [
                plan[_RED + 4 * picture[red + pixel]]
                + plan[_GREEN + 4 * picture[green + pixel]]
                + plan[_BLUE + 4 * picture[blue + pixel]]
                for pixel in order[start : start + clocks]
            ]
            for start in (first, first + half)
        )
        # Both halves' even fields, side by side; and then their odd ones.
        paired = [
            [a >> odd & _EVEN_FIELDS | (b >> odd & _EVEN_FIELDS) << 3 for a, b in zip(upper, lower)]
            for odd in (0, 3)
        ]
        for plane in range(bits):
            shift = 6 * (plane >> 1)
            words = paired[plane + bits & 1]
            stream[at : at + clocks] = bytes([word >> shift & 255 for word in words])
            at += clocks


def reroute(stream: bytearray, count: int, routes: bytes) -> None:
    """Put `count` bytes, a multiple of 8, through a table of 256."""
    stream[:count] = bytes([routes[byte] for byte in stream[:count]])
