"""neopixel_kernel.py in viper. For how it reads objects, see _core/objects_viper.py.

Asking for `buf`, `bpp` and `ORDER` would take longer than all the rest. So they are checked once,
and `_seen_` notes them, with where the object keeps them. Each call only sees that nothing there,
nor the class's `ORDER`, has changed.
"""

# ruff: noqa: F821
# mypy: ignore-errors
import micropython
from micropython import const

import ledchain._core.objects_viper  # noqa: F401
from ledchain._dropin import Sender
from ledchain._dropin import neopixel_kernel as plain

# Words of any object, of an instance, of a tuple, and of a list or a bytearray.
_TYPE = const(0)
_IN_USE = const(1)
_SLOTS = const(2)
_TABLE = const(3)
_COUNT = const(1)
_ITEM = const(2)
_LENGTH = const(2)
_DATA = const(3)
# Words of `_seen_`.
_BUF = const(2)
_BPP = const(3)
_ORDER = const(4)
_CLASS_ORDER = const(5)
_LIST = const(6)
_NOTES = const(7)
_MARK = const(8)
# Words of the notes. Each of the last three is an address, and is followed by what was there.
_WAS_IN_USE = const(0)
_WAS_TABLE = const(1)
_BUF_AT = const(2)
_BPP_AT = const(4)
_ORDER_AT = const(6)

_SEEN = const(_MARK - _ITEM + 1)
_UNUSUAL = const(1)  # a `_BPP` of 0, as a small int


@micropython.viper
def _find(strip, name, notes: ptr32, at: int):
    """Note where the object keeps that attribute, if it does, and what is there."""
    own = ptr32(strip if 1 else 0)
    notes[_WAS_IN_USE] = own[_IN_USE]
    notes[_WAS_TABLE] = own[_TABLE]
    notes[at] = own[_TABLE]
    for slot in range(own[_SLOTS]):
        if ptr32(own[_TABLE])[slot << 1] == (name if 1 else 0):
            notes[at] = own[_TABLE] + (slot << 3) + 4
    notes[at + 1] = ptr32(notes[at])[0]


def _noted(strip):
    if not isinstance(strip, Sender):
        raise TypeError("%r is no NeoPixel" % (strip,))
    buf, bpp, order, notes = strip.buf, strip.bpp, strip.ORDER, bytearray(4 * (_ORDER_AT + 2))
    is_usual = type(buf) is bytearray and type(order) is tuple and bpp in (3, 4)
    is_usual = is_usual and all(type(it) is int for it in order + (bpp,))
    is_usual = is_usual and sorted(order[:bpp]) == list(range(bpp))
    is_usual = is_usual and "buf" in strip.__dict__ and "bpp" in strip.__dict__
    strip._seen_ = buf, bpp if is_usual else 0, order, type(strip).ORDER, list, notes, "seen"
    for at, name in ((_BUF_AT, "buf"), (_BPP_AT, "bpp"), (_ORDER_AT, "ORDER")):
        _find(strip, name, notes, at)
    return strip


@micropython.viper
def set_item(strip, index, colour):
    own = ptr32(strip if 1 else 0)
    seen = ptr32(strip._seen_ if 1 else 0)
    changed = 1
    if (
        int(seen) & 3 == 0
        and seen[_TYPE] == ptr32(() if 1 else 0)[_TYPE]
        and seen[_COUNT] == _SEEN
        and seen[_MARK] == ("seen" if 1 else 0)
    ):
        notes = ptr32(ptr32(seen[_NOTES])[_DATA])
        changed = own[_IN_USE] ^ notes[_WAS_IN_USE] | own[_TABLE] ^ notes[_WAS_TABLE]
    if changed == 0:
        changed = ptr32(notes[_BUF_AT])[0] ^ notes[_BUF_AT + 1]
        changed |= ptr32(notes[_BPP_AT])[0] ^ notes[_BPP_AT + 1]
        changed |= ptr32(notes[_ORDER_AT])[0] ^ notes[_ORDER_AT + 1]
        changed |= ((own[_TYPE] if 1 else strip).ORDER if 1 else 0) ^ seen[_CLASS_ORDER]
    if changed:
        return plain.set_item(_noted(strip), index, colour)
    items = ptr32(colour if 1 else 0)
    at = index if 1 else 0
    if seen[_BPP] == _UNUSUAL or int(items) & 3 | at & 1 ^ 1 | (at >> 22) + 1 >> 1:
        return plain.set_item(strip, index, colour)
    length = items[_COUNT] if items[_TYPE] == seen[_TYPE] else 0
    if items[_TYPE] == seen[_LIST]:
        length = items[_LENGTH]
        items = ptr32(items[_DATA] - 4 * _ITEM)
    size = seen[_BPP] >> 1
    end = ptr32(seen[_BUF])[_LENGTH]
    at = (at >> 1) * size + (at >> 31 & end)
    if (length - size | at | end - at - size) >> 31:
        return plain.set_item(strip, index, colour)
    red = items[_ITEM]
    green = items[_ITEM + 1]
    blue = items[_ITEM + 2]
    white = items[_ITEM - 1 + size]  # on RGB pixels, blue again
    if (red | green | blue | white) >> 9 | red & green & blue & white & 1 ^ 1:
        return strip._set_checked(index, colour)
    pixel = ptr8(ptr32(seen[_BUF])[_DATA] + at)
    order = ptr32(seen[_ORDER] + 4 * _ITEM)
    pixel[order[0] >> 1] = red >> 1
    pixel[order[1] >> 1] = green >> 1
    pixel[order[2] >> 1] = blue >> 1
    if size & 4:
        pixel[order[3] >> 1] = white >> 1
    buf_size = end << 1 | 1 if 1 else strip  # as an object, for `fill`
    return buf_size  # a return would type each branch by itself


@micropython.viper
def get_item(strip, index):
    own = ptr32(strip if 1 else 0)
    seen = ptr32(strip._seen_ if 1 else 0)
    changed = 1
    if (
        int(seen) & 3 == 0
        and seen[_TYPE] == ptr32(() if 1 else 0)[_TYPE]
        and seen[_COUNT] == _SEEN
        and seen[_MARK] == ("seen" if 1 else 0)
    ):
        notes = ptr32(ptr32(seen[_NOTES])[_DATA])
        changed = own[_IN_USE] ^ notes[_WAS_IN_USE] | own[_TABLE] ^ notes[_WAS_TABLE]
    if changed == 0:
        changed = ptr32(notes[_BUF_AT])[0] ^ notes[_BUF_AT + 1]
        changed |= ptr32(notes[_BPP_AT])[0] ^ notes[_BPP_AT + 1]
        changed |= ptr32(notes[_ORDER_AT])[0] ^ notes[_ORDER_AT + 1]
        changed |= ((own[_TYPE] if 1 else strip).ORDER if 1 else 0) ^ seen[_CLASS_ORDER]
    if changed:
        return plain.get_item(_noted(strip), index)
    at = index if 1 else 0
    if seen[_BPP] == _UNUSUAL or at & 1 ^ 1 | at >> 22:
        return plain.get_item(strip, index)
    size = seen[_BPP] >> 1
    at = (at >> 1) * size
    if at + size > ptr32(seen[_BUF])[_LENGTH]:
        return strip._get_checked(index)
    pixel = ptr8(ptr32(seen[_BUF])[_DATA] + at)
    order = ptr32(seen[_ORDER] + 4 * _ITEM)
    _ = (index,)  # see _core/pixel_kernel_viper.py
    if size == 3:
        return pixel[order[0] >> 1], pixel[order[1] >> 1], pixel[order[2] >> 1]
    return pixel[order[0] >> 1], pixel[order[1] >> 1], pixel[order[2] >> 1], pixel[order[3] >> 1]
