"""Arguments for the kernels in `_draw`."""

from array import array

from .cases import Draw, case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .cases import Arguments


@case("_draw.weave_kernel.weave")
def _weave(draw: Draw) -> "Arguments":
    order = draw.order_or_none(draw.n)
    if order:
        order[0] += draw.n * draw.below(2)
    return draw.pixels(), order, draw.pixels(0), draw.size


@case("_draw.weave_kernel.unweave")
def _unweave(draw: Draw) -> "Arguments":
    return draw.pixels(), draw.pixels(0), draw.size


@case("_draw.text_kernel.stamp")
def _stamp(draw: Draw) -> "Arguments":
    bits, planes = draw.among(((8, 1), (8, 3), (8, 4), (12, 1)))
    glyph = [draw.among((3, 9)), draw.below(2), 7 * draw.below(2), 1 + draw.below(2)]
    plan = array("i", [5, 4, bits > 8, planes] + glyph + list(draw.levels(4, bits)))
    place = draw.below(5) - 2, draw.below(4) - 2
    return (draw.levels(20 * planes, bits), plan, draw.noise(18), draw.among((4, 9))) + place


def _row(draw: Draw) -> "Arguments":
    """A source of eight places, its first, its planes, the count, and a key that it may hold."""
    parts, at = 3 + draw.below(2), draw.below(2)
    source = draw.noise(8 * parts)
    key = source[1] << 16 | source[9] << 8 | source[17]
    return source, at, parts, draw.n, draw.among((key, -1))


@case("_draw.blit_kernel.paste")
def _paste(draw: Draw) -> "Arguments":
    return (draw.noise(10 * draw.size), draw.below(3), draw.size) + _row(draw)


@case("_draw.blit_kernel.shade")
def _shade(draw: Draw) -> "Arguments":
    bits = draw.among((1, 5, 8, 14))
    return (draw.levels(10, bits), draw.below(3), (1 << bits) - 1) + _row(draw)


@case("_draw.blit_kernel.widen")
def _widen(draw: Draw) -> "Arguments":
    return draw.noise(24), draw.words(8), draw.n
