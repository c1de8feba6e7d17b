"""Calls a native kernel and its plain twin with the same arguments, and compares what they do."""

from array import array

from ledchain._core import twin

from .cases import CASES, Draw

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def _module(name: str) -> "Any":
    return __import__("ledchain." + name, None, None, ["__name__"])


def outcome(function: "Callable[..., object]", arguments: "tuple[Any, ...]") -> "list[object]":
    """What the call returns or raises, and then the contents of each buffer that it could reach."""
    try:
        result = function(*arguments)
    except (IndexError, TypeError, ValueError) as error:
        result = type(error).__name__
    buffers = [getattr(each, "watched", each) for each in arguments]
    return [result] + [bytes(each) for each in buffers if isinstance(each, (array, bytearray))]


def _difference(
    native: "Callable[..., object]", plain: "Callable[..., object]", name: str, rounds: int
) -> "str | None":
    for seed in range(rounds):
        ours = outcome(native, CASES[name](Draw(seed)))
        wanted = outcome(plain, CASES[name](Draw(seed)))
        if wanted[0] is None and isinstance(ours[0], int):
            ours[0] = None  # assembly returns something, meant or not
        for got, right in zip(ours, wanted):
            if got != right:
                return "case %d gives %r, not %r" % (seed, got, right)
    return None


def compare(
    native: str, plain: str, functions: "list[str]", rounds: int
) -> "dict[str, str | None] | str":
    """How each function that has a case differs, or None; or else why `native` does not load."""
    slow = _module(plain)
    try:
        quick = _module(native)
        twin("ledchain." + native)  # which refuses what a faulty compiler has made
    except (ImportError, SyntaxError, TypeError, ValueError) as error:
        return "%s: %s" % (type(error).__name__, error) if str(error) else "it does not suit"
    return {
        name: _difference(getattr(quick, name), getattr(slow, name), plain + "." + name, rounds)
        for name in functions
        if plain + "." + name in CASES
    }
