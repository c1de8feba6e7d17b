"""Sets and reads a pixel's colour, from the usual types. All else goes to the checked methods.

The object's `_cells_` say where the pixels are: their bytearray; their number; the first one's
place; the step to the next pixel, and to a pixel's next colour; the colours in a pixel; the width
of a picture, or 0; the `auto_write` gate; and the mark "pixels".
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def set_item(pixels: "Any", index: "Any", colour: "Any") -> None:
    raw, n, first, step, across, size, width, _, _ = pixels._cells_
    at = index
    if width and type(index) is tuple and len(index) == 2:
        x, y = index
        at = y * width + x if type(x) is type(y) is int and y >= 0 and 0 <= x < width else n
    kind, white = type(colour), 0
    if kind is int:
        red, green, blue = colour >> 16, colour >> 8 & 255, colour & 255
    elif (kind is tuple or kind is list) and 3 <= len(colour) <= size:
        red, green, blue = colour[0], colour[1], colour[2]
        if len(colour) == 4:
            white = colour[3]
    else:
        red = green = blue = -1
    is_usual = type(at) is type(red) is type(green) is type(blue) is type(white) is int
    if not (is_usual and -n <= at < n) or (red | green | blue | white) >> 8 or pixels.auto_write:
        pixels._set_checked(index, colour)
        return
    at = first + at % n * step
    raw[at], raw[at + across], raw[at + 2 * across] = red, green, blue
    if size == 4:
        raw[at + 3 * across] = white


def get_item(pixels: "Any", index: "Any") -> object:
    raw, n, first, step, across, size, _, _, _ = pixels._cells_
    if type(index) is not int or not -n <= index < n or size == 4:
        return pixels._get_checked(index)
    at = first + index % n * step
    return raw[at], raw[at + across], raw[at + 2 * across]
