"""The board's time as a script sees it, which is virtual."""

import time as _time

from ledchain_tools.doubles import called

if False:
    from collections.abc import Sequence


def sleep(seconds: float) -> None:
    called(hardware=False).sleep(max(0, seconds) * 1e9)


def monotonic_ns() -> int:
    board = called(hardware=False)
    board.work = 0.0  # a loop that watches the clock has had its time
    return int(board.elapsed)


def monotonic() -> float:
    return monotonic_ns() / 1e9


def wall_time() -> float:
    return called(hardware=False).epoch + monotonic()


def time() -> int:
    return int(wall_time())


def localtime(seconds: "float | None" = None) -> "tuple[int, ...]":
    """A board knows no time zone."""
    return tuple(_time.gmtime(time() if seconds is None else seconds))[:8]


def mktime(fields: "Sequence[int]") -> int:
    seconds: int = __import__("calendar").timegm(fields)
    return seconds
