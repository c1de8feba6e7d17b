"""A bench that remembers its pins' recent past, as an oscilloscope does."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import inf
from operator import itemgetter
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

from ledchain_tools.emulator.workbench import Bench, PulseInput
from ledchain_tools.models.base import Model, ParallelInput, SerialInput
from ledchain_tools.models.pulses import Pulses

#: None is a floating pin, and "busy" one that moves too often to be drawn.
Level = int | Literal["busy"] | None
Step = tuple[float, Level]

MEMORY_NS = 250e6
_MOST_ENTRIES = 100_000  # for each pin
_MOST_RETIRED = 16
_TIME = itemgetter(0)


class _Bits(NamedTuple):
    """One wire of a run of clocked bits; the clock itself has no `bits`."""

    bits: int | None
    number: int
    low: float
    high: float

    def steps(self, time: float) -> Iterator[Step]:
        for place in range(self.number):
            fell = time + place * (self.low + self.high)
            if self.bits is None:
                yield from ((fell, 0), (fell + self.low, 1))
            else:
                yield fell, self.bits >> self.number - 1 - place & 1


class _Lane(NamedTuple):
    """One data line of a parallel run: that bit of each byte."""

    values: bytes
    bit: int
    period: float

    def steps(self, time: float) -> Iterator[Step]:
        for place, value in enumerate(self.values):
            yield time + place * self.period, value >> self.bit & 1


class _Clock(NamedTuple):
    period: float
    high: float

    def steps(self, time: float, start: float, end: float) -> Iterator[Step]:
        time += max(0, (start - time) // self.period) * self.period
        while time < end:
            yield time, 1
            if time + self.high < end:
                yield time + self.high, 0
            time += self.period


class Scope(Bench):
    """A recorder would turn off the quick ways in, so this keeps their runs as they come."""

    def __init__(self, faults: Iterable[tuple[str, int]] = ()) -> None:
        super().__init__(faults)
        self._past: dict[int, list[tuple[float, int | Pulses | _Bits | _Lane | _Clock | None]]]
        self._past = defaultdict(lambda: [(-inf, None)])
        self._last_pins: WeakKeyDictionary[Model, dict[str, int]] = WeakKeyDictionary()

    def last_pins_of(self, model: Model) -> dict[str, int]:
        """Where it is wired, or was until other chips took its pins."""
        return self.pins_of(model) or self._last_pins.get(model, {})

    def pulse_input(self, pin: int) -> PulseInput | None:
        if (take := super().pulse_input(pin)) is None:
            return None

        def send(*fields: object) -> None:
            run = Pulses(*fields)  # type: ignore[arg-type]
            self._past[pin].append((run.time, run))
            take(*run)

        return send

    def serial_input(
        self, data: int, clock: int, low_ns: float, high_ns: float, until: float
    ) -> SerialInput | None:
        if (take := super().serial_input(data, clock, low_ns, high_ns, until)) is None:
            return None

        def send(time: float, bits: int, count: int) -> None:
            self._past[data].append((time, _Bits(bits, count, low_ns, high_ns)))
            self._past[clock].append((time, _Bits(None, count, low_ns, high_ns)))
            take(time, bits, count)

        return send

    def parallel_input(
        self, first: int, data: int, clock: int, low_ns: float, high_ns: float, until: float
    ) -> ParallelInput | None:
        if (take := super().parallel_input(first, data, clock, low_ns, high_ns, until)) is None:
            return None
        pins = [pin for pin in range(data.bit_length()) if data >> pin & 1]

        def send(time: float, values: bytes) -> None:
            for pin in pins:
                self._past[pin].append((time, _Lane(values, pin - first, low_ns + high_ns)))
            self._past[clock].append((time, _Bits(None, len(values), low_ns, high_ns)))
            take(time, values)

        return send

    def trace(self, pin: int, start: float, end: float, finest_ns: float) -> list[Step]:
        """A pin's levels from `start`, or from as far back as they are known, until `end`.

        Where several in a row last less than `finest_ns`, they are one that is busy.
        """
        steps: list[Step] = []
        for time, level in self._steps(pin, start, end, finest_ns):
            if time > end:
                break
            if time <= start:
                steps = [(start, level)]
            elif not steps or level != steps[-1][1]:
                steps.append((time, level))
        return _thinned(steps, end, finest_ns)

    def forget(self, now: float) -> None:
        """Drop old edges; and old chains, if a script keeps making new ones."""
        for past in self._past.values():
            stale = bisect_right(past, now - MEMORY_NS, key=_TIME) - 1
            del past[: max(0, stale, len(past) - _MOST_ENTRIES)]
        while len(self._retired) > _MOST_RETIRED:
            model = min(reversed(self._retired[:-1]), key=lambda each: bool(each.violations))
            self._retired.remove(model)
            self.transports.pop(model, None)

    def _steps(self, pin: int, start: float, end: float, finest_ns: float) -> Iterator[Step]:
        past = self._past[pin]
        for place in range(max(0, bisect_right(past, start, key=_TIME) - 1), len(past)):
            time, entry = past[place]
            if isinstance(entry, Pulses):
                yield from entry.edges()
            elif isinstance(entry, _Bits | _Lane):
                yield from entry.steps(time)
            elif not isinstance(entry, _Clock):
                yield time, entry
            elif entry.period < finest_ns:
                yield time, "busy"
            else:
                until = past[place + 1][0] if place + 1 < len(past) else end
                yield from entry.steps(time, start, min(until, end))

    def _index_listeners(self) -> None:
        self._last_pins.update({model: self.pins_of(model) for model in self.models})
        super()._index_listeners()

    def _set(self, time: float, pin: int, level: int | None) -> None:
        if level != self.levels.get(pin):
            self._past[pin].append((time, level))
            super()._set(time, pin, level)

    def _tell_clock(self, time: float, pin: int, period_ns: float, high_ns: float) -> None:
        entry = _Clock(period_ns, high_ns) if period_ns else self.levels.get(pin)
        self._past[pin].append((time, entry))
        super()._tell_clock(time, pin, period_ns, high_ns)


def _thinned(steps: list[Step], end: float, finest_ns: float) -> list[Step]:
    ends = [*map(_TIME, steps[1:]), end]
    brief = [until - time < finest_ns for (time, _), until in zip(steps, ends, strict=False)]
    thinned: list[Step] = []
    for place, (time, level) in enumerate(steps):
        crowded = sum(brief[max(0, place - 1) : place + 2]) > 1
        shown = "busy" if brief[place] and crowded else level
        if not thinned or shown != thinned[-1][1]:
            thinned.append((time, shown))
    return thinned
