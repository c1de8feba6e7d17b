"""LD1071s from a PIO program fed by DMA."""

from array import array

from ledchain._programs import ld1071 as program
from ledchain._transports import WHOLE
from ledchain._transports.ld1071 import BARE_CLOCK, DOWN, UP, Frame, Limits
from ledchain._transports.pio import PioLink
from ledchain._transports.shift_pio import clock_plan

if False:
    from collections.abc import Sequence
    from typing import Any


class Feed:
    """The program, timed for one system clock."""

    def __init__(self, pins: "dict[str, Any]", hz: int, baudrate: int) -> None:
        limits: Any = Limits
        divider, low, high, setup, pulse = clock_plan(hz, baudrate, limits)
        self._pins, self._divider = pins, divider
        self._bit, self._setup, self._pulse = low + high, setup, pulse
        self.baudrate = hz // (divider * self._bit)
        #: System cycles from `go` until the Global Latch has ended.
        self.latch_cycles = divider * (4 * setup + 6 * pulse + 5)
        self.code = list(program.CODE)
        for cycles, places in (
            (low, (program.LOW, program.BARE_LOW)),
            (high, (program.HIGH, program.BARE_HIGH)),
            (setup, (program.TOP, program.HELD)),
            (pulse, (program.UP, program.DOWN, program.HELD_UP, program.HELD_DOWN)),
        ):
            for place in places:
                self.code[place] |= cycles - 1 << 8

    def plan(self) -> "tuple[Any, ...]":
        """The arguments of the port's Machine."""
        groups = tuple((self._pins[role], 1, 0) for role in ("data", "clock", "strobe"))
        return (self.code, self._divider, ()) + groups + (16, True)

    def frame_cycles(self, chips: int) -> int:
        """System cycles for a Frame: its clocks, its 20 records, its strobe edges and its latch."""
        cycles = (17 * 16 * chips + 9) * self._bit + 20 * (self._setup + 7) + 35 * self._pulse
        return self._divider * cycles + self.latch_cycles


class Ld1071Pio(PioLink):
    can_tear = False

    def __init__(self, pins: "dict[str, Any]", frame: Frame, baudrate: int) -> None:
        self._pins, self._asked = pins, baudrate
        self.shown = frame
        super().__init__()

    def _plan(self, hz: int) -> "tuple[Any, ...]":
        feed = Feed(self._pins, hz, self._asked)
        self.baudrate = feed.baudrate
        return feed.plan()

    def send(self, words: "Any") -> None:
        machine = self._ready()
        while machine.feeding():
            pass
        shown = self.shown.words
        shown[WHOLE] = words
        machine.send(shown)

    def shift(self, words: "Sequence[int]", strobe: int) -> None:
        self._run([UP * strobe, 16 * len(words)] + list(words) + [DOWN, 0])

    def pulse(self) -> None:
        self._run((UP | DOWN, 0))

    def tick(self) -> None:
        self._run((BARE_CLOCK, 0))

    def rest(self) -> None:
        """Every record is finished by the hardware, so the pins come to rest by themselves."""
        while self.busy():
            pass

    def _run(self, words: "Sequence[int]") -> None:
        self.rest()
        self._records = array("H", words)  # kept, since Ctrl-C may leave DMA reading it
        self._ready().send(self._records)
        self.rest()
