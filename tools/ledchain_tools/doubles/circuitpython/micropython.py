"""`micropython`, of which CircuitPython keeps only this."""

from typing import TypeVar

Value = TypeVar("Value")


def const(value: Value) -> Value:
    return value
