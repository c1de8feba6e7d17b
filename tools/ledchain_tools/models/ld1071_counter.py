"""The LD1071's 14-bit PWM counter, and the comparator on each output."""

from collections.abc import Callable, Sequence

CYCLE = 16384
_SUB_CYCLE = 4096


def _changes(levels: Sequence[int]) -> list[tuple[int, int]]:
    """Each count at which outputs switch, with the mask of those that are then lit."""
    changes = []
    for part in range(4):
        ends = {0: 0}
        for channel, level in enumerate(levels):
            width = (level >> 2) + (part < level & 3)  # the low two bits insert pulses
            ends[width] = ends.get(width, 0) | 1 << channel
        lit = (1 << len(levels)) - 1
        for width in sorted(ends):
            lit ^= ends[width]
            if width < _SUB_CYCLE:
                changes.append((part * _SUB_CYCLE + width, lit))
    return changes


class Counter:
    """The first PWMCK rise after a Global Latch is count 0. Bit n of a mask is channel n."""

    def __init__(self, on_change: Callable[[float], None]) -> None:
        self._on_change = on_change
        #: The channels whose chips start again at the end of a cycle.
        self.repeating = 0
        self.restart(())

    def restart(self, levels: Sequence[int]) -> None:
        self.lit = 0
        #: The channels whose chips have not stopped counting.
        self.counting = (1 << len(levels)) - 1
        #: PWMCK rises since the restart.
        self.clocks = 0
        self._changes = _changes(levels)
        self._next = self._cycle_start = self._due = 0

    def tick(self, time: float) -> None:
        if self.clocks == self._due:
            self._switch(time)
        self.clocks += 1

    def run(self, clocks: int, time: float, period: float, *, watched: bool) -> None:
        """Many rises, the first at `time`. Unless `watched`, whole cycles are skipped."""
        end = self.clocks + clocks
        skipped = 0 if watched else max(0, (end - self._due) // CYCLE - 1) * CYCLE
        self._cycle_start += skipped
        self._due += skipped
        while self._due < end:
            self._switch(time + (self._due - self.clocks) * period)
        self.clocks = end

    def _switch(self, time: float) -> None:
        if self._cycle_start and not self._next:
            self.counting &= self.repeating
        self.lit = self._changes[self._next][1] & self.counting
        self._next += 1
        if self._next == len(self._changes):
            self._next = 0
            self._cycle_start += CYCLE
        self._due = self._cycle_start + self._changes[self._next][0]
        self._on_change(time)
