"""Pins that have no model: which of them moved, and whether one carries single-wire pixels."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import pairwise
from math import ceil
from statistics import median
from typing import NamedTuple, Protocol

from ledchain_tools.models.base import NEVER, Model
from ledchain_tools.models.rz import CHIPS, PixelChain
from ledchain_tools.models.rz_line import PAUSE_NS

Edge = tuple[float, int, int]  # time, pin, level

# Well around every table from 400 kHz up, so that a wrong waveform is still known for what it is.
_HIGH_NS = 60, 2300
_PERIOD_NS = 650, 3300
_JITTER_NS = 130
_FEWEST_BITS = 24
_MOST_EDGES = 400_000  # a sender that never pauses is recognised after these
_FASTEST_CLOCK_NS = 60  # pixels are sent by SPI at up to 16 clocks a bit; screens go faster
_NOT_ZERO = re.compile(rb"[^\0]")


class Found(NamedTuple):
    """A model for pins that have moved already."""

    model: Model
    pins: dict[str, int]
    levels: dict[str, int]  # before the first of the edges
    edges: list[Edge]


class Scout(Protocol):
    """Listens to some pins until it knows which model belongs on them."""

    def edge(self, time: float, pin: int, level: int | None) -> Found | None: ...

    def advance(self, time: float) -> Found | None: ...


class _PixelScout:
    """Keeps one pin's edges from pause to pause, for as long as they could be pixels' bits."""

    def __init__(self, pin: int, facts: Mapping[str, str]) -> None:
        self._pin, self._facts = pin, facts
        self._edges: list[Edge] = []
        self._rose = self._fell = NEVER

    def edge(self, time: float, pin: int, level: int | None) -> Found | None:
        found = None
        if not level:
            plausible = bool(self._edges) and _HIGH_NS[0] <= time - self._rose <= _HIGH_NS[1]
            self._fell = time
        elif time - self._fell >= PAUSE_NS or len(self._edges) >= _MOST_EDGES:
            found, plausible, self._rose = self._judge(), True, time
        else:
            plausible = bool(self._edges) and time - self._rose >= _PERIOD_NS[0]
            self._rose = time
        if plausible:
            (found.edges if found else self._edges).append((time, pin, level or 0))
        else:
            self._edges.clear()
        return found

    @property
    def gave_up(self) -> bool:
        """Until the next pause."""
        return not self._edges

    def advance(self, time: float) -> Found | None:
        paused = self._fell > self._rose and time - self._fell >= PAUSE_NS
        return self._judge() if paused else None

    def _judge(self) -> Found | None:
        edges, self._edges = self._edges, []
        bits = len(edges) // 2
        if bits < _FEWEST_BITS or not _are_bits([time for time, _, _ in edges]):
            return None
        order = self._facts.get("order") or self._likely_order(bits)
        chip = self._facts.get("chip")
        model = PixelChain(bits // (8 * len(order)), chip=chip, order=order, grows=True)
        return Found(model, {"din": self._pin}, {"din": 0}, edges)

    def _likely_order(self, bits: int) -> str:
        """The chip's usual one, with or without a W if only that makes whole pixels."""
        usual = CHIPS[self._facts["chip"]].order if "chip" in self._facts else "GRB"
        other = usual.replace("W", "") if "W" in usual else usual + "W"
        return other if bits % (8 * len(usual)) and not bits % (8 * len(other)) else usual


def _are_bits(times: list[float]) -> bool:
    """Pulses of two widths at most, mostly at one pace, and no clock's square wave."""
    rises = times[::2]
    highs = [fell - rose for rose, fell in zip(rises, times[1::2], strict=True)]
    period = median(later - earlier for earlier, later in pairwise(rises))
    short, long = min(highs), max(highs)
    two_widths = all(min(high - short, long - high) <= _JITTER_NS for high in highs)
    square = max(abs(2 * high - period) for high in (short, long)) < 0.06 * period
    return period <= _PERIOD_NS[1] and two_widths and not square


class Strays:
    """`pixel_facts` may name a `chip` and an `order`. `adopt` is called with each find."""

    def __init__(self, pixel_facts: Mapping[str, str], adopt: Callable[[Found], None]) -> None:
        #: The pins that have changed level, and have no model.
        self.moved: set[int] = set()
        self._pixel_facts, self._adopt = pixel_facts, adopt
        self._scouts: dict[int, Scout] = {}
        self._expected: set[int] = set()

    def expect(self, pins: Iterable[int], scout: Scout) -> None:
        """Leave these pins to `scout`."""
        for pin in pins:
            self._scouts[pin] = scout
            self._expected.add(pin)

    def expects(self, pin: int) -> bool:
        return pin in self._expected

    def bytes_to_hear(self, pin: int, data: bytes, bit_ns: float, byte_ns: float) -> Iterator[int]:
        """Where a bus's data could be pixels' bits. Send each byte before asking for the next.

        The pin may stay low through the others.
        """
        pause = bytes(max(1, ceil(PAUSE_NS / byte_ns) - 2))  # the bytes at its ends may add to it
        at = 0
        while found := _NOT_ZERO.search(data, at):
            yield found.start()
            at = found.end()
            if not _FASTEST_CLOCK_NS <= bit_ns <= _HIGH_NS[1]:
                return
            scout = self._scouts.get(pin)
            if isinstance(scout, _PixelScout) and scout.gave_up:
                at = data.find(pause, at)
                if at < 0:
                    return

    def forget(self, pins: Iterable[int]) -> None:
        """These pins have a model now."""
        for pin in pins:
            self.moved.discard(pin)
            if scout := self._scouts.get(pin):
                self._scouts = {at: each for at, each in self._scouts.items() if each is not scout}
        self._expected &= set(self._scouts)

    def clear(self) -> None:
        self.forget([*self._scouts, *self.moved])

    def edge(self, time: float, pin: int, before: int | None, level: int | None) -> None:
        if bool(level) != bool(before):
            self.moved.add(pin)
        elif pin not in self._expected:  # between floating and low, which are one to a pixel
            return
        if pin not in self._scouts:
            self._scouts[pin] = _PixelScout(pin, self._pixel_facts)
        if found := self._scouts[pin].edge(time, pin, level):
            self._adopt(found)

    def advance(self, time: float) -> None:
        for scout in dict.fromkeys(self._scouts.values()):
            if found := scout.advance(time):
                self._adopt(found)
