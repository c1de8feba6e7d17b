"""Arguments for the kernels in `_live`."""

from .cases import SPARE, Draw, case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .cases import Arguments


@case("_live.slot_kernel.copy")
def _copy(draw: Draw) -> "Arguments":
    count = 5 * draw.n
    return (
        draw.noise(count + 2 * SPARE),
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
    data, start = draw.pixels(), draw.below(SPARE)
    wanted = data[start:]
    wanted[draw.n - 1] ^= draw.seed & 1
    return data, start, wanted, draw.n


@case("_live.slot_kernel.recolour")
def _recolour(draw: Draw) -> "Arguments":
    given = 3 + (draw.seed >> 1 & 1)
    plan = bytes([given, draw.size] + draw.order(draw.size) + [0])
    return draw.pixels(0), draw.noise(given * draw.n + SPARE), draw.below(SPARE), plan


@case("_live.slot_kernel.rescale")
def _rescale(draw: Draw) -> "Arguments":
    bits = (14, 1, 8, 9, 5)[draw.seed % 5]
    return draw.levels(draw.n, bits), draw.pixels(), draw.below(SPARE), bits


@case("_live.slot_kernel.add_up")
def _add_up(draw: Draw) -> "Arguments":
    sums = bytearray([draw.below(255) for _ in range(3)] + [255 - draw.below(8)])
    return sums, draw.pixels(), draw.below(SPARE), draw.n * draw.size
