"""The functions of MicroPython's `time`, in the board's virtual time."""

from ledchain_tools.doubles import current
from ledchain_tools.doubles.chip.clock import localtime as localtime
from ledchain_tools.doubles.chip.clock import mktime as mktime
from ledchain_tools.doubles.chip.clock import monotonic as monotonic
from ledchain_tools.doubles.chip.clock import monotonic_ns as monotonic_ns
from ledchain_tools.doubles.chip.clock import sleep as sleep
from ledchain_tools.doubles.chip.clock import time as time
from ledchain_tools.doubles.chip.clock import wall_time

_WRAP = 1 << 30


def sleep_ms(ms: int) -> None:
    sleep(ms / 1e3)


def sleep_us(us: int) -> None:
    sleep((us - current().profile.sleep_shortfall_us) / 1e6)


def ticks_us() -> int:
    return monotonic_ns() // 1000 % _WRAP


def ticks_ms() -> int:
    return monotonic_ns() // 1_000_000 % _WRAP


ticks_cpu = ticks_us


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % _WRAP


def ticks_diff(later: int, earlier: int) -> int:
    return (later - earlier + _WRAP // 2) % _WRAP - _WRAP // 2


def time_ns() -> int:
    return int(wall_time() * 1e9)


gmtime = localtime
