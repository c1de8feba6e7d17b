"""The functions of MicroPython's `time`, in the board's virtual time."""

import time as _time

from ledchain_tools.doubles import called, current

if False:
    from collections.abc import Sequence

_WRAP = 1 << 30


def sleep(seconds: float) -> None:
    called(hardware=False).sleep(max(0, seconds) * 1e9)


def sleep_ms(ms: int) -> None:
    sleep(ms / 1e3)


def sleep_us(us: int) -> None:
    sleep((us - current().profile.sleep_shortfall_us) / 1e6)


def monotonic_ns() -> int:
    board = called(hardware=False)
    board.work = 0.0  # a loop that watches the clock has had its time
    return int(board.elapsed)


def monotonic() -> float:
    return monotonic_ns() / 1e9


def ticks_us() -> int:
    return monotonic_ns() // 1000 % _WRAP


def ticks_ms() -> int:
    return monotonic_ns() // 1_000_000 % _WRAP


ticks_cpu = ticks_us


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % _WRAP


def ticks_diff(later: int, earlier: int) -> int:
    return (later - earlier + _WRAP // 2) % _WRAP - _WRAP // 2


def wall_time() -> float:
    return called(hardware=False).epoch + monotonic()


def time() -> int:
    return int(wall_time())


def time_ns() -> int:
    return int(wall_time() * 1e9)


def localtime(seconds: "float | None" = None) -> "tuple[int, ...]":
    """A board knows no time zone."""
    return tuple(_time.gmtime(time() if seconds is None else seconds))[:8]


gmtime = localtime


def mktime(fields: "Sequence[int]") -> int:
    seconds: int = __import__("calendar").timegm(fields)
    return seconds
