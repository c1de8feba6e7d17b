"""MicroPython's `micropython`, for CPython. There is no viper: drivers take their plain twins."""

if False:
    from typing import TypeVar

    Value = TypeVar("Value")


def const(value: "Value") -> "Value":
    return value


native = const
