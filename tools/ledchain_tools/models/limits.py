"""A datasheet limit, what was measured against it, and how it was broken."""

from dataclasses import dataclass
from math import inf

_ROUNDING = 1e-3  # times are float nanoseconds: a pulse exactly on a limit is inside it


def quantity(value: float, unit: str) -> str:
    """A value with its unit; nanoseconds move to a larger unit when they get long."""
    if unit == "ns":
        for size, name in ((1e9, "s"), (1e6, "ms"), (1e3, "µs")):
            if abs(value) >= 10 * size:
                return f"{value / size:.4g} {name}"
        return f"{round(value, 1):g} ns"
    return f"{value:.6g} {unit}".rstrip()


def span(low: float, high: float, unit: str) -> str:
    """A range in words; either end may be infinite."""
    if low == high:
        return quantity(low, unit)
    if high == inf:
        return f"at least {quantity(low, unit)}"
    if low == -inf:
        return f"at most {quantity(high, unit)}"
    return f"{quantity(low, unit)} to {quantity(high, unit)}"


@dataclass
class Violation:
    """Every breach of one side of one limit; `time_ns` and `measured` are the first's."""

    rule: str
    pin: str
    time_ns: float
    measured: float
    low: float
    high: float
    unit: str
    cause: str
    worst: float
    count: int = 1

    def __str__(self) -> str:
        return (
            f"{self.rule} on {self.pin} at {self.time_ns / 1e6:.6f} ms: "
            f"{quantity(self.measured, self.unit)}, allowed {span(self.low, self.high, self.unit)}"
            + (f" ({self.count} times)" if self.count > 1 else "")
        )


@dataclass(slots=True)
class Limit:
    """One row of a datasheet table. A measurement within `slack` of an end cannot be judged."""

    rule: str
    pin: str
    low: float = -inf
    high: float = inf
    unit: str = "ns"
    cause: str = ""
    slack: float = 0.0
    count: int = 0
    least: float = inf
    most: float = -inf
    unsure: int = 0
    under: Violation | None = None
    over: Violation | None = None
    _fine_from: float = inf
    _fine_to: float = -inf

    def measure(self, time: float, value: float) -> None:
        """Judge one value. An infinite one is a span whose start was not seen, and is skipped."""
        if self._fine_from <= value <= self._fine_to:  # nothing new: by far the usual case
            self.count += 1
            return
        if value == inf:
            return
        self.count += 1
        if value < self.least:
            self.least = value
        if value > self.most:
            self.most = value
        slack = self.slack
        if self.allows(value):
            self._fine_from, self._fine_to = min(self._fine_from, value), max(self._fine_to, value)
            return
        if value < self.low - slack - _ROUNDING:
            self.under = self._breach(self.under, time, value)
            self.under.worst = self.least
        elif value > self.high + slack + _ROUNDING:
            self.over = self._breach(self.over, time, value)
            self.over.worst = self.most
        else:
            self.unsure += 1

    def measure_many(self, time: float, value: float, count: int) -> None:
        """Judge a value that comes `count` times, first at `time`."""
        self.measure(time, value)
        more = count - 1
        self.count += more
        if self.under and value < self.low - self.slack - _ROUNDING:
            self.under.count += more
        elif self.over and value > self.high + self.slack + _ROUNDING:
            self.over.count += more
        elif not self._fine_from <= value <= self._fine_to:
            self.unsure += more

    def within(self, low: float, high: float) -> bool:
        """Whether all that was measured would have passed these other ends."""
        return low - _ROUNDING <= self.least and self.most <= high + _ROUNDING

    def allows(self, value: float) -> bool:
        """Whether measuring this would find it fine."""
        return self.low + self.slack - _ROUNDING <= value <= self.high - self.slack + _ROUNDING

    def has_passed(self, value: float) -> bool:
        """Whether measuring this would change nothing but `count`."""
        return self._fine_from - _ROUNDING <= value <= self._fine_to + _ROUNDING

    def extend(self, value: float) -> None:
        """The last span, already too long, has gone on to `value`."""
        if self.over and value > self.most:
            self.most = self.over.worst = value
            if self.over.count == 1:
                self.over.measured = value

    @property
    def violations(self) -> list[Violation]:
        return [found for found in (self.under, self.over) if found]

    def _breach(self, earlier: Violation | None, time: float, value: float) -> Violation:
        if earlier:
            earlier.count += 1
            return earlier
        return Violation(
            self.rule, self.pin, time, value, self.low, self.high, self.unit, self.cause, value
        )
