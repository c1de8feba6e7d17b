"""Arguments for the kernels in `_pixels`."""

from array import array

from .cases import SPARE, Draw, case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .cases import Arguments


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
    return draw.noise(count + SPARE), draw.noise(count), curve, array("i", plan)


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
    return draw.noise(8 * draw.n + SPARE), 8 * draw.n


@case("_pixels.wire_kernel.expand")
def _expand(draw: Draw) -> "Arguments":
    codes, each = (b"\x88\x8e\xe8\xee", 4) if draw.seed & 1 else (b"\xc0\xfc", 8)
    return draw.noise(each * draw.n + SPARE), draw.noise(draw.n), codes


@case("_pixels.i2s_kernel.to_words")
def _to_words(draw: Draw) -> "Arguments":
    return draw.noise(4 * draw.n + SPARE), draw.noise(draw.n), draw.noise(4)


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
    return draw.noise(2 * row + SPARE), 2 * row, span, step, draw.among((85, draw.below(85)))


@case("_pixels.effects_kernel.noise")
def _noise(draw: Draw) -> "Arguments":
    n, t, scale = 2 * draw.n, draw.below(4096) * 257, draw.among((256, 1 + draw.below(400)))
    return draw.noise(n * draw.size + SPARE), n, draw.size, draw.noise(768), draw.n, t, scale


@case("_pixels.effects_kernel.flip")
def _flip(draw: Draw) -> "Arguments":
    return draw.pixels(), draw.below(2), draw.n, draw.size


@case("_pixels.effects_kernel.rotate")
def _rotate(draw: Draw) -> "Arguments":
    return draw.pixels(0), draw.n, draw.size, draw.below(draw.n)


@case("_pixels.colour_kernel.hsv")
def _hsv(draw: Draw) -> "Arguments":
    return draw.or_odd(43 * draw.seed + draw.below(43)), draw.value(), draw.value()


@case("_pixels.colour_kernel.set_rgb")
def _set_rgb(draw: Draw) -> "Arguments":
    return draw.four_pixels(), draw.index(), draw.value(), draw.value(), draw.value()


@case("_pixels.colour_kernel.set_hsv")
def _set_hsv(draw: Draw) -> "Arguments":
    return (draw.four_pixels(), draw.index()) + _hsv(draw)
