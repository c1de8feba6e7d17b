"""Makes colours and tables of colours."""

from ledchain._chips.checks import whole
from ledchain._chips.colours import integer, packed
from ledchain._kernels import kernel

if False:
    from typing import Any


def hsv(hue: int, saturation: int = 255, value: int = 255) -> int:
    """A colour as 0xRRGGBB. Hue goes round in 256 steps: 0 is red, 85 green and 171 blue."""
    sixths = 6 * (integer("hue", hue) & 255)
    saturation, value = whole("saturation", saturation, 0, 255), whole("value", value, 0, 255)
    colour = 0
    for start in (1280, 768, 256):  # how far round red, green and blue are at hue 0
        place = (start + sixths) % 1536
        away = max(0, min(place, 1024 - place, 256))
        colour = colour << 8 | value - (value * saturation * away + 32640) // 65280
    return colour


def palette(*colours: "Any") -> bytearray:
    """256 colours, as RGB bytes, that go evenly through two or more."""
    stops = [packed(colour) for colour in colours]
    if not 2 <= len(stops) <= 256:
        raise ValueError("palette() takes from 2 to 256 colours, not %d" % len(stops))
    table, parts = bytearray(768), len(stops) - 1
    for part in range(parts):
        first, last = 255 * part // parts, 255 * (part + 1) // parts
        view = memoryview(table)[3 * first :]
        kernel("effects").ramp(view, last - first + 1, stops[part], stops[part + 1])
    return table
