"""Arguments for each function of the library that has a native twin.

Native code checks no bounds, so these keep to what the plain twin's docstring allows. Buffers have
bytes to spare, which must stay as they are.
"""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, TypeAlias, TypeVar

    Arguments: TypeAlias = tuple[Any, ...]
    Case: TypeAlias = Callable[["Draw"], Arguments]
    Each = TypeVar("Each")

#: By the plain function's dotted name.
CASES: "dict[str, Case]" = {}

_SPARE = 4
# One in four is 0 or 255, where rounding and carries go wrong.
_NOISE = bytes(
    (at * at * 37 + at * 101 >> 2 if at & 3 else -(at >> 2 & 1)) & 255 for at in range(293)
)
_ODD = -1, 256, 1 << 29, 1 << 40, 1.5, None, True, "abc"


class Draw:
    """Choices that follow from a seed, and are the same on every board."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self._state = 7919 * seed % 65537 + 1
        #: A number of pixels, and the bytes in each.
        self.n, self.size = self.among(range(1, 8)), 3 + (seed & 1)

    def below(self, limit: int) -> int:
        self._state = self._state * 4099 % 65537
        return (self._state >> 2) % limit

    def among(self, things: "Sequence[Each]") -> "Each":
        return things[self.below(len(things))]

    def noise(self, count: int) -> bytearray:
        start = self.below(len(_NOISE))
        return bytearray((_NOISE * (2 + count // len(_NOISE)))[start : start + count])

    def levels(self, count: int, bits: int) -> "bytearray | array[int]":
        if bits == 8:
            return self.noise(count)
        levels = [byte * 257 >> 16 - bits for byte in self.noise(count)]
        return bytearray(levels) if bits < 8 else array("H", levels)

    def words(self, count: int) -> "array[int]":
        return array("H", bytes(self.noise(2 * count)))

    def order(self, count: int) -> "list[int]":
        turn = self.below(count)
        return [(turn - at) % count for at in range(count)]

    def order_or_none(self, count: int) -> "array[int] | None":
        return array("H", self.order(count)) if self.seed & 2 else None

    def pixels(self, spare: int = _SPARE) -> bytearray:
        return self.noise(self.n * self.size + spare)

    def or_odd(self, usual: object) -> object:
        """Now and then, a value that a kernel must leave to the checks."""
        return self.among(_ODD) if self.seed & 3 == 3 and self.below(3) == 0 else usual

    def value(self) -> object:
        return self.or_odd(self.among(_NOISE))

    def colour(self, size: int) -> object:
        parts = [self.value() for _ in range(size)]
        return self.or_odd(self.among((tuple(parts), parts, self.below(4096) * 4097)))

    def index(self) -> object:
        """Of four pixels, or one past either end."""
        return self.or_odd(self.among((0, 1, 2, 3, 3, 2, 1, -1, -4, 4, -5)))


def case(name: str) -> "Callable[[Case], Case]":
    def register(make: "Case") -> "Case":
        CASES[name] = make
        return make

    return register


@case("_pixels.frame_kernel.repeat")
def _repeat(draw: Draw) -> "Arguments":
    return draw.pixels(), draw.n, draw.size


def _toned(draw: Draw, curve: object, full: int) -> "Arguments":
    n, size, lanes = draw.n, draw.size, 1 + draw.below(3)
    plan = [size * n, size, size * lanes, size * lanes]
    for lane in range(lanes):
        for source, target in enumerate(draw.order(size)):
            scale = draw.among((full, draw.below(full)))
            plan += [size * n * lane + source, target * lanes + lane, scale]
    count = size * n * lanes
    return draw.noise(count + _SPARE), draw.noise(count), curve, array("i", plan)


@case("_pixels.frame_kernel.tone")
def _tone(draw: Draw) -> "Arguments":
    return _toned(draw, draw.noise(256), 256)


@case("_pixels.wire_kernel.dither")
def _dither(draw: Draw) -> "Arguments":
    rise = 255 - draw.below(64)
    return _toned(draw, array("H", range(0, 256 * rise, rise)), 16384) + (draw.below(256),)


@case("_pixels.wire_kernel.whiten")
def _whiten(draw: Draw) -> "Arguments":
    draw.size = 4
    frame, _, _, plan = _toned(draw, None, 256)
    return frame, plan


@case("_pixels.wire_kernel.transpose")
def _transpose(draw: Draw) -> "Arguments":
    return draw.noise(8 * draw.n + _SPARE), 8 * draw.n


@case("_pixels.wire_kernel.expand")
def _expand(draw: Draw) -> "Arguments":
    codes, each = (b"\x88\x8e\xe8\xee", 4) if draw.seed & 1 else (b"\xc0\xfc", 8)
    return draw.noise(each * draw.n + _SPARE), draw.noise(draw.n), codes


@case("_pixels.effects_kernel.sweep")
def _sweep(draw: Draw) -> "Arguments":
    phase, step = draw.below(4096) * 4097, draw.below(4096) * 4097
    return draw.pixels(), draw.n, draw.size, draw.noise(768), phase, step


@case("_pixels.effects_kernel.look_up")
def _look_up(draw: Draw) -> "Arguments":
    wide = draw.among((3, draw.size))
    return draw.pixels(), draw.size, draw.noise(1024), wide, draw.noise(draw.n)


@case("_pixels.effects_kernel.ramp")
def _ramp(draw: Draw) -> "Arguments":
    return draw.pixels(), draw.n, draw.size, draw.noise(draw.size), draw.noise(draw.size)


@case("_pixels.effects_kernel.mix")
def _mix(draw: Draw) -> "Arguments":
    other = draw.pixels(0) if draw.seed & 2 else draw.noise(draw.size)
    return draw.pixels(), draw.n, draw.size, other, draw.among((1, 256, draw.below(256)))


@case("_pixels.effects_kernel.add")
def _add(draw: Draw) -> "Arguments":
    return _mix(draw)[:-1]


@case("_pixels.effects_kernel.blur")
def _blur(draw: Draw) -> "Arguments":
    """Along each of two rows, or down the columns."""
    row = draw.n * draw.size
    span, step = (2 * row, row) if draw.seed & 2 else (row, draw.size)
    return draw.noise(2 * row + _SPARE), 2 * row, span, step, draw.among((85, draw.below(85)))


@case("_pixels.effects_kernel.noise")
def _noise(draw: Draw) -> "Arguments":
    n, t, scale = 2 * draw.n, draw.below(4096) * 257, draw.among((256, 1 + draw.below(400)))
    return draw.noise(n * draw.size + _SPARE), n, draw.size, draw.noise(768), draw.n, t, scale


@case("_pixels.effects_kernel.flip")
def _flip(draw: Draw) -> "Arguments":
    return draw.pixels(), draw.below(2), draw.n, draw.size


@case("_pixels.effects_kernel.rotate")
def _rotate(draw: Draw) -> "Arguments":
    return draw.pixels(0), draw.n, draw.size, draw.below(draw.n)


@case("_pixels.effects_kernel.weave")
def _weave(draw: Draw) -> "Arguments":
    return draw.pixels(), draw.order_or_none(draw.n), draw.pixels(0), draw.size


@case("_pixels.effects_kernel.unweave")
def _unweave(draw: Draw) -> "Arguments":
    return draw.pixels(), draw.pixels(0), draw.size


def _four_pixels(draw: Draw) -> "Any":
    """A strip, a reversed segment or a grid of two by two, with no pin."""
    from ledchain._pixels import Pixels

    size = draw.size
    first, step, across, width = draw.among(((0, size, 1, 0), (12, -size, 1, 0), (0, 1, 4, 2)))
    raw = draw.noise(16 + _SPARE)
    pixels: Any = Pixels((raw, 4, first, step, across, size, width, bytearray(1)))
    pixels.watched = raw
    return pixels


@case("_pixels.item_kernel.set_item")
def _set_pixel(draw: Draw) -> "Arguments":
    pixels = _four_pixels(draw)
    index = (draw.below(2), draw.below(2)) if pixels._cells[6] else draw.index()
    return pixels, index, draw.colour(draw.among((3, draw.size)))


@case("_pixels.item_kernel.get_item")
def _get_pixel(draw: Draw) -> "Arguments":
    return _four_pixels(draw), draw.index()


@case("_pixels.colour_kernel.hsv")
def _hsv(draw: Draw) -> "Arguments":
    return draw.or_odd(43 * draw.seed + draw.below(43)), draw.value(), draw.value()


@case("_pixels.colour_kernel.set_rgb")
def _set_rgb(draw: Draw) -> "Arguments":
    return _four_pixels(draw), draw.index(), draw.value(), draw.value(), draw.value()


@case("_pixels.colour_kernel.set_hsv")
def _set_hsv(draw: Draw) -> "Arguments":
    return (_four_pixels(draw), draw.index()) + _hsv(draw)


def _drop_in(draw: Draw) -> "Any":
    """Of four pixels, with no pin."""
    from ledchain._core.device import Device
    from ledchain._dropin.neopixel_mpy import NeoPixel

    strip: Any = object.__new__(NeoPixel)
    Device.__init__(strip, 4)
    strip.n, strip.bpp = 4, draw.size
    strip.buf = strip.watched = draw.noise(4 * draw.size)
    strip[0]  # the native kernel leaves an object's first use to the checks
    return strip


@case("_dropin.neopixel_kernel.set_item")
def _set_drop_in(draw: Draw) -> "Arguments":
    parts = [draw.value() for _ in range(draw.size)]
    return _drop_in(draw), draw.index(), draw.or_odd(draw.among((tuple(parts), parts)))


@case("_dropin.neopixel_kernel.get_item")
def _get_drop_in(draw: Draw) -> "Arguments":
    return _drop_in(draw), draw.index()


@case("_core.level_kernel.set_item")
def _set_level(draw: Draw) -> "Arguments":
    from ledchain._core.levels import LevelDevice

    class Picture(LevelDevice):
        _width, _height = 8, 4

    # A chain of bits, a picture, and an LD1071's words.
    kind, bits, steps = (
        (LevelDevice, 1, (3, 0, 0)),
        (Picture, 6, (0, 1, 16)),
        (LevelDevice, 14, (1, 2, -1)),
    )[draw.seed % 3]
    items = draw.noise(32 + _SPARE) if bits <= 8 else draw.words(32 + _SPARE)
    driver: Any = kind(32, (1 << bits) - 1, items, steps)
    driver.watched = items
    at = draw.below(33)
    index = divmod(at, 4) if kind is Picture and draw.seed & 1 else at
    return driver, draw.or_odd(index), draw.or_odd(draw.below(1 << bits))


@case("_core.level_kernel.highest")
def _highest(draw: Draw) -> "Arguments":
    return (draw.noise(draw.n),)


@case("_core.level_kernel.pack")
def _pack(draw: Draw) -> "Arguments":
    return draw.levels(8 * draw.n, 1), draw.noise(draw.n)


@case("_scan.grey_kernel.tone")
def _grey_tone(draw: Draw) -> "Arguments":
    return draw.noise(draw.n), draw.order_or_none(draw.n), draw.noise(256), draw.noise(draw.n)


@case("_scan.grey_kernel.tone_wide")
def _grey_tone_wide(draw: Draw) -> "Arguments":
    n, shift, rise = draw.n, 1 + draw.below(6), 1 + draw.below(63)
    curve = array("H", range(0, 258 * rise, rise))
    return draw.levels(n, 8 + shift), draw.order_or_none(n), curve, draw.words(n), shift


@case("_scan.grey_kernel.split")
def _split(draw: Draw) -> "Arguments":
    rows, groups, bits = 1 + draw.below(2), 1 + draw.below(2), (8, 12, 3, 6)[draw.seed & 3]
    stream = draw.noise(rows * groups * bits + _SPARE)
    return draw.levels(8 * groups * rows, bits), stream, rows, bits, 1 + (bits > 8)


@case("_ld1071.kernel.load")
def _load(draw: Draw) -> "Arguments":
    chips = 1 + draw.below(2)
    levels = draw.noise(16 * chips) if draw.seed & 1 else list(draw.levels(16 * chips, 14))
    table = draw.words(256) if draw.seed & 1 else None
    return levels, table, draw.words(16 * (chips + 2) + _SPARE), chips, chips + 2


@case("_ld1071.kernel.mirror")
def _mirror(draw: Draw) -> "Arguments":
    return draw.words(draw.n), draw.noise(2 * draw.n), bytes(draw.noise(256))


@case("_ld1071.kernel.scatter")
def _scatter(draw: Draw) -> "Arguments":
    n, bits = draw.n, (14, 8, 13, 10)[draw.seed & 3]
    return draw.levels(n, bits), array("I", draw.order(n)), draw.words(n + _SPARE), bits


@case("_live.slot_kernel.copy")
def _copy(draw: Draw) -> "Arguments":
    count = 5 * draw.n
    return (
        draw.noise(count + 2 * _SPARE),
        draw.below(4),
        draw.noise(count + 3),
        draw.below(4),
        count,
    )


@case("_live.slot_kernel.clear")
def _clear(draw: Draw) -> "Arguments":
    return (draw.pixels(),)


@case("_live.slot_kernel.holds")
def _holds(draw: Draw) -> "Arguments":
    data, start = draw.pixels(), draw.below(_SPARE)
    wanted = data[start:]
    wanted[draw.n - 1] ^= draw.seed & 1
    return data, start, wanted, draw.n


@case("_live.slot_kernel.recolour")
def _recolour(draw: Draw) -> "Arguments":
    given = 3 + (draw.seed >> 1 & 1)
    plan = bytes([given, draw.size] + draw.order(draw.size) + [0])
    return draw.pixels(0), draw.noise(given * draw.n + _SPARE), draw.below(_SPARE), plan


@case("_live.slot_kernel.rescale")
def _rescale(draw: Draw) -> "Arguments":
    bits = (14, 1, 8, 9, 5)[draw.seed % 5]
    return draw.levels(draw.n, bits), draw.pixels(), draw.below(_SPARE), bits


@case("_live.slot_kernel.add_up")
def _add_up(draw: Draw) -> "Arguments":
    sums = bytearray([draw.below(255) for _ in range(3)] + [255 - draw.below(8)])
    return sums, draw.pixels(), draw.below(_SPARE), draw.n * draw.size
