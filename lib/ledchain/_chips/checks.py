"""Argument checks whose errors name what is allowed."""

if False:
    from typing import Any

# Made once, so that a check allocates nothing. On MicroPython, a bool is no int.
_WHOLE = int, bool
_NUMBER = int, bool, float


def whole(name: str, value: "Any", low: int, high: "int | None" = None) -> int:
    is_whole = isinstance(value, _WHOLE)
    if is_whole and low <= value and (high is None or value <= high):
        return int(value)
    allowed = "%d or more" % low if high is None else "from %d to %d" % (low, high)
    error = ValueError if is_whole else TypeError
    raise error("%s must be a whole number %s, not %r" % (name, allowed, value))


def number(name: str, value: "Any", low: float, high: float) -> float:
    is_number = isinstance(value, _NUMBER)
    if is_number and low <= value <= high:
        return float(value)
    error = ValueError if is_number else TypeError
    raise error("%s must be a number from %g to %g, not %r" % (name, low, high, value))
