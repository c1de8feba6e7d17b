"""The runtime's own sender of pixel bits, on CircuitPython and Blinka: `neopixel_write`."""

from ledchain._ports.cpy_pins import Output

if False:
    from typing import Any


def has_rmt() -> bool:
    """Where `neopixel_write` does use RMT, it takes no timing of ours."""
    return False


def refusal() -> "str | None":
    try:
        __import__("neopixel_write")
    except (ImportError, RuntimeError) as error:  # Blinka says what it lacks
        return "neopixel_write is not available (%s)" % error
    return None


class Line(Output):
    """`times` go unused: the timing is fixed."""

    def __init__(self, pin: "Any", times: "tuple[int, int, int, int]") -> None:
        self._write = __import__("neopixel_write").neopixel_write
        super().__init__(pin, 0)

    def write(self, data: "Any") -> None:
        self._write(self.io, data)
