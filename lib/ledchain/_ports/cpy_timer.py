"""A stopwatch on CircuitPython and Blinka. Neither has a timer that calls Python code."""

import time

HAS_TIMER = False


def now_us() -> int:
    return time.monotonic_ns() // 1000


def difference_us(later: int, earlier: int) -> int:
    return later - earlier
