"""MicroPython's `micropython`, for CPython. There is no viper: drivers take their plain twins."""

from ledchain_tools.doubles import current

if False:
    from typing import Any, TypeVar

    Value = TypeVar("Value")


def const(value: "Value") -> "Value":
    return value


def schedule(function: "Any", argument: "Any") -> None:
    if not current().schedule(function, argument):
        raise RuntimeError("schedule queue full")


def alloc_emergency_exception_buf(size: int) -> None:
    """CPython needs none."""


def kbd_intr(character: int) -> None:
    """Ctrl-C always reaches the host board."""


def opt_level(level: "int | None" = None) -> "int | None":
    return 0 if level is None else None


def mem_info(verbose: int = 0) -> None:
    print("The host board does not count memory")


def native(function: "Any" = None) -> "Any":
    """The compiler takes it with brackets or without."""
    return native if function is None else function


bytecode = native
