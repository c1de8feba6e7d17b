"""Colours from three separate values. The functions that take `pixels` become their methods."""

from ledchain._core import integer, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams.pixels import Settable


def hsv(hue: int, saturation: int, value: int) -> int:
    if not type(hue) is type(saturation) is type(value) is int or (saturation | value) >> 8:
        hue, saturation = integer("hue", hue), whole("saturation", saturation, 0, 255)
        value = whole("value", value, 0, 255)
    sixths = 6 * (hue & 255)
    sixth, part, depth = sixths >> 8, sixths & 255, value * saturation
    # In each sixth of the circle, one colour is at `value`, one is lowest, and one moves.
    lowest = value - (depth * 256 + 32640) // 65280
    moving = value - (depth * (part if sixth & 1 else 256 - part) + 32640) // 65280
    colour = moving << 16 | value << 8 | lowest if sixth & 1 else value << 16 | moving << 8 | lowest
    if sixth < 2:
        return colour
    return colour >> 8 | lowest << 16 if sixth < 4 else (colour & 0xFFFF) << 8 | colour >> 16


def set_rgb(pixels: "Settable", index: int, red: int, green: int, blue: int) -> None:
    """Set a pixel from three values of 0 to 255, with no tuple. Pass them by position."""
    if not type(red) is type(green) is type(blue) is int or (red | green | blue) >> 8:
        red, green = whole("red", red, 0, 255), whole("green", green, 0, 255)
        blue = whole("blue", blue, 0, 255)
    pixels[index] = red << 16 | green << 8 | blue


def set_hsv(pixels: "Settable", index: int, hue: int, saturation: int, value: int) -> None:
    """Set a pixel to the colour that `hsv` gives. Pass the values by position."""
    pixels[index] = hsv(hue, saturation, value)
