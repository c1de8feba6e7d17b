"""slot_kernel.py in viper."""

# ruff: noqa: F821, RUF046
# mypy: ignore-errors
import micropython
from micropython import const

# The places in a plan, and in AWA's sums.
_GIVEN = const(0)
_SIZE = const(1)
_RED = const(2)
_WHITE = const(5)
_FIRST = const(0)
_SECOND = const(1)
_THIRD = const(2)
_POSITION = const(3)


@micropython.viper
def copy(to: ptr8, at: int, data: ptr8, start: int, count: int):
    # Viper keeps its first three locals in registers, but these are arguments: hence the reuse.
    to = ptr8(int(to) + at)
    data = ptr8(int(data) + start)
    at = int(data) + count - 8
    if (int(to) | int(data)) & 1 == 0:  # every protocol's header has an even length
        while int(data) <= at:
            ptr16(to)[0] = ptr16(data)[0]
            ptr16(to)[1] = ptr16(data)[1]
            ptr16(to)[2] = ptr16(data)[2]
            ptr16(to)[3] = ptr16(data)[3]
            to = ptr8(int(to) + 8)
            data = ptr8(int(data) + 8)
    while int(data) <= at:
        to[0] = data[0]
        to[1] = data[1]
        to[2] = data[2]
        to[3] = data[3]
        to = ptr8(int(to) + 4)
        data = ptr8(int(data) + 4)
    count = at + 8 - int(data)
    for at in range(count):
        to[at] = data[at]


@micropython.viper
def clear(to):
    cells = ptr8(to)
    for at in range(int(len(to))):
        cells[at] = 0


@micropython.viper
def holds(data: ptr8, start: int, wanted: ptr8, count: int) -> bool:
    for at in range(count):  # noqa: SIM110
        if data[start + at] != wanted[at]:
            return False
    return True


@micropython.viper
def recolour(to, slots: ptr8, start: int, plan: ptr8):
    cells = ptr8(to)
    end = int(len(to))
    at = 0
    while at < end:
        white = slots[start + 3] if plan[_GIVEN] == 4 else 0
        if plan[_SIZE] == 4:
            cells[at + plan[_WHITE]] = white
            white = 0
        for part in range(3):
            level = slots[start + part] + white
            cells[at + plan[_RED + part]] = level if level < 255 else 255
        start += plan[_GIVEN]
        at += plan[_SIZE]


@micropython.viper
def rescale(to, slots: ptr8, start: int, bits: int):
    narrow = ptr8(to)
    wide = ptr16(to)
    top = (1 << bits) - 1
    for at in range(int(len(to))):
        level = slots[start + at] * top + 128
        level = (level + (level + (level >> 8) >> 8)) >> 8  # over 255, with no division
        if bits > 8:
            wide[at] = level
        else:
            narrow[at] = level


@micropython.viper
def add_up(sums: ptr8, data: ptr8, start: int, count: int):
    for at in range(start, start + count):
        total = sums[_FIRST] + data[at]
        sums[_FIRST] = total if total < 255 else total - 255
        total = sums[_SECOND] + sums[_FIRST]
        sums[_SECOND] = total if total < 255 else total - 255
        total = sums[_THIRD] + (data[at] ^ sums[_POSITION])
        sums[_THIRD] = total if total < 255 else total - 255
        sums[_POSITION] = sums[_POSITION] + 1
