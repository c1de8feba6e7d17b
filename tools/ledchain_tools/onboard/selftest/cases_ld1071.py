"""Arguments for the kernels in `_ld1071`."""

from array import array

from .cases import SPARE, Draw, case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .cases import Arguments


@case("_ld1071.kernel.load")
def _load(draw: Draw) -> "Arguments":
    chips = 1 + draw.below(2)
    levels = draw.noise(16 * chips) if draw.seed & 1 else list(draw.levels(16 * chips, 14))
    table = draw.words(256) if draw.seed & 1 else None
    return levels, table, draw.words(16 * (chips + 2) + SPARE), chips, chips + 2


@case("_ld1071.kernel.mirror")
def _mirror(draw: Draw) -> "Arguments":
    return draw.words(draw.n), draw.noise(2 * draw.n), bytes(draw.noise(256))


@case("_ld1071.kernel.scatter")
def _scatter(draw: Draw) -> "Arguments":
    n, bits = draw.n, (14, 8, 13, 10)[draw.seed & 3]
    return draw.levels(n, bits), array("I", draw.order(n)), draw.words(n + SPARE), bits
