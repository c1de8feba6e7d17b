"""Sets and reads a pixel of MicroPython's drop-in. What is unusual goes to its checked methods.

Scripts replace `buf` and `ORDER`, so they are looked up each time.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any


def _store_rgb(buf: bytearray, order: "Sequence[int]", at: int, colour: "Sequence[int]") -> None:
    red, green, blue = colour[0], colour[1], colour[2]
    if (red | green | blue) >> 8 or at + 3 > len(buf):
        raise ValueError
    buf[at + order[0]] = red
    buf[at + order[1]] = green
    buf[at + order[2]] = blue


def set_item(strip: "Any", index: "Any", colour: "Any") -> None:
    # In two parts: MicroPython would put the frame of one larger function on the heap.
    try:
        if strip.bpp == 3 and type(index) is int:
            return _store_rgb(strip.buf, strip.ORDER, 3 * index, colour)
    except Exception:  # nothing is stored yet, and the checks will say what is wrong
        pass
    strip._set_checked(index, colour)


def get_item(strip: "Any", index: "Any") -> object:
    buf = strip.buf
    if strip.bpp != 3 or type(index) is not int or not 0 <= 3 * index < len(buf) - 2:
        return strip._get_checked(index)
    order, at = strip.ORDER, 3 * index
    return buf[at + order[0]], buf[at + order[1]], buf[at + order[2]]
