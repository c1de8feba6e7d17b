"""Frames from a sender or a file. Here is what all the modules share: the kernel, and a clock."""

import time

from ledchain._core import CIRCUITPYTHON, twin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._seams.live import SlotKernel

kernel: "SlotKernel"
try:
    kernel = twin("ledchain._live.slot_kernel_viper")
except ImportError:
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
