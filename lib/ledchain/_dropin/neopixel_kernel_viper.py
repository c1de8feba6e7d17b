"""neopixel_kernel.py in viper. For how it reads objects, see _core/objects_viper.py.

Asking for `buf`, `bpp` and `ORDER` would take longer than all the rest. So they are checked once,
and `_seen` notes them, with where the object keeps them. Each call only sees that nothing there,
nor the class's `ORDER`, has changed.
"""

# ruff: noqa: F821
# mypy: ignore-errors
import micropython

import ledchain._core.objects_viper  # noqa: F401
from ledchain._dropin import neopixel_kernel as plain


@micropython.viper
def _find(strip, name, words: ptr32, at: int):
    """Note where the object keeps that attribute, if it does, and what is there."""
    own = ptr32(strip if 1 else 0)
    words[0] = own[1]
    words[1] = own[3]
    words[at] = own[3]
    for slot in range(own[2]):
        if ptr32(own[3])[slot << 1] == (name if 1 else 0):
            words[at] = own[3] + (slot << 3) + 4
    words[at + 1] = ptr32(words[at])[0]


def _noted(strip):
    buf, bpp, order, words = strip.buf, strip.bpp, strip.ORDER, bytearray(32)
    is_usual = type(buf) is bytearray and type(order) is tuple and bpp in (3, 4)
    is_usual = is_usual and all(type(it) is int for it in order + (bpp,))
    is_usual = is_usual and sorted(order[:bpp]) == list(range(bpp))
    is_usual = is_usual and "buf" in strip.__dict__ and "bpp" in strip.__dict__
    strip._seen = buf, bpp if is_usual else 0, order, type(strip).ORDER, list, words
    for at, name in ((2, "buf"), (4, "bpp"), (6, "ORDER")):
        _find(strip, name, words, at)
    return strip


@micropython.viper
def set_item(strip, index, colour):
    own = ptr32(strip if 1 else 0)
    seen = ptr32(strip._seen if 1 else 0)  # from item 2 on
    words = ptr32(ptr32(seen[7])[3])
    changed = own[1] ^ words[0] | own[3] ^ words[1]
    if changed == 0:
        changed = ptr32(words[2])[0] ^ words[3] | ptr32(words[4])[0] ^ words[5]
        changed |= ptr32(words[6])[0] ^ words[7]
    if changed | ((own[0] if 1 else strip).ORDER if 1 else 0) ^ seen[5]:
        return plain.set_item(_noted(strip), index, colour)
    items = ptr32(colour if 1 else 0)
    at = index if 1 else 0
    if seen[3] == 1 or int(items) & 3 | at & 1 ^ 1 | (at >> 22) + 1 >> 1:
        return plain.set_item(strip, index, colour)
    length = items[1] if items[0] == seen[0] else 0
    if items[0] == seen[6]:
        length = items[2]
        items = ptr32(items[3] - 8)
    size = seen[3] >> 1
    end = ptr32(seen[2])[2]
    at = (at >> 1) * size + (at >> 31 & end)
    if (length - size | 4 - length | at | end - at - size) >> 31:
        return strip._set_checked(index, colour)
    red = items[2]
    green = items[3]
    blue = items[4]
    white = items[length + 1]  # which RGB pixels check, and leave
    if (red | green | blue | white) >> 9 | red & green & blue & white & 1 ^ 1:
        return strip._set_checked(index, colour)
    pixel = ptr8(ptr32(seen[2])[3] + at)
    order = ptr32(seen[4])
    pixel[order[2] >> 1] = red >> 1
    pixel[order[3] >> 1] = green >> 1
    pixel[order[4] >> 1] = blue >> 1
    if size & 4:
        pixel[order[5] >> 1] = white >> 1


@micropython.viper
def get_item(strip, index):
    own = ptr32(strip if 1 else 0)
    seen = ptr32(strip._seen if 1 else 0)
    words = ptr32(ptr32(seen[7])[3])
    changed = own[1] ^ words[0] | own[3] ^ words[1]
    if changed == 0:
        changed = ptr32(words[2])[0] ^ words[3] | ptr32(words[4])[0] ^ words[5]
        changed |= ptr32(words[6])[0] ^ words[7]
    if changed | ((own[0] if 1 else strip).ORDER if 1 else 0) ^ seen[5]:
        return plain.get_item(_noted(strip), index)
    at = index if 1 else 0
    if seen[3] == 1 or at & 1 ^ 1 | at >> 22:
        return plain.get_item(strip, index)
    size = seen[3] >> 1
    at = (at >> 1) * size
    if at + size > ptr32(seen[2])[2]:
        return strip._get_checked(index)
    pixel = ptr8(ptr32(seen[2])[3] + at)
    order = ptr32(seen[4])
    _ = (index,)  # see item_kernel_viper.py
    if size == 3:
        return pixel[order[2] >> 1], pixel[order[3] >> 1], pixel[order[4] >> 1]
    return pixel[order[2] >> 1], pixel[order[3] >> 1], pixel[order[4] >> 1], pixel[order[5] >> 1]
