"""MicroPython's `esp`, which many scripts import only to silence the system's log."""


def osdebug(*destination: "int | None") -> None:
    """The host board has no such log."""
