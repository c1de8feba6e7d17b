"""The fastest wire kernel that this board can load."""

from ledchain._core import NO_TWIN, need_viper

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams.pixels import WireKernel

kernel: "WireKernel"
try:
    need_viper()
    from ledchain._pixels import wire_kernel_viper as kernel
except NO_TWIN:
    from ledchain._pixels import wire_kernel as kernel  # noqa: F401
