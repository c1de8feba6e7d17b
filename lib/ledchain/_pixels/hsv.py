"""Colours by hue."""

from ledchain._core import twin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Whole
    from ledchain._seams.pixels import ColourKernel

kernel: "ColourKernel"
try:
    kernel = twin("ledchain._pixels.colour_kernel_viper")
except ImportError:
    from ledchain._pixels import colour_kernel as kernel

_hsv = kernel.hsv


def hsv(hue: "Whole", saturation: "Whole" = 255, value: "Whole" = 255) -> int:
    """A colour as 0xRRGGBB. Hue goes round in 256 steps: 0 is red, 85 green and 171 blue."""
    return _hsv(hue, saturation, value)
