"""LD1071s from a PIO program fed by DMA."""

from array import array

from ledchain._core import WHOLE
from ledchain._ld1071 import BARE_CLOCK, DOWN, UP, Frame, Limits
from ledchain._programs import DELAY, PioLink
from ledchain._programs import ld1071 as program
from ledchain._scan.clocked_pio import clock_plan, clocked_plan

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledchain._seams import Items, Roles, Table
    from ledchain._seams.ports import Plan


class Feed:
    """The program, timed for one system clock."""

    def __init__(self, pins: "Roles", hz: int, baudrate: int) -> None:
        divider, low, high, setup, pulse = clock_plan(hz, baudrate, Limits())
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
                self.code[place] |= cycles - 1 << DELAY

    def plan(self) -> "Plan":
        plan = clocked_plan(self.code, self._divider, [], self._pins)
        plan["word_bits"], plan["lsb_first"] = 16, True
        return plan

    def frame_cycles(self, chips: int) -> int:
        """System cycles for a Frame: its clocks, its 20 records, its strobe edges and its latch."""
        cycles = (17 * 16 * chips + 9) * self._bit + 20 * (self._setup + 7) + 35 * self._pulse
        return self._divider * cycles + self.latch_cycles


class Ld1071Pio(PioLink):
    can_tear = False
    on_break: "Callable[[], None] | None" = None

    def __init__(self, pins: "Roles", frame: Frame, baudrate: int) -> None:
        self._pins, self._asked = pins, baudrate
        self.shown = frame.words
        super().__init__()

    def _plan(self, hz: int) -> "Plan":
        feed = Feed(self._pins, hz, self._asked)
        self.baudrate = feed.baudrate
        return feed.plan()

    def send(self, words: "Table") -> None:
        machine = self._ready()
        while machine.feeding():
            pass
        shown = self.shown
        shown[WHOLE] = words
        if not machine.send(shown):
            self._send_afresh(shown)

    def shift(self, words: "Sequence[int]", strobe: int) -> None:
        self._run([UP * strobe, 16 * len(words)] + list(words) + [DOWN, 0])

    def pulse(self) -> None:
        self._run((UP | DOWN, 0))

    def tick(self) -> None:
        self._run((BARE_CLOCK, 0))

    def free_bus(self) -> None:
        self.close()

    def _run(self, words: "Sequence[int]") -> None:
        self.rest()
        self._records = array("H", words)  # kept, since Ctrl-C may leave DMA reading it
        self._send(self._records)
        self.rest()

    def _send_afresh(self, words: "Items") -> None:
        """The chips may be in mid-command, so they start afresh too."""
        self.rest()
        self.close()
        restart, self.on_break = self.on_break, None  # it sends words as well
        try:
            if restart:
                restart()
        finally:
            self.on_break = restart
        if not self._ready().send(words):
            super()._send_afresh(words)
