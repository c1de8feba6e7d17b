"""strip.py in viper."""

# ruff: noqa: F821
# mypy: ignore-errors

import micropython

_id, _type, _tuple, _list, _len = id, type, tuple, list, len  # a built-in is slower to look up
if _id(1) != 3:
    raise ImportError  # `_put` knows one form of small int


@micropython.viper
def _put(strip, at: int, colour) -> bool:
    # `at` is id(index). The id of a small int is twice its value plus one; all others are even.
    key = _id
    n = int(strip._n)
    if at < 0:
        at += 2 * n
    if not at & 1 or uint(at >> 1) >= uint(n):
        return False
    kind = _type(colour)
    if (kind is _tuple or kind is _list) and int(_len(colour)) == 3:
        first, second, third = colour
        red = int(key(first))
        green = int(key(second))
        blue = int(key(third))
        if not red & green & blue & 1 or (red | green | blue) >> 9:
            return False
    else:
        blue = int(key(colour))
        if not blue & 1 or blue >> 25:
            return False
        red = blue >> 16
        green = blue >> 8
    raw = ptr8(int(ptr8(strip._raw)) + 3 * (at >> 1))
    raw[0] = red >> 1
    raw[1] = green >> 1
    raw[2] = blue >> 1
    return True


@micropython.viper
def set_item(strip, index, colour):
    if not _put(strip, _id(index), colour):
        strip._set_checked(index, colour)
    elif strip.auto_write:
        strip.show()


@micropython.viper
def repeat(raw: ptr8, n: int):
    for _ in range(n - 1):
        raw[3] = raw[0]
        raw[4] = raw[1]
        raw[5] = raw[2]
        raw = ptr8(int(raw) + 3)


@micropython.viper
def tone(frame: ptr8, raw: ptr8, curve: ptr8, plan: ptr32) -> int:
    total = 0
    step = plan[1]
    for run in range(plan[2]):
        source = plan[3 * run + 3]
        target = plan[3 * run + 4]
        scale = plan[3 * run + 5]
        end = source + plan[0]
        while source < end:
            level = curve[raw[source]] * scale >> 8
            frame[target] = level
            total += level
            target += step
            source += 3
    return total
