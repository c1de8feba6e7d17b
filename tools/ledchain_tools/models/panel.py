"""LEDs between a chain's outputs and row drivers, seen as an eye sees them: summed over time."""

from collections import deque
from collections.abc import Mapping, Sequence
from math import isclose
from statistics import median
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ledchain_tools.models.base import (
    NEVER,
    Frame,
    Listener,
    Model,
    ParallelInput,
    Picture,
    Scan,
    SerialInput,
    Source,
    glow,
)
from ledchain_tools.models.panel_refresh import (
    Passes,
    PlanePasses,
    Refresh,
    RowPasses,
    SplitRowPasses,
)
from ledchain_tools.models.shift import ShiftChain, described

Table = NDArray[Any]  # a number for each LED

# No datasheet gives these: they belong to the LEDs, the row drivers and the eye.
ROW_OFF_NS = 250.0
LONGEST_LIT_NS = 2e6
_REST_NS = 100e3  # a shorter dark spell does not let an LED cool
LOWEST_HZ = 50
_MOST_UNEVEN_PERCENT = 10
_STOPPED_NS = 0.5e9  # passes further apart than this are separate scans
_ADDRESS_LINES = 8  # at most; an address past the last row selects none
_QUEUED_PLANES = 20  # the most that a sender's FIFO holds
_JUDGED = 3  # refreshes that must agree, so that one pause or interrupt is no fault


class Panel(Scan):
    """Pixel (x, y) is on channel x of `source` and row y; its roles are added to the source's.

    Direct rows (`row0`...) are selected by `row_level`, and a decoder's by `address0`...; one row
    needs no pin. A row goes on conducting for `row_off_ns` after it is switched off. A refresh is
    `passes` passes over the rows, which is more than one where each has a bit plane of its own.
    `frames` has each refresh that differs from the one before: levels of `bits` bits, row by row,
    in one byte each, or above 8 bits two with the high one first.
    """

    def __init__(
        self,
        source: Source,
        rows: int = 1,
        *,
        bits: int = 8,
        row_level: int = 0,
        decoder: bool = False,
        row_off_ns: float = ROW_OFF_NS,
        passes: int = 1,
    ) -> None:
        super().__init__(source.chip, source.sample_ns)
        self.source, self.rows, self.bits = source, rows, bits
        self._row_level, self._decoder, self._row_off_ns = row_level, decoder, row_off_ns
        name, count, rest = (
            ("address", _ADDRESS_LINES, 0) if decoder else ("row", rows, 1 - row_level)
        )
        self._row_roles = {f"{name}{n}": 1 << n for n in range(count)}
        self.rest = {**source.rest, **dict.fromkeys(self._row_roles, rest)}
        source.on_light, source.on_enable = self._on_light, self._on_enable
        source.on_dout = lambda level: self.on_dout(level)

        #: How many whole refreshes there have been.
        self.refreshes = 0
        self._passes: Passes = RowPasses(rows, self._on_whole, self._on_period)
        if rows == 1:
            self._passes = PlanePasses(bits, self._on_whole, self._on_period)
        elif passes > 1:
            self._passes = SplitRowPasses(rows, passes, self._on_whole, self._on_period)
        self._recent: deque[Refresh] = deque([Refresh(rows)], _JUDGED)
        self._timed: deque[tuple[float, list[float]]] = deque(maxlen=_JUDGED)
        self._beginnings: deque[float] = deque(maxlen=2 * _QUEUED_PLANES)
        self._lit_ns = np.zeros((rows, len(source)))
        self._duty = self._full = self._fullest = 0.0  # shares of the time
        # Bit n of a row mask is row n. The state below has held since `_now`.
        self._now = 0.0
        self._wired = self._row_pins = self._selected = self._lit = 0
        self._enabled = self._from_before = False
        self._window_rows = self._lit_rows = self._fading = self._hot_rows = self._hot_lit = 0
        self._window_began = self._window_ended = self._lit_ended = self._switched = NEVER
        self._reloaded = NEVER
        self._hot_ns = 0.0
        self._settling = False

        self.limits += source.limits
        order = "ghosts: blank the outputs, switch rows, latch, wait, and only then enable"
        never: dict[str, Any] = {"low": 0, "high": 0, "unit": "", "cause": order}
        self._row_changes = self._limit("row change while lit", "ROWS", **never)
        self._data_changes = self._limit("latch while lit", "LATCH", **never)
        self._gap = self._limit(
            "gap after a row change",
            "ROWS",
            row_off_ns,
            cause="ghosts: the last row still conducts; lengthen the gap between rows",
        )
        self._overlap = self._limit(
            "rows lit together",
            "ROWS",
            high=1,
            unit="",
            cause="a row is switched on before the last is off, or their polarity is wrong",
        )
        self._hot = self._limit(
            "row lit on end",
            "ROWS",
            high=LONGEST_LIT_NS,
            cause="the scan stopped or stalled with a row lit, which can burn its LEDs",
        )
        self._uneven = self._limit(
            "uneven rows",
            "ROWS",
            high=_MOST_UNEVEN_PERCENT,
            unit="%",
            cause="one row stays enabled for longer, often while the next refresh is prepared",
        )
        self._flicker = self._limit(
            "refresh rate",
            "ENABLE",
            LOWEST_HZ,
            unit="Hz",
            cause="flicker: refresh more often, or use fewer bits or rows",
        )

    def __len__(self) -> int:
        return self.rows * len(self.source)

    @property
    def lit_ns(self) -> list[list[float]]:
        """`lit_ns[y][x]` is that pixel's lit time in the last whole refresh."""
        return list(self._placed(self._lit_ns).tolist())

    @property
    def row_ns(self) -> list[float]:
        """For how long each row was enabled in that refresh: the lit time of a full level."""
        return list(self._recent[-1].windows)

    @property
    def levels(self) -> list[list[int]]:
        """`levels[y][x]` is the nearest level to that pixel's lit time."""
        return list(self._levels().tolist())

    @property
    def scanning(self) -> bool:
        """Whether the scan has moved on lately."""
        eye = 1e9 / LOWEST_HZ
        return self._now - self.moved <= min(eye, 2 * self.period_ns or eye)

    @property
    def moved(self) -> float:
        return self._passes.moved

    def allow_whole_turns(self) -> None:
        """Modules and digits are built for a row's share of a refresh, which can be a long time."""
        self._hot.high = max(LONGEST_LIT_NS, 1e9 / LOWEST_HZ / self.rows)

    def has_shown(self, since: float, spare: int = 0) -> bool:
        seen = sum(began >= since for began in self._beginnings)
        needed = 1 + spare + _QUEUED_PLANES // (self.rows * self.bits)
        # Figures follow a change of timing two refreshes late.
        typical = isclose(max(self.row_ns), self._full * self.period_ns, rel_tol=0.01)
        return seen >= needed + (0 if typical else _JUDGED) and len(self._timed) == _JUDGED

    def figures(self) -> dict[str, float]:
        scan = {"refresh_hz": 1e9 / self.period_ns, "duty": self._duty} if self.period_ns else {}
        return scan | self.source.figures()

    def picture(self) -> Picture:
        shares = np.zeros_like(self._lit_ns)
        if self.scanning and self.refreshes:
            # Gaps between rows are taken for granted, but not pulses that have since shrunk.
            dimmed = self._full / self._fullest if self._full < 0.9 * self._fullest else 1.0
            shares = self._shares() * dimmed
        elif self.rows == 1 and self._selected:
            return self.source.picture()
        if self._hot_ns > self._hot.high and self._now - self._lit_ended < _REST_NS:
            for row in _members(self._hot_rows):
                shares[row] = [self._hot_lit >> x & 1 for x in range(len(self.source))]
        return self._painted(shares)

    def still(self) -> Picture:
        """The last whole refresh, whatever has happened since."""
        return self._painted(self._shares())

    def start(self, time: float, levels: Mapping[str, int]) -> None:
        self._now = time
        self.source.start(time, {r: at for r, at in levels.items() if r not in self._row_roles})
        self._lit, self._enabled = self.source.lit, self.source.enabled
        self._from_before = self._enabled and "enable" in levels
        wired = {role: bit for role, bit in self._row_roles.items() if role in levels}
        self._wired = sum(wired.values())
        self._row_pins = sum(bit * levels[role] for role, bit in wired.items())
        self._select()

    def listener(self, role: str) -> Listener:
        if role in self._row_roles:
            return lambda time, level: self._on_row(time, self._row_roles[role], level)
        if role == "latch":
            self._source_latch = self.source.listener(role)
            return self._on_latch
        return self.source.listener(role)

    def wave(self, role: str, time: float, period_ns: float, high_ns: float) -> None:
        self.source.wave(role, time, period_ns, high_ns)

    def serial_input(self, low_ns: float, high_ns: float) -> SerialInput | None:
        return self.source.serial_input(low_ns, high_ns)

    def parallel_input(self, low_ns: float, high_ns: float) -> ParallelInput | None:
        return self.source.parallel_input(low_ns, high_ns)

    def advance(self, time: float) -> None:
        self.source.advance(time)
        self.source.frames.clear()
        self._reach(time)
        if not (self._enabled and self._selected):
            self._passes.pause(time)
        if time - self._lit_ended >= _REST_NS:
            self._cool()

    def inject(self, fault: str, index: int) -> bool:
        return self.source.inject(fault, index)

    @property
    def chips(self) -> Model:
        return self.source

    def inherit(self, old: Model) -> bool:
        return self.source.inherit(old)

    def _on_light(self, time: float, lit: int) -> None:
        self._reach(time)
        self._lit, self._reloaded = lit, time

    def _on_enable(self, time: float, enabled: bool) -> None:
        self._reach(time)
        self._enabled = enabled
        self._from_before &= enabled

    def _on_latch(self, time: float, level: int) -> None:
        before = self._lit
        self._source_latch(time, level)
        if level:
            self._reach(time)
            self._reloaded = time
            self._passes.latch(time)
            if self.rows > 1 and self._selected:
                # Channels that only go out leave no ghost.
                self._data_changes.measure(time, int(self._lit & ~before != 0))

    def _on_row(self, time: float, bit: int, level: int) -> None:
        self.source.advance(time)
        self._reach(time)
        self._row_pins = self._row_pins & ~bit | bit * level
        before = self._selected
        self._select()
        if before & ~self._selected:
            self._switched = time

    def _select(self) -> None:
        if self._decoder:
            self._selected = 1 << self._row_pins & (1 << self.rows) - 1
        elif self._wired:
            self._selected = self._row_pins if self._row_level else self._row_pins ^ self._wired
        else:
            self._selected = 1

    def _reach(self, time: float) -> None:
        """Account for the time since the last edge. Edges of one instant have no order."""
        began = self._now
        if time <= began:
            return
        self._now = time
        rows = self._selected
        if not (self._enabled and rows):
            return
        moved = rows != self._window_rows
        opens = moved or began != self._window_ended
        if moved:
            self._fading, self._window_rows = self._window_rows & ~rows, rows
            self._settling = bool(self._fading)
            self._from_before &= not self._fading
        if opens:
            self._window_began = began
        self._window_ended = time
        lit = self._lit
        if self._from_before or (not lit and self._is_idle(time)):
            self._passes.forget()
        elif rows & rows - 1:
            self._spill(rows, lit, time - began)
        else:
            self._gather(began, time, rows.bit_length() - 1, lit, opens)
        if lit and self.rows > 1:
            self._shine(began, time, rows, lit)

    def _gather(self, began: float, ended: float, row: int, lit: int, opens: bool) -> None:
        self._passes.add(began, ended, row, lit, opens)

    def _is_idle(self, time: float) -> bool:
        """A black chain that was left enabled is not being scanned."""
        return self._lit_ended < self._window_began < time - 1e9 / LOWEST_HZ

    def _shine(self, began: float, ended: float, rows: int, lit: int) -> None:
        if rows != self._lit_rows:
            self._overlap.measure(began, rows.bit_count())
            self._row_changes.measure(began, int(self._reloaded < self._lit_ended))
        if self._settling:
            self._settling = False
            self._gap.measure(began, began - self._switched)
        if (ghost := min(ended, self._switched + self._row_off_ns) - began) > 0:
            self._spill(self._fading, lit, ghost)
        if not rows & self._hot_rows or began - self._lit_ended >= _REST_NS:
            self._cool()
            self._hot_rows = rows
        self._hot_rows &= rows
        self._hot_lit = lit if self._hot_ns == 0 else self._hot_lit | lit
        self._lit_rows, self._lit_ended = rows, ended
        before, longest = self._hot_ns, self._hot.high
        self._hot_ns += ended - began
        if self._hot_ns > longest:
            if before <= longest:
                self._hot.measure(began + longest - before, self._hot_ns)
            self._hot.extend(self._hot_ns)

    def _spill(self, rows: int, lit: int, ns: float) -> None:
        """Light outside any one row's turn."""
        for row in _members(rows) if lit else ():
            self._passes.current.light[row, lit] += ns

    def _cool(self) -> None:
        if 0 < self._hot_ns <= self._hot.high:
            self._hot.measure(self._lit_ended, self._hot_ns)
        self._hot_ns, self._hot_rows = 0.0, 0

    def _placed(self, table: Table) -> Table:
        """From rows and channels to the order in which the LEDs are reported."""
        return table

    def _painted(self, shares: Table) -> Picture:
        return [[glow(share) for share in row] for row in self._placed(shares).round(6).tolist()]

    def _shares(self) -> Table:
        return np.minimum(1.0, self._lit_ns / (max(self.row_ns) or 1.0))

    def _levels(self) -> Table:
        top = 2**self.bits - 1
        windows = np.maximum(self.row_ns, 1e-9)[:, None]
        return self._placed(np.minimum(top, np.rint(self._lit_ns / windows * top)).astype(int))

    def _on_whole(self, refresh: Refresh) -> None:
        self.source.frames.clear()  # one for each bit plane would soon fill the memory
        self.refreshes += 1
        last = self._recent[-1]
        self._recent.append(refresh)
        self._beginnings.append(refresh.began)
        if (refresh.light, refresh.windows) != (last.light, last.windows):
            self._lit_ns = refresh.lit_ns(len(self.source))
            data = self._levels().astype(">u2" if self.bits > 8 else "u1").tobytes()
            if not self.frames or data != self.frames[-1].data:
                self.frames.append(Frame(refresh.ended, data))
        if self.refreshes >= _JUDGED:
            lit_rows = np.flatnonzero(self._lit_ns.any(axis=1)).tolist()
            usual = [median(each.windows[row] for each in self._recent) for row in lit_rows]
            if len(usual := [window for window in usual if window]) > 1:
                self._uneven.measure(refresh.ended, round(100 - 100 * min(usual) / max(usual), 2))

    def _on_period(self, refresh: Refresh, period_ns: float) -> None:
        if period_ns > _STOPPED_NS:
            self._timed.clear()
            return
        self._timed.append((period_ns, refresh.windows))
        # The median, so that a restart does not pass for the rate.
        timed = sorted(self._timed)
        self.period_ns, windows = timed[(len(timed) - 1) // 2]
        self._duty, self._full = sum(windows) / self.period_ns, max(windows) / self.period_ns
        self._fullest = max(self._fullest, self._full)
        if len(timed) == _JUDGED and refresh.light:
            self._flicker.measure(refresh.began + period_ns, round(1e9 / timed[0][0], 2))


class SelfSelecting(Panel):
    """Row y is on channel `row_channels[y]` of the same chain, and its bit is then `row_level`."""

    def __init__(
        self, chain: ShiftChain, row_channels: Sequence[int], *, bits: int = 8, row_level: int = 0
    ) -> None:
        super().__init__(chain, len(row_channels), bits=bits, row_level=row_level)
        self._chain, self._row_channels = chain, row_channels
        self._columns = ~sum(1 << channel for channel in row_channels)

    def start(self, time: float, levels: Mapping[str, int]) -> None:
        super().start(time, levels)
        self._lit &= self._columns
        # With the enable pin tied low, what the chips held at power-up is no driver's doing.
        self._selected = self._selected if "enable" in levels else 0

    def _on_light(self, time: float, lit: int) -> None:
        super()._on_light(time, lit & self._columns)

    def _on_latch(self, time: float, level: int) -> None:
        super()._on_latch(time, level)
        self._reach(time)
        before = self._selected
        self._select()
        if before & ~self._selected:  # its driver has been off for as long as the outputs have
            self._switched = self._window_ended

    def _select(self) -> None:
        bits = self._chain.latched if self._row_level else ~self._chain.latched
        self._selected = sum((bits >> at & 1) << row for row, at in enumerate(self._row_channels))


def _members(mask: int) -> list[int]:
    return [n for n in range(mask.bit_length()) if mask >> n & 1]


def over(source: Source, facts: Mapping[str, Any]) -> Panel:
    """The panel that a constructor's facts describe."""
    options = {name: facts[name] for name in ("bits", "row_level", "decoder") if name in facts}
    return Panel(source, facts["rows"], **options)


def wire(facts: Mapping[str, Any], pins: Mapping[str, int]) -> list[tuple[Model, dict[str, int]]]:
    """The model for one constructor call."""
    chain = described(facts)
    if "row_channels" not in facts:
        return [(over(chain, facts), dict(pins))]
    options = {name: facts[name] for name in ("bits", "row_level") if name in facts}
    return [(SelfSelecting(chain, facts["row_channels"], **options), dict(pins))]
