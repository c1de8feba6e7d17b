"""`count` colours, from place `at` of a source's `parts` planes to place `to` of a picture.

The colour `key`, as 0xRRGGBB, is left out.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Bytes, Items, Table, Target


def paste(
    pixels: "Items", to: int, size: int, source: "Bytes", at: int, parts: int, count: int, key: int
) -> None:
    """Onto `size` planes. With no white in the source, any white goes out."""
    n, m = len(pixels) // size, len(source) // parts
    if key < 0:
        target, given = memoryview(pixels), memoryview(source)
        for part in range(size):
            target[to : to + count] = given[at : at + count] if part < parts else bytes(count)
            to, at = to + n, at + m
        return
    for place in range(at, at + count):
        if source[place] << 16 | source[place + m] << 8 | source[place + 2 * m] != key:
            for part in range(size):
                pixels[to + part * n] = source[place + part * m] if part < parts else 0
        to += 1


def shade(
    pixels: "Items", to: int, top: int, source: "Bytes", at: int, parts: int, count: int, key: int
) -> None:
    """As levels from 0 to `top`, by BT.601's weights for luminance."""
    m = len(source) // parts
    for place in range(at, at + count):
        red, green, blue = source[place], source[place + m], source[place + 2 * m]
        if red << 16 | green << 8 | blue != key:
            luminance = 19595 * red + 38470 * green + 7471 * blue >> 8  # white is 255 * 256
            pixels[to] = (luminance + (luminance >> 8) + 1) * top + 0x8000 >> 16
        to += 1


def widen(planes: "Target", words: "Table", count: int) -> None:
    """RGB565 into three planes. The top bits repeat below, so that white stays white."""
    n = len(planes) // 3
    for at in range(count):
        word = words[at]
        planes[at] = word >> 8 & 0xF8 | word >> 13
        planes[at + n] = word >> 3 & 0xFC | word >> 9 & 3
        planes[at + 2 * n] = word << 3 & 0xF8 | word >> 2 & 7
