"""Checks the values that a strip is given, and says what is wrong with them."""

from ledchain._chips.checks import whole

if False:
    from typing import Any

_BUFFERS = bytes, bytearray, memoryview
_SEQUENCES = tuple, list, bytes, bytearray


def integer(name: str, value: "Any") -> int:
    if not isinstance(value, int):
        raise TypeError("%s must be a whole number, not %r" % (name, value))
    return value


def packed(colour: "Any") -> int:
    """Any colour as 0xRRGGBB."""
    if isinstance(colour, int) and not isinstance(colour, bool):
        return whole("a 0xRRGGBB colour", colour, 0, 0xFFFFFF)
    is_sequence = isinstance(colour, _SEQUENCES)
    if not is_sequence or len(colour) != 3:
        error = ValueError if is_sequence else TypeError
        raise error("a colour is (red, green, blue) or 0xRRGGBB, not %r" % (colour,))
    red, green = whole("red", colour[0], 0, 255), whole("green", colour[1], 0, 255)
    return red << 16 | green << 8 | whole("blue", colour[2], 0, 255)


def checked_bytes(taker: str, data: "Any", size: "int | None" = None) -> "Any":
    if not isinstance(data, _BUFFERS):
        raise TypeError("%s takes bytes, a bytearray or a memoryview" % taker)
    # Not every MicroPython has `itemsize`.
    if isinstance(data, memoryview) and len(bytes(data[:1])) > 1:
        raise TypeError("%s takes single bytes, not a memoryview of wider items" % taker)
    if size is not None and len(data) != size:
        raise ValueError("%s takes %d bytes, not %d" % (taker, size, len(data)))
    return data


def assign(strip: "Any", index: "Any", value: "Any", store: "Any") -> None:
    """The item assignments that the kernels leave. `store` is the class that holds pixels."""
    if not isinstance(index, slice):
        strip[strip._index(index)] = packed(value)
        return
    places = range(len(strip))[index]
    colours = value if isinstance(value, (list, tuple)) else list(value)
    if len(colours) != len(places):
        raise ValueError("that slice takes %d values, not %d" % (len(places), len(colours)))
    # The colours go to a store of their own first, so that a bad one changes nothing.
    staged = store()
    staged._n = len(colours)
    staged._allocate(len(colours), "RGB")
    for at in range(len(colours)):
        staged[at] = colours[at]
    if colours and index.step in (None, 1):
        strip._view[3 * places[0] : 3 * places[-1] + 3] = staged._raw
    else:
        for at, place in enumerate(places):
            strip._view[3 * place : 3 * place + 3] = staged._view[3 * at : 3 * at + 3]
    strip._changed()
