"""pixel_kernel.py in viper. For how it reads objects, see objects_viper.py."""

# ruff: noqa: F821
# mypy: ignore-errors
import micropython
from micropython import const

import ledchain._core.objects_viper  # noqa: F401

# Words of any object, of a tuple, and of a list or a bytearray.
_TYPE = const(0)
_COUNT = const(1)
_ITEM = const(2)
_LENGTH = const(2)
_DATA = const(3)
# Words of the cells: see pixel_kernel.py.
_RAW = const(2)
_N = const(3)
_FIRST = const(4)
_STEP = const(5)
_ACROSS = const(6)
_COLOURS = const(7)
_WIDTH = const(8)
_GATE = const(9)
_MARK = const(10)

_CELLS = const(_MARK - _ITEM + 1)
_FOUR = const(4 << 1 | 1)  # as a small int

_list = list  # a built-in is slower to look up


@micropython.viper
def set_item(pixels, index, colour):
    cells = ptr32(pixels._cells_ if 1 else 0)
    if (
        int(cells) & 3
        or cells[_TYPE] != ptr32(() if 1 else 0)[_TYPE]
        or cells[_COUNT] != _CELLS
        or cells[_MARK] != ("pixels" if 1 else 0)
    ):
        pixels._set_checked(index, colour)
        return
    word = colour if 1 else 0
    spare = ptr8(ptr32(cells[_GATE])[_DATA])[0]  # anything that calls for the checks
    white = 1
    if word & 1:
        spare |= word >> 25
        red = word >> 16
        green = word >> 8
    elif word & 2:
        spare = 1
    else:
        items = ptr32(word)
        length = 0
        if items[_TYPE] == cells[_TYPE]:
            length = items[_COUNT]
        elif items[_TYPE] == (_list if 1 else 0):
            length = items[_LENGTH]
            items = ptr32(items[_DATA] - 4 * _ITEM)
        if length == 4 and cells[_COLOURS] == _FOUR:
            white = items[_ITEM + 3]
            length = 3
        if length == 3:
            red = items[_ITEM]
            green = items[_ITEM + 1]
            word = items[_ITEM + 2]
            spare |= (red | green | word | white) >> 9 | red & green & word & white & 1 ^ 1
        else:
            spare = 1
    n = cells[_N] >> 1
    at = index if 1 else 0
    if at & 1:
        at >>= 1
        if at < 0:
            at += n
    elif at & 2 or ptr32(at)[_TYPE] != cells[_TYPE] or ptr32(at)[_COUNT] != 2:
        at = n
    else:
        x = ptr32(at)[_ITEM]
        y = ptr32(at)[_ITEM + 1]
        if x & y & 1 and uint(x) < uint(cells[_WIDTH]) and uint(y >> 1) < uint(n):
            at = (y >> 1) * (cells[_WIDTH] >> 1) + (x >> 1)
        else:
            at = n
    if spare or uint(at) >= uint(n):
        pixels._set_checked(index, colour)
        return
    pixel = ptr8(ptr32(cells[_RAW])[_DATA] + (cells[_FIRST] >> 1) + at * (cells[_STEP] >> 1))
    across = cells[_ACROSS] >> 1
    pixel[0] = red >> 1
    pixel[across] = green >> 1
    pixel[across << 1] = word >> 1
    if cells[_COLOURS] == _FOUR:
        pixel[3 * across] = white >> 1


@micropython.viper
def get_item(pixels, index):
    cells = ptr32(pixels._cells_ if 1 else 0)
    if (
        int(cells) & 3
        or cells[_TYPE] != ptr32(() if 1 else 0)[_TYPE]
        or cells[_COUNT] != _CELLS
        or cells[_MARK] != ("pixels" if 1 else 0)
    ):
        return pixels._get_checked(index)
    word = index if 1 else 0
    at = word >> 1
    if at < 0:
        at += cells[_N] >> 1
    if not word & 1 or uint(at) >= uint(cells[_N] >> 1):
        return pixels._get_checked(index)
    pixel = ptr8(ptr32(cells[_RAW])[_DATA] + (cells[_FIRST] >> 1) + at * (cells[_STEP] >> 1))
    across = cells[_ACROSS] >> 1
    # The heap's search for room starts at its first free block, and only a request for one block
    # moves that on. Without this, each new tuple would search all that is in use.
    _ = (index,)
    if cells[_COLOURS] == _FOUR:
        return pixel[0], pixel[across], pixel[across << 1], pixel[3 * across]
    return pixel[0], pixel[across], pixel[across << 1]
