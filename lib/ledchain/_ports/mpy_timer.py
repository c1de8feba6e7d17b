"""A stopwatch and a repeating timer, on MicroPython."""

import sys
import time

import machine

if False:
    from collections.abc import Callable
    from typing import Any

now_us = time.ticks_us  # type: ignore[attr-defined]
difference_us = time.ticks_diff  # type: ignore[attr-defined]
HAS_TIMER = hasattr(machine, "Timer")

# Timer 0 is the one that other code is likeliest to use. Most boards have any number of virtual
# timers, called -1; an older ESP32 build takes that for timer 3.
_NUMBERS = (2, 1, 3, 0) if sys.platform == "esp32" else (-1, 2, 1, 3, 0)
_taken: "list[int]" = []


class Timer:
    """`given` is the user's own machine.Timer, or True to find one."""

    def __init__(self, given: "Any") -> None:
        self._number = -1
        self._timer = self._find() if given is True else given

    def _find(self) -> "Any":
        for number in [number for number in _NUMBERS if number not in _taken]:
            try:
                timer = machine.Timer(number)
            except ValueError:
                continue
            if number >= 0:
                self._number = number
                _taken.append(number)
            return timer
        raise OSError("no timer is free: pass timer=False, and call refresh()")

    def start(self, period_us: int, callback: "Callable[[Any], None]") -> None:
        self._timer.init(period=period_us, tick_hz=1_000_000, callback=callback)

    def stop(self) -> None:
        self._timer.deinit()

    def close(self) -> None:
        self.stop()
        if self._number >= 0:
            _taken.remove(self._number)
