"""Tables of 256 colours."""

from ledchain._core import twin
from ledchain._core.colours import checked_bytes, unpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Bytes, Colour, PaletteName
    from ledchain._seams.pixels import EffectsKernel

kernel: "EffectsKernel"
try:
    kernel = twin("ledchain._pixels.effects_kernel_viper")
except ImportError:
    from ledchain._pixels import effects_kernel as kernel

_STOPS = {
    # Red to green to blue to red at constant power: the same colours as rainbowio.colorwheel.
    "rainbow": (0xFF0000, 0x00FF00, 0x0000FF, 0xFF0000),
    "fire": (0x000000, 0x600000, 0xFF1000, 0xFF8000, 0xFFE060),
    "ocean": (0x000018, 0x0010A0, 0x0070C0, 0x20E0B0),
    "forest": (0x001000, 0x006008, 0x40A000, 0xB0C020),
    "ice": (0x000000, 0x0020A0, 0x50B0FF, 0xFFFFFF),
    "sunset": (0x100030, 0x800060, 0xFF2010, 0xFFA000),
}
_named: "dict[str, bytearray]" = {}


def table_for(taker: str, given: object, size: "int | None" = 768) -> "Bytes":
    """A palette's bytes. One that is given by name is made once."""
    if not isinstance(given, str):
        return checked_bytes(taker, given, size)
    if given not in _named:
        if given not in _STOPS:
            raise ValueError("no palette is called %r: try %s" % (given, ", ".join(sorted(_STOPS))))
        _named[given] = palette(*_STOPS[given])
    return _named[given]


def palette(*colours: "Colour | PaletteName") -> bytearray:
    """256 colours, as RGB bytes, that go evenly through two or more; or a named palette's."""
    if len(colours) == 1 and isinstance(colours[0], str):
        return bytearray(table_for("palette()", colours[0]))
    stops = [unpack(colour, bytearray(3)) for colour in colours]
    if not 2 <= len(stops) <= 256:
        raise ValueError("palette() takes from 2 to 256 colours, not %d" % len(stops))
    table, parts = bytearray(768), len(stops) - 1
    for part in range(parts):
        first, last = 255 * part // parts, 255 * (part + 1) // parts
        view = memoryview(table)[3 * first :]
        kernel.ramp(view, last - first + 1, 3, stops[part], stops[part + 1])
    return table
