"""Argument checks whose errors name what is allowed."""

if False:
    from typing import Any


def whole(name: str, value: "Any", low: int, high: "int | None" = None) -> int:
    is_whole = isinstance(value, (int, bool))  # on MicroPython, a bool is no int
    if is_whole and low <= value and (high is None or value <= high):
        return int(value)
    allowed = "%d or more" % low if high is None else "from %d to %d" % (low, high)
    error = ValueError if is_whole else TypeError
    raise error("%s must be a whole number %s, not %r" % (name, allowed, value))


def number(name: str, value: "Any", low: float, high: float) -> float:
    is_number = isinstance(value, (int, float, bool))
    if is_number and low <= value <= high:
        return float(value)
    error = ValueError if is_number else TypeError
    raise error("%s must be a number from %g to %g, not %r" % (name, low, high, value))
