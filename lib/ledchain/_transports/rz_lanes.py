"""Two to eight lanes of pixels from one state machine. Each byte sent is one bit of every lane."""

import sys

from ledchain._kernels import kernel
from ledchain._ports import port
from ledchain._programs import rz
from ledchain._transports import choose, pio_refusal
from ledchain._transports.pio import load_isr
from ledchain._transports.rz_pio import RzPio

if False:
    from typing import Any

    from ledchain._transports.rz_timing import Timing

_MOST_GPIOS = 48


class RzLanes(RzPio):
    """`size` is the bytes of one lane."""

    def __init__(self, pins: "list[Any]", size: int, timing: "Timing") -> None:
        self._lanes = len(pins)
        self._bit_times = 8 * size
        super().__init__(pins[0], 8 * size, timing)

    def _plan(self, hz: int) -> "tuple[Any, ...]":
        code, divider, _, _ = super()._plan(hz)
        code[rz.TAKE] = code[rz.TAKE] & ~31 | 8
        return code, divider, load_isr(self._bit_times - 1), (self._pin, self._lanes, 0)


class Interleaved(RzLanes):
    """`frame` has a byte of each lane in turn, so that it can be transposed where it is."""

    def __init__(self, pins: "list[Any]", size: int, timing: "Timing") -> None:
        self._transpose = kernel("lanes").transpose
        super().__init__(pins, size, timing)

    @staticmethod
    def place(lane: int, byte: int, size: int) -> int:
        """Where a lane's byte goes in `frame`."""
        return 8 * byte + lane

    def send(self) -> None:
        self._transpose(self.frame, self._bit_times)
        RzPio.send(self)  # super() would allocate


def _number_of(pin: "Any") -> int:
    for number in range(_MOST_GPIOS):
        try:
            if port("pins").identify(number) == pin:
                return number
        except ValueError:
            pass
    raise ValueError("lanes must start at a GPIO of this board, not %r" % (pin,))


class Lanes:
    """Checks that the lanes can work. Calling it opens their link, as calling a link class does."""

    def __init__(self, pin: "Any", wanted: "str | None", count: int) -> None:
        if port("pins").is_bus(pin):
            raise ValueError("lanes need the first of consecutive pins, not an SPI bus")
        if wanted not in (None, "pio"):
            raise ValueError("transport=%r cannot drive lanes. What would: pio" % (wanted,))
        if refusal := pio_refusal((pin,)):
            raise ValueError("lanes need PIO, but %s. Use a strip for each pin" % refusal)
        first = _number_of(pin)
        try:
            self.pins = [port("pins").identify(first + lane) for lane in range(count)]
        except ValueError as error:
            raise ValueError("%d lanes from GPIO %d do not fit: %s" % (count, first, error))
        choose("pio", (("pio", pio_refusal(self.pins)),))
        self._link: Any = Interleaved
        if sys.implementation.name == "circuitpython":
            from ledchain._transports.rz_lanes_cpy import Consecutive

            self._link = Consecutive

    def __call__(self, pin: "Any", size: int, timing: "Timing") -> "Any":
        return self._link(self.pins, size, timing)

    def spread(self, plan: "list[int]", n: int, size: int) -> "list[int]":
        """The plan of every lane, from that of the first: see _kernels/strip.py."""
        count, place = len(self.pins), self._link.place
        if n % count:
            raise ValueError("n is the total, so %d lanes need a multiple of %d" % (count, count))
        items = [plan[0], place(0, 3, size), 3 * count]
        for lane in range(count):
            for run in range(3, len(plan), 3):
                items += (lane * plan[0] + plan[run], place(lane, plan[run + 1], size), 0)
        return items
