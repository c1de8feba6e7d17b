"""Picks the link for several lanes of pixels. Boards with no PIO get here too, to be told so."""

import sys

from ledchain._ports import port
from ledchain._transports import pio_refusal
from ledchain._transports.choice import choose

if False:
    from typing import Any

    from ledchain._transports.rz_timing import Timing

_MOST_GPIOS = 48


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
        if sys.implementation.name == "circuitpython":
            from ledchain._transports.rz_lanes_cpy import Consecutive

            self._link: Any = Consecutive
        else:
            from ledchain._transports.rz_lanes_pio import Interleaved

            self._link = Interleaved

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
