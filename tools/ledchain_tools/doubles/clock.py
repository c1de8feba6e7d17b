"""The functions of MicroPython's `time`, in the board's virtual time."""

from ledchain_tools.doubles import called

_WRAP = 1 << 30


def sleep(seconds: float) -> None:
    called(hardware=False).sleep(max(0, seconds) * 1e9)


def sleep_ms(ms: int) -> None:
    sleep(ms / 1e3)


def sleep_us(us: int) -> None:
    sleep(us / 1e6)


def monotonic_ns() -> int:
    return int(called(hardware=False).elapsed)


def monotonic() -> float:
    return monotonic_ns() / 1e9


def ticks_us() -> int:
    return monotonic_ns() // 1000 % _WRAP


def ticks_ms() -> int:
    return monotonic_ns() // 1_000_000 % _WRAP


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % _WRAP


def ticks_diff(later: int, earlier: int) -> int:
    return (later - earlier + _WRAP // 2) % _WRAP - _WRAP // 2
