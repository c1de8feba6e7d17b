"""colour_kernel.py in viper. For how it reads objects, see _core/objects_viper.py."""

# ruff: noqa: F821
# mypy: ignore-errors
import micropython
from micropython import const

import ledchain._core.objects_viper  # noqa: F401

# As in _core/pixel_kernel_viper.py: an imported constant would be looked up at each use.
_TYPE = const(0)
_COUNT = const(1)
_DATA = const(3)
_RAW = const(2)
_N = const(3)
_FIRST = const(4)
_STEP = const(5)
_ACROSS = const(6)
_COLOURS = const(7)
_GATE = const(9)
_MARK = const(10)
_CELLS = const(_MARK - _RAW + 1)
_FOUR = const(4 << 1 | 1)


def _plain():
    """It takes the unusual values, or says what is wrong with them."""
    from ledchain._pixels import colour_kernel

    return colour_kernel


@micropython.viper
def hsv(hue, saturation, value) -> int:
    sixths = hue if 1 else 0
    depth = saturation if 1 else 0
    top = value if 1 else 0
    if not sixths & depth & top & 1 or (depth | top) >> 9:
        return int(_plain().hsv(hue, saturation, value))
    sixths = 6 * (sixths >> 1 & 255)
    top >>= 1
    depth = top * (depth >> 1)
    part = sixths & 255 if sixths & 256 else 256 - (sixths & 255)
    lowest = depth + 127  # with the next line, this divides by 255
    lowest = top - (lowest + 1 + (lowest >> 8) >> 8)
    moving = depth * part + 32640 >> 8
    moving = top - (moving + 1 + (moving >> 8) >> 8)
    colour = moving << 16 | top << 8 | lowest if sixths & 256 else top << 16 | moving << 8 | lowest
    if sixths < 512:
        return colour
    return colour >> 8 | lowest << 16 if sixths < 1024 else (colour << 8 | colour >> 16) & 0xFFFFFF


@micropython.viper
def set_rgb(pixels, index, red, green, blue):
    cells = ptr32(pixels._cells_ if 1 else 0)
    at = index if 1 else 0
    first = red if 1 else 0
    second = green if 1 else 0
    third = blue if 1 else 0
    spare = (first | second | third) >> 9 | at & first & second & third & 1 ^ 1
    if (
        int(cells) & 3
        or cells[_TYPE] != ptr32(() if 1 else 0)[_TYPE]
        or cells[_COUNT] != _CELLS
        or cells[_MARK] != ("pixels" if 1 else 0)
        or spare | ptr8(ptr32(cells[_GATE])[_DATA])[0]
        or uint(at) >= uint(cells[_N])
    ):
        _plain().set_rgb(pixels, index, red, green, blue)
        return
    pixel = ptr8(ptr32(cells[_RAW])[_DATA] + (cells[_FIRST] >> 1) + (at >> 1) * (cells[_STEP] >> 1))
    across = cells[_ACROSS] >> 1
    pixel[0] = first >> 1
    pixel[across] = second >> 1
    pixel[across << 1] = third >> 1
    if cells[_COLOURS] == _FOUR:
        pixel[3 * across] = 0


@micropython.viper
def set_hsv(pixels, index, hue, saturation, value):
    cells = ptr32(pixels._cells_ if 1 else 0)
    at = index if 1 else 0
    sixths = hue if 1 else 0
    depth = saturation if 1 else 0
    top = value if 1 else 0
    spare = (depth | top) >> 9 | at & sixths & depth & top & 1 ^ 1
    if (
        int(cells) & 3
        or cells[_TYPE] != ptr32(() if 1 else 0)[_TYPE]
        or cells[_COUNT] != _CELLS
        or cells[_MARK] != ("pixels" if 1 else 0)
        or spare | ptr8(ptr32(cells[_GATE])[_DATA])[0]
        or uint(at) >= uint(cells[_N])
    ):
        _plain().set_hsv(pixels, index, hue, saturation, value)
        return
    # As in `hsv`, which it would take half as long again to call.
    sixths = 6 * (sixths >> 1 & 255)
    top >>= 1
    depth = top * (depth >> 1)
    lowest = depth + 127
    lowest = top - (lowest + 1 + (lowest >> 8) >> 8)
    moving = depth * (sixths & 255 if sixths & 256 else 256 - (sixths & 255)) + 32640 >> 8
    moving = top - (moving + 1 + (moving >> 8) >> 8)
    pixel = ptr8(ptr32(cells[_RAW])[_DATA] + (cells[_FIRST] >> 1) + (at >> 1) * (cells[_STEP] >> 1))
    across = cells[_ACROSS] >> 1
    leading = sixths >> 9  # the colour that this third of the circle starts at
    following = leading + 1 if leading < 2 else 0
    pixel[leading * across] = moving if sixths & 256 else top
    pixel[following * across] = top if sixths & 256 else moving
    pixel[(3 - leading - following) * across] = lowest
    if cells[_COLOURS] == _FOUR:
        pixel[3 * across] = 0
