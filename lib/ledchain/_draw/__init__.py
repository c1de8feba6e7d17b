"""Pictures to draw on, which know no chip, and how their pixels map to LEDs."""

from ledchain._core import plain

#: framebuf's formats.
GS8, RGB565 = 6, 1


def cell(place: "tuple[object, ...]", width: int, height: int) -> int:
    """The index of `[x, y]`."""
    x, y = map(plain, place) if len(place) == 2 else (None, None)
    if not (isinstance(x, int) and isinstance(y, int)):
        raise TypeError("a pixel is [x, y], two whole numbers, not %r" % (place,))
    if not (-width <= x < width and -height <= y < height):
        raise IndexError("[%d, %d] is outside x 0 to %d, y 0 to %d" % (x, y, width - 1, height - 1))
    return y % height * width + x % width


_adafruit: "bool | None" = None


def has_adafruit_framebuf() -> bool:
    """Where that library is installed, programs keep the lines and the font that it gave them."""
    global _adafruit
    if _adafruit is None:
        try:
            _adafruit = bool(__import__("adafruit_framebuf"))
        except ImportError:
            _adafruit = False
    return _adafruit
