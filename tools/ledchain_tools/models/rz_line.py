"""One input of a single-wire pixel: pulses in, measurements and bytes out."""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

from ledchain_tools.models.base import NEVER, Model
from ledchain_tools.models.limits import Limit, span
from ledchain_tools.models.pulses import Pulses
from ledchain_tools.models.rz_tables import Table

# Older pixels latch after 50 µs, so a pause that long was meant as a reset, even if too short.
PAUSE_NS = 50_000

_TIMING = "the sender uses another chip's timing, or runs at the wrong clock"
_STALL = "the sender paused between bits or bytes, or uses another chip's timing"
_CUT = "a frame was cut short, or noise added bits"
_OPEN = -inf, inf


class Miss(NamedTuple):
    """What was measured, and the ends that it should have kept within."""

    measured: Limit
    low: float
    high: float

    @property
    def by(self) -> float:
        return max(self.low - self.measured.least, self.measured.most - self.high)

    def __str__(self) -> str:
        limit = self.measured
        found = span(limit.least, limit.most, limit.unit)
        return f"{limit.rule} {found}, allowed {span(self.low, self.high, limit.unit)}"


class Line:
    """Turns the pulses on one input into bytes, and hands them over at each reset.

    With no `table`, the same times are measured and none is wrong.
    """

    def __init__(
        self,
        model: Model,
        pin: str,
        table: Table | None,
        word_bits: int,
        latch: Callable[[float, bytes], None],
    ) -> None:
        def limit(rule: str, ends: tuple[float, float], cause: str, unit: str = "ns") -> Limit:
            return model._limit(rule, pin, *ends, unit=unit, cause=cause)

        t0h, t0l, t1h, t1l = table[:4] if table else [_OPEN] * 4
        self._highs = [limit("T0H", t0h, _TIMING), limit("T1H", t1h, _TIMING)]
        self._lows = [limit("T0L", t0l, _STALL), limit("T1L", t1l, _STALL)]
        self._bit_period = None
        if not table or table.period:
            self._bit_period = limit("bit period", (table.period, inf) if table else _OPEN, _TIMING)
        self._reset = limit(
            "reset", (table.reset, inf) if table else _OPEN, "frames follow each other too closely"
        )
        self._spare = limit("spare bits", (0, 0) if table else _OPEN, _CUT, "bits")
        self._latch = latch
        self._word_bits = word_bits
        self._reset_ns = table.reset if table else PAUSE_NS
        self._one_from = (t0h[1] + t1h[0]) / 2
        # In a coarse capture a high time between these two could be either bit.
        self._unclear = t1h[0] - model.sample_ns, t0h[1] + model.sample_ns
        self.unclear_bits = 0
        #: The bits after the last whole pixel of the latest frame.
        self.spare_bits = 0
        self._bits = bytearray()
        self._rose = self._fell = NEVER
        self._period = 1250.0
        self._pending = 0.0  # an unclear high time, until the low time after it is known
        self._level = 0
        self._began = NEVER
        self._whole = True

    def start(self, time: float, level: int, mid_frame: bool) -> None:
        self._level = level
        self._began = time if mid_frame else NEVER

    def edge(self, time: float, level: int) -> None:
        self._level = level
        if not level:
            self._fell = time
            if self._rose != NEVER:
                high = time - self._rose
                if self._unclear[0] < high < self._unclear[1]:
                    self._pending = high
                else:
                    self._take(high, high > self._one_from)
            return
        low = time - self._fell
        if self._rose == NEVER:
            self._whole = time - max(self._began, self._fell) >= PAUSE_NS
        elif low < PAUSE_NS:
            self._period = time - self._rose
            if self._pending:
                self._settle()
            if self._bits:  # none after a pulse of no length
                self._lows[self._bits[-1] - 48].measure(time, low)
            if self._bit_period:
                self._bit_period.measure(time, self._period)
        else:
            self._reset.measure(time, low)
            self._finish(self._fell + min(low, self._reset_ns))
        self._rose = time

    def pulses(self, run: Pulses) -> None:
        """What the edges of `run` would do, with each kind of pulse judged once and counted."""
        last = len(run.bits) - 1
        kinds = run.kinds(last)
        # No pause may fall within the run, and each bit must read the same wherever it stands.
        readings = {(kind.bit, self._read(kind.high, kind.high + kind.low)) for kind in kinds}
        plain = all(kind.high > 0 and 0 < kind.low < PAUSE_NS for kind in kinds)
        if not (kinds and plain and len(readings) == len(read_as := dict(readings))):
            for time, level in run.edges():
                self.edge(time, level)
            return
        self.edge(run.time, 1)
        for bit, first, count, high, low in kinds:
            fell = run.rise(first) + high
            self._highs[read_as[bit]].measure_many(fell, high, count)
            self._lows[read_as[bit]].measure_many(fell + low, low, count)
            if self._bit_period:
                self._bit_period.measure_many(fell + low, high + low, count)
            if self._unclear[0] < high < self._unclear[1]:
                self.unclear_bits += count
        digits = bytes(48 + read_as.get(bit, 0) for bit in (0, 1))
        self._bits += run.bits[:last].translate(bytes.maketrans(b"01", digits))
        # The low time of the last pulse is not known yet.
        self._rose = run.rise(last)
        self._period = self._rose - run.rise(last - 1)
        self.edge(self._rose + run.highs[run.bits[last] - 48], 0)

    def advance(self, time: float) -> None:
        if not self._level and time - self._fell >= self._reset_ns:
            self._finish(self._fell + self._reset_ns)

    def cut(self, time: float) -> None:
        paused = not self._level and time - self._fell >= PAUSE_NS
        self._finish(min(time, self._fell + self._reset_ns), ended=paused)

    def _read(self, high: float, period: float) -> bool:
        """An unclear bit is a 1 when it is high for most of the bit period."""
        if self._unclear[0] < high < self._unclear[1]:
            return 2 * high > period + 1
        return high > self._one_from

    def _take(self, high: float, bit: bool) -> None:
        self._highs[bit].measure(self._fell, high)
        self._bits.append(48 + bit)

    def _settle(self) -> None:
        self._take(self._pending, self._read(self._pending, self._period))
        self._pending = 0.0
        self.unclear_bits += 1

    def _finish(self, time: float, ended: bool = True) -> None:
        if self._pending:
            self._settle()
        bits = self._bits
        if not bits:
            return
        spare = len(bits) % self._word_bits
        if self._whole and ended:
            self._spare.measure(time, spare)
            self.spare_bits = spare
        if self._whole or not ended:
            del bits[len(bits) - spare :]
        else:  # the start was missed, so pixels are counted back from the end
            del bits[:spare]
        if bits:
            self._latch(time, int(bits, 2).to_bytes(len(bits) // 8, "big"))
        bits.clear()
        self._whole = True


class AnyLine(Line):
    """The input of a chip that nobody has named, at 800 kHz or 400."""

    _ONE_FROM_NS = 565  # between the longest 0 and the shortest 1 of nearly all tables
    _SLOW_PERIOD_NS = 2100, 3200
    _SLOW_ONE_FROM_NS = 1000

    def __init__(
        self, model: Model, pin: str, word_bits: int, latch: Callable[[float, bytes], None]
    ) -> None:
        super().__init__(model, pin, None, word_bits, latch)
        self._unclear = 0.0, inf  # every bit waits for its period

    def misses(self, table: Table) -> list[Miss]:
        """Each of the limits in `table` that something measured so far is outside."""
        assert self._bit_period
        (t0h, t1h), (t0l, t1l) = self._highs, self._lows
        measured = t0h, t0l, t1h, t1l, self._reset, self._bit_period, self._spare
        allowed = *table[:4], (table.reset, inf), (table.period, inf), (0, 0)
        pairs = zip(measured, allowed, strict=True)
        return [Miss(limit, *ends) for limit, ends in pairs if not limit.within(*ends)]

    def _read(self, high: float, period: float) -> bool:
        slow = self._SLOW_PERIOD_NS[0] < period < self._SLOW_PERIOD_NS[1]
        return high > (self._SLOW_ONE_FROM_NS if slow else self._ONE_FROM_NS)
