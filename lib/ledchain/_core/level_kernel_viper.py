"""level_kernel.py in viper. For how it reads objects, see objects_viper.py."""

# ruff: noqa: F821, RUF046
# mypy: ignore-errors
import micropython
from micropython import const

import ledchain._core.objects_viper  # noqa: F401

# Words of any object, of a tuple, and of an array.
_TYPE = const(0)
_COUNT = const(1)
_ITEM = const(2)
_DATA = const(3)
# Words of the cells: see `LevelDevice`.
_LEVELS = const(2)
_N = const(3)
_FIRST = const(4)
_ACROSS = const(5)
_DOWN = const(6)
_TOP = const(7)
_WIDTH = const(8)
_GATE = const(9)
_MARK = const(10)

_CELLS = const(_MARK - _ITEM + 1)
_ZERO = const(1)  # as a small int


@micropython.viper
def set_item(driver, index, level):
    cells = ptr32(driver._cells_ if 1 else 0)
    if (
        int(cells) & 3
        or cells[_TYPE] != ptr32(() if 1 else 0)[_TYPE]
        or cells[_COUNT] != _CELLS
        or cells[_MARK] != ("levels" if 1 else 0)
    ):
        driver._set_checked(index, level)
        return
    at = index if 1 else 0
    value = level if 1 else 0
    if at & 1:
        at >>= 1
    elif at & 2 or ptr32(at)[_TYPE] != cells[_TYPE] or ptr32(at)[_COUNT] != 2:
        at = -1
    else:
        x = ptr32(at)[_ITEM]
        y = ptr32(at)[_ITEM + 1]
        if x & y & 1 and uint(x) < uint(cells[_WIDTH]) and uint(y) < uint(cells[_N]):
            at = (y >> 1) * (cells[_WIDTH] >> 1) + (x >> 1)
        else:
            at = -1
    spare = ptr8(ptr32(cells[_GATE])[_DATA])[0] | value & 1 ^ 1
    if spare or uint(value) > uint(cells[_TOP]) or uint(at) >= uint(cells[_N] >> 1):
        driver._set_checked(index, level)
        return
    items = ptr8(ptr32(cells[_LEVELS])[_DATA])
    if cells[_ACROSS] == _ZERO:
        byte = (cells[_FIRST] >> 1) - (at >> 3)
        items[byte] = items[byte] & (1 << (at & 7) ^ 255) | value >> 1 << (at & 7)
        return
    at = (cells[_FIRST] >> 1) + (at & 15) * (cells[_ACROSS] >> 1) + (at >> 4) * (cells[_DOWN] >> 1)
    if cells[_TOP] >> 9:
        ptr16(items)[at] = value >> 1
    else:
        items[at] = value >> 1


@micropython.viper
def highest(levels) -> int:
    most = 0
    values = ptr8(levels)
    for at in range(int(len(levels))):
        if values[at] > most:
            most = values[at]
    return most


@micropython.viper
def pack(levels: ptr8, frame):
    bits = ptr8(frame)
    to = int(len(frame))
    while to:
        to -= 1
        low = levels[0] | levels[1] << 1 | levels[2] << 2 | levels[3] << 3
        bits[to] = low | levels[4] << 4 | levels[5] << 5 | levels[6] << 6 | levels[7] << 7
        levels = ptr8(int(levels) + 8)
