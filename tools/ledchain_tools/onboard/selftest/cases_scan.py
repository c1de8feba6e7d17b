"""Arguments for the kernels in `_scan`."""

from array import array

from .cases import SPARE, Draw, case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .cases import Arguments


@case("_scan.grey_kernel.tone")
def _grey_tone(draw: Draw) -> "Arguments":
    return draw.noise(draw.n), draw.order_or_none(draw.n), draw.noise(256), draw.noise(draw.n)


@case("_scan.grey_kernel.tone_wide")
def _grey_tone_wide(draw: Draw) -> "Arguments":
    n, shift, rise = draw.n, 1 + draw.below(6), 1 + draw.below(63)
    curve = array("H", range(0, 258 * rise, rise))
    return draw.levels(n, 8 + shift), draw.order_or_none(n), curve, draw.words(n), shift


@case("_scan.grey_kernel.spread")
def _spread(draw: Draw) -> "Arguments":
    n, bits = draw.n, (8, 14)[draw.seed & 1]
    table, levels = array("H", list(draw.levels(256, bits))), draw.levels(n + SPARE, bits)
    return draw.noise(n), array("H", draw.order(n)), table, levels, 1 + (bits > 8)


@case("_scan.grey_kernel.split")
def _split(draw: Draw) -> "Arguments":
    rows, groups, bits = 1 + draw.below(2), 1 + draw.below(2), (8, 12, 3, 6)[draw.seed & 3]
    stream = draw.noise(rows * groups * bits + SPARE)
    return draw.levels(8 * groups * rows, bits), stream, rows, bits, 1 + (bits > 8)
