"""Arguments for the kernels in `_dropin`."""

from .cases import Draw, case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .cases import Arguments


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
