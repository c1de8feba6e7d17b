"""What every module leans on: the runtime, and checks whose errors name what is allowed."""

import gc
import struct
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

try:
    StopAsyncIteration  # noqa: B018
except NameError:  # the next module would fail to compile, without saying why
    raise ImportError("this board is too small for ledchain: its firmware has no async")

CIRCUITPYTHON = sys.implementation.name == "circuitpython"

# Made once, so that a check allocates nothing. On MicroPython, a bool is no int.
_WHOLE = int, bool
_NUMBER = int, bool, float
_double = bytearray(8)
_has_said_slow = False


class _Slicer:
    def __getitem__(self, index: slice) -> slice:
        return index


SLICES = _Slicer()  # a board has no slice()
WHOLE = SLICES[:]  # writing `[:]` would allocate a slice for each frame


def twin(name: str) -> "Any":
    """A kernel's tuned twin. After an ImportError, import the plain kernel.

    Write the dotted name out in the call: that is how the bundles find the module.
    """
    global _has_said_slow
    if sys.implementation.name != "micropython":  # the others do not know the decorators
        raise ImportError
    for _ in range(2):
        try:
            if name.endswith("_viper"):
                from ledchain._core.compiler_viper import IS_SOUND

                if not IS_SOUND:
                    why = "this MicroPython compiles viper wrongly; update it"
                    break
            return __import__(name, None, None, ("",))
        except MemoryError:
            why = "no RAM for the fast one; import ledchain's classes first"
            gc.collect()
        except (SyntaxError, ValueError, TypeError):  # for another processor, firmware or compiler
            raise ImportError
    if not _has_said_slow:
        _has_said_slow = True
        print("ledchain: the slow version is running:", why)
    raise ImportError


def plain(value: "Any") -> "Any":
    """numpy's and ulab's numbers and arrays as Python's numbers and lists."""
    return value.tolist() if hasattr(value, "dtype") else value


def integer(name: str, value: object) -> int:
    if not isinstance(value, int) and not isinstance(value := plain(value), int):
        raise TypeError("%s must be a whole number, not %r" % (name, value))
    return value


def whole(name: str, value: object, low: int, high: "int | None" = None) -> int:
    error: type[Exception] = TypeError
    if isinstance(value, _WHOLE) or isinstance(value := plain(value), _WHOLE):
        if low <= value and (high is None or value <= high):
            return int(value)
        error = ValueError
    allowed = "%d or more" % low if high is None else "from %d to %d" % (low, high)
    raise error("%s must be a whole number %s, not %r" % (name, allowed, value))


def number(name: str, value: object, low: float, high: float) -> float:
    error: type[Exception] = TypeError
    if isinstance(value, _NUMBER) or isinstance(value := plain(value), _NUMBER):
        if low <= value <= high:
            return float(value)
        error = ValueError
    raise error("%s must be a number from %g to %g, not %r" % (name, low, high, value))


def share(name: str, fraction: object) -> int:
    """`int(fraction * 65536)`, read from the float's bits since arithmetic on it would allocate."""
    bits = _double
    struct.pack_into(">d", bits, 0, number(name, fraction, 0, 1))
    top = bits[0] << 8 | bits[1]  # the sign, the exponent, and four bits of the rest
    return ((top & 15 | 16) << 16 | bits[2] << 8 | bits[3]) >> 1027 - (top >> 4 & 0x7FF)
