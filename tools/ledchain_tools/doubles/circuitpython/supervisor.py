"""`supervisor`."""

from types import SimpleNamespace

from ledchain_tools.doubles.chip import clock, power

_WRAP = 1 << 29
_FIRST_WRAP_MS = 65_536  # as on a board, so that a script soon meets one

runtime = SimpleNamespace(
    serial_connected=True,
    usb_connected=True,
    serial_bytes_available=0,
    autoreload=True,
    rgb_status_brightness=0,
)


def ticks_ms() -> int:
    return (clock.monotonic_ns() // 1_000_000 - _FIRST_WRAP_MS) % _WRAP


def reload() -> None:
    power.restart("supervisor.reload()")
