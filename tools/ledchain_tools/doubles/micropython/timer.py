"""`machine.Timer`. Callbacks go through the scheduler, even with `hard=True`."""

from ledchain_tools.doubles import called

if False:
    from typing import Any


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **settings: "Any") -> None:
        self._board = called()
        # The RP2's timers are all virtual; boards without PIO number theirs.
        if id != -1 and (self._board.blocks or not 0 <= id < 4):
            raise ValueError("Timer doesn't exist")
        if settings:
            self.init(**settings)

    def init(
        self,
        *,
        mode: int = PERIODIC,
        callback: "Any" = None,
        period: int = 0xFFFFFFFF,
        tick_hz: int = 1000,
        freq: "float | None" = None,
        hard: bool = False,
    ) -> None:
        if not isinstance(period, int):
            raise TypeError("can't convert %s to int" % type(period).__name__)
        self.deinit()
        period_us = period * 1_000_000 // tick_hz if freq is None else int(1e6 / freq)
        self._period_ns = 1000 * max(1, period_us)
        self._mode, self.callback = mode, callback
        self.due: float = self._board.now + self._period_ns
        self._board.timers.append(self)

    def deinit(self) -> None:
        """A callback that is already scheduled is still called."""
        self._stop()
        called()

    def fire(self) -> None:
        self.due += self._period_ns
        if self._mode == Timer.ONE_SHOT:
            self._stop()
        if self.callback:
            self._board.schedule(self.callback, self)

    def _stop(self) -> None:
        if self in self._board.timers:
            self._board.timers.remove(self)
