"""The fastest wire kernel that this board can load."""

from ledchain._core import twin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams.pixels import WireKernel

kernel: "WireKernel"
try:
    kernel = twin("ledchain._pixels.wire_kernel_viper")
except ImportError:
    from ledchain._pixels import wire_kernel as kernel  # noqa: F401
