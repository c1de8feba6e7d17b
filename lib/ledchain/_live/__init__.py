"""Live input. Here is what all its modules share: the kernel, and a clock."""

import time

from ledchain._core import CIRCUITPYTHON, NO_TWIN, need_viper

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._seams.live import SlotKernel

kernel: "SlotKernel"
try:
    need_viper()
    from ledchain._live import slot_kernel_viper as kernel
except NO_TWIN:
    from ledchain._live import slot_kernel as kernel

#: `now - then & WRAP` is the time between two readings of any runtime's clock.
WRAP = (1 << 29) - 1

__all__ = ["WRAP", "clock", "kernel"]


def clock() -> "Callable[[], int]":
    """What reads milliseconds, on a board without allocating."""
    if CIRCUITPYTHON:
        from supervisor import ticks_ms

        return ticks_ms
    return getattr(time, "ticks_ms", lambda: time.monotonic_ns() // 1_000_000)
