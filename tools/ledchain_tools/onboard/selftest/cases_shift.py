"""Arguments for the kernels in `_shift`."""

from array import array

from .cases import Draw, case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .cases import Arguments


@case("_shift.sweep_kernel.sweep")
def _sweep(draw: Draw) -> "Arguments":
    """An array stands for the registers, and keeps what was last written to each."""
    lines, high = 6 * (draw.seed & 1), draw.seed & 2
    words, patterns = array("I", range(100, 228)), array("I", draw.order(6))
    plan = [8, lines, high, 1, 1, 77, high, 99, 0, 5 if high else 0, 11, 7, 13, 9, 10]
    stream, pulses = draw.noise(32), array("I", [draw.below(3), 0])
    gpio = array("I", [0] * 12)
    return gpio, stream, words, patterns, array("I", plan), pulses, draw.n, lambda steps: None
