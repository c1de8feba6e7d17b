"""Arguments for the kernels in `_panels`."""

from array import array

from .cases import SPARE, Draw, case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .cases import Arguments


@case("_panels.plane_kernel.split")
def _split(draw: Draw) -> "Arguments":
    rows, clocks, bits = 1 + (draw.seed >> 1 & 1), draw.n, (10, 3, 7, 5, 1, 9, 6)[draw.seed % 7]
    leds, turns = 2 * rows * clocks, 1 + draw.below(3)
    stride = leds + turns * clocks
    plan = array("I", (clocks, leds, 60 - 6 * bits, stride, turns))
    # The words for 13 values, over and over: making them all would take a board too long.
    words = array(
        "I", [(draw.below(4096) * 0x10003 & 0o1111111111) << at % 4 % 3 for at in range(52)]
    )
    for _ in range(20):
        plan.extend(words)
    stream = draw.noise(turns * rows * clocks * bits + SPARE)
    return stream, draw.noise(3 * stride), array("H", draw.order(leds)), plan


@case("_panels.plane_kernel.reroute")
def _reroute(draw: Draw) -> "Arguments":
    return draw.noise(8 * draw.n + SPARE), 8 * draw.n, draw.noise(256)
