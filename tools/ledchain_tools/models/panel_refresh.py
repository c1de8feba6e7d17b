"""Finds the refreshes in a panel's light: passes over its rows, or over one row's bit planes."""

from abc import ABC, abstractmethod
from collections import defaultdict, deque
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from ledchain_tools.models.base import NEVER

_HABIT = 3  # an odd pass is a start or a stop, until there are this many in a row
_GLITCH_NS = 1000  # a shorter pass is noise on the row pins
_ALIKE = 0.1  # between the logarithms of two ratios


class Refresh:
    """The light of one pass. A row's window is its time with the outputs enabled, lit or not."""

    def __init__(self, rows: int) -> None:
        self.began = self.ended = NEVER
        self.windows = [0.0] * rows
        self.pulses = [0] * rows
        #: Nanoseconds by row and mask of lit channels.
        self.light: dict[tuple[int, int], float] = defaultdict(float)
        #: Where a model counts clocks: the windows' nanoseconds by row and count at the latch.
        self.lines: dict[tuple[int, int], float] = defaultdict(float)

    @classmethod
    def joined(cls, parts: Sequence["Refresh"]) -> "Refresh":
        whole = cls(len(parts[0].windows))
        whole.began, whole.ended = parts[0].began, parts[-1].ended
        whole.windows = [sum(row) for row in zip(*(part.windows for part in parts), strict=True)]
        for part in parts:
            for key, ns in part.light.items():
                whole.light[key] += ns
        return whole

    def add(self, began: float, ended: float, row: int, lit: int, opens: bool) -> None:
        if self.began == NEVER:
            self.began = began
        self.ended = ended
        self.windows[row] += ended - began
        self.pulses[row] += opens
        if lit:
            self.light[row, lit] += ended - began

    def lit_ns(self, width: int) -> NDArray[np.float64]:
        """Each pixel's lit time, by row and channel."""
        times = np.zeros((len(self.windows), width))
        if self.light:
            size = -(-width // 8)
            packed = b"".join(lit.to_bytes(size, "little") for _, lit in self.light)
            masks = np.frombuffer(packed, np.uint8).reshape(-1, size)
            bits = np.unpackbits(masks, axis=1, count=width, bitorder="little")
            spans = np.array(list(self.light.values()))
            rows = np.array([row for row, _ in self.light])
            for row in set(rows.tolist()):
                times[row] = np.einsum("n,nx->x", spans[rows == row], bits[rows == row])
        return times


class Passes(ABC):
    """Calls `on_whole` with each whole refresh, and `on_period` with it once the next begins."""

    def __init__(
        self,
        rows: int,
        on_whole: Callable[[Refresh], None],
        on_period: Callable[[Refresh, float], None],
    ) -> None:
        self._rows = rows
        self._on_whole, self._on_period = on_whole, on_period
        self._untimed: Refresh | None = None
        #: Where light goes now.
        self.current = Refresh(rows)
        #: When the scan last moved on.
        self.moved = NEVER

    @abstractmethod
    def add(self, began: float, ended: float, row: int, lit: int, opens: bool) -> None:
        """The outputs were enabled on `row`; `opens` if they were not just before."""

    @abstractmethod
    def latch(self, time: float) -> None:
        """The chips take new data."""

    @abstractmethod
    def pause(self, time: float) -> None:
        """It has been dark until `time`: a pass that has been completed need not wait longer."""

    def forget(self) -> None:
        """What has been gathered was no part of a scan."""
        self.current, self._untimed = Refresh(self._rows), None

    def _whole(self, refresh: Refresh) -> None:
        self._untimed = refresh
        self._on_whole(refresh)

    def _begin(self, time: float) -> None:
        if self._untimed:
            self._on_period(self._untimed, time - self._untimed.began)
            self._untimed = None


class RowPasses(Passes):
    """A pass ends when row 0 comes round, or any row a second time."""

    _row = -1
    _odd = 0
    _longest_gap = 0.0

    def add(self, began: float, ended: float, row: int, lit: int, opens: bool) -> None:
        if row != self._row:
            if self.current.began != NEVER and (row == 0 or self.current.windows[row]):
                self._close(began)
            self._row, self.moved, opens = row, began, True
        if self.current.began == NEVER:
            self._begin(began)
            self._longest_gap = 0.0
        elif began - self.current.ended > self._longest_gap:
            self._longest_gap = began - self.current.ended
        self.current.add(began, ended, row, lit, opens)

    def latch(self, time: float) -> None:
        """Rows alone tell where a pass ends."""

    def pause(self, time: float) -> None:
        if self.current.began != NEVER and self._is_over(time) and self._is_complete(time):
            self._close(time)

    def _is_over(self, time: float) -> bool:
        return time - self.current.ended > 2 * self._longest_gap

    def _is_complete(self, time: float) -> bool:
        windows, pulses = self.current.windows, self.current.pulses
        if min(pulses) != max(pulses):
            return False
        others = windows[: self._row] + windows[self._row + 1 :]
        jitter = 2 * (max(others) - min(others)) + 0.002 * min(others)
        cut_short = self._is_over(time) and windows[self._row] < min(others) - jitter
        return not cut_short

    def _close(self, time: float) -> None:
        self._odd = 0 if self._is_complete(time) else self._odd + 1
        refresh, self.current = self.current, Refresh(self._rows)
        # With one row alone there is nothing to tell a scan from a scanner that keeps restarting.
        usual = not self._odd or (self._odd >= _HABIT and sum(map(bool, refresh.windows)) > 1)
        if usual and refresh.ended - refresh.began > _GLITCH_NS:
            self._whole(refresh)


class SplitRowPasses(RowPasses):
    """A refresh is several passes, and ends where their pulses' lengths jump the furthest."""

    def __init__(
        self,
        rows: int,
        passes: int,
        on_whole: Callable[[Refresh], None],
        on_period: Callable[[Refresh, float], None],
    ) -> None:
        super().__init__(rows, on_whole, on_period)
        self._parts: deque[Refresh] = deque(maxlen=passes)

    def forget(self) -> None:
        super().forget()
        self._parts.clear()

    def _whole(self, refresh: Refresh) -> None:
        parts = self._parts
        parts.append(refresh)
        if len(parts) != parts.maxlen:
            return
        widths = np.log([sum(part.windows) for part in parts])
        jumps = np.abs(widths - np.roll(widths, 1))
        if jumps[0] >= jumps.max() - _ALIKE:
            super()._whole(Refresh.joined(parts))
            parts.clear()


class PlanePasses(Passes):
    """One row: a pass is `bits` latches, and ends where the longest plane meets the shortest."""

    def __init__(
        self,
        bits: int,
        on_whole: Callable[[Refresh], None],
        on_period: Callable[[Refresh, float], None],
    ) -> None:
        super().__init__(1, on_whole, on_period)
        self._bits = bits
        self._planes: list[Refresh] = []
        self._width = 0.0

    def add(self, began: float, ended: float, row: int, lit: int, opens: bool) -> None:
        if self.current.began == NEVER:
            self._begin(began)
        self.current.add(began, ended, row, lit, opens)

    def latch(self, time: float) -> None:
        plane, width = self.current, self.current.windows[0]
        if not width:
            return
        self.current, self.moved = Refresh(1), time
        shorter, longer = sorted((width, self._width))
        if self._bits > 2 and longer > 0.75 * shorter * 2 ** (self._bits - 1):
            self._planes.clear()
        self._width = width
        self._planes.append(plane)
        if len(self._planes) == self._bits:
            whole = Refresh.joined(self._planes)
            self._planes.clear()
            self._whole(whole)

    def pause(self, time: float) -> None:
        shorter, longer = sorted((self.current.windows[0], self._width))
        if len(self._planes) == self._bits - 1 and abs(longer - 2 * shorter) < 0.002 * longer:
            self.latch(self.current.ended)

    def forget(self) -> None:
        super().forget()
        self._planes.clear()
