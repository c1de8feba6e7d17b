"""A colour picture into bit planes for six data lines.

A plan is an array of words: the clocks in a line; the number of LEDs; six times the planes short of
ten; and the distance between the picture's colours. Then, for each value of red, green and blue,
come two words with the bits to show: the top five in the second, and any others in the first. They
are six places apart, so the sum of a clock's six entries has all of its planes.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Table

_RED, _GREEN, _BLUE = 4, 4 + 512, 4 + 1024


def split(stream: bytearray, picture: bytearray, order: "Table", plan: "Table") -> None:
    """Each row's planes, lowest first, a byte a clock. A byte's top two bits mean nothing.

    `order` has the pixel for each LED: those of the first three lines, and then the others.
    """
    clocks, half, bits, stride = plan[0], plan[1] >> 1, 10 - plan[2] // 6, plan[3]
    at, low = 0, max(0, bits - 5)
    for first in range(0, half, clocks):
        for word, planes in ((0, low), (1, bits - low)):
            upper, lower = [
                [
                    plan[_RED + word + 2 * picture[pixel]]
                    + plan[_GREEN + word + 2 * picture[pixel + stride]]
                    + plan[_BLUE + word + 2 * picture[pixel + 2 * stride]]
                    for pixel in order[start : start + clocks]
                ]
                for start in (first, first + half)
            ]
            sums = [one + (other << 3) for one, other in zip(upper, lower)]
            for shift in range(0, 6 * planes, 6):
                stream[at : at + clocks] = bytes([each >> shift & 255 for each in sums])
                at += clocks


def reroute(stream: bytearray, count: int, routes: bytes) -> None:
    """Put `count` bytes, a multiple of 8, through a table of 256."""
    stream[:count] = bytes([routes[byte] for byte in stream[:count]])
