"""Scans LD1071s in one-shot mode from two PIO programs, with no help from the processor.

A Global Latch restarts the counter, so a row of `bits` bits needs only `2**bits` PWMCK pulses.
The next row's levels are shifted in meanwhile.
"""

from array import array

from ledchain._core import port
from ledchain._ld1071 import Frame, Limits, loops
from ledchain._ld1071.pio import Feed
from ledchain._programs import DELAY, cycles, load_isr
from ledchain._programs import ld1071 as feed
from ledchain._programs import ld1071_rows as program
from ledchain._scan import LONGEST_ROW_US, STEADY_HZ
from ledchain._scan.pair import SIDE_SET, WAIT_FOR_FLAG, PairScanner, row_plan, row_setup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._scan import Scan
    from ledchain._seams import Items, Roles
    from ledchain._seams.ports import Plan

_AIM_HZ = 900  # no faster than this, unless asked: a slower PWMCK radiates less
_OUTPUT_DELAY_NS = 80  # LD1071 1.0, "Switching Characteristics": tpLH and tor
_LONGEST_INSTRUCTION = 16
_ROW_PROGRAM = 7  # cycles of ld1071_rows.pio outside its loops and its last line
_SET_FLAG, _CLOCK_HIGH = 0xC000, 1 << SIDE_SET
_MOV_Y_ISR, _INVERTED, _TO_X = 0xA046, 0x08, 0x20


class Ld1071Scan(PairScanner):
    """Refuses a scan that cannot work when it is made, and takes hardware when it is opened.

    `start_up` resets the chips, and leaves them dark and in one-shot mode.
    """

    def __init__(
        self, scan: "Scan", pins: "Roles", baudrate: int, start_up: "Callable[[], None]"
    ) -> None:
        self._scan, self._pins, self._asked, self._start_up = scan, pins, baudrate, start_up
        self.bits = scan.bits
        self._group, self._patterns = scan.pio_rows()
        self._plan(port.pins().clock_hz(), 0)

    def open(self) -> PairScanner:
        scan = self._scan
        frame = Frame(scan.channels >> 4)
        size = len(frame.words)
        stream = bytes(frame.words) * scan.rows
        self._streams = [array("H", stream) for _ in range(2)]
        self._places = array("I", bytes(4 * len(scan.levels)))
        for at in range(len(scan.levels)):
            self._places[at] = at // scan.channels * size + frame.place(at % scan.channels)
        self._row_buffers = [array("I", bytes(4 * scan.rows)) for _ in range(2)]
        self._start_up()
        return super().open()

    def close(self) -> None:
        if self._flag >= 0:
            super().close()
            self._start_up()  # the scan may have stopped in mid-command

    def _plan(self, hz: int, flag: int) -> "tuple[Plan, Plan]":
        scan, pulses = self._scan, 1 << self.bits
        data = Feed(self._pins, hz, self._asked)
        self._fit(hz, data.frame_cycles(scan.channels >> 4), data.latch_cycles)
        self.baudrate = data.baudrate
        data.code[feed.READY] = _SET_FLAG | _CLOCK_HIGH | flag + 1
        data.code[feed.GO] = WAIT_FOR_FLAG | _CLOCK_HIGH | flag
        divider, half, latch_turns, latch_step, hold = self._counts
        code = list(program.CODE)
        code[program.LOAD_GAP] |= 32 - len(scan.select)
        code[program.SELECT] |= len(scan.select)
        code[program.GO] |= flag
        code[program.LOAD_LATCH] |= latch_turns - 1
        code[program.LATCH] |= latch_step - 1 << DELAY
        code[program.LOW] |= half - 1 << DELAY
        code[program.HIGH] |= half - 1 << DELAY
        # A decoder selects some row whatever its pins do, so it keeps its address.
        resting = _TO_X if scan.idle in scan.patterns else _INVERTED if scan.idle else 0
        code[program.DESELECT] |= hold - 1 << DELAY | resting
        setup = load_isr(pulses - 1) + [_MOV_Y_ISR] + row_setup(flag, 1)
        return data.plan(), row_plan(code, divider, setup, self._group, self._pins["pwm_clock"])

    def _fit(self, hz: int, shifting: int, latching: int) -> None:
        """Choose PWMCK, given the system cycles that a frame takes, and its latch's last part."""
        scan, pulses = self._scan, 1 << self.bits

        def timetable(half: int) -> "tuple[tuple[int, ...], int, int]":
            """The row program's counts, its gap, and a row's system cycles."""
            divider = max(-(-half // _LONGEST_INSTRUCTION), -(-latching // 512))
            half = max(half // divider, -(-quickest // divider))
            latch = -(-latching // divider)
            step = -(-latch // 32)
            turns = -(-latch // step)
            hold = min(_LONGEST_INSTRUCTION, cycles(_OUTPUT_DELAY_NS, hz, divider))
            gap = max(1, cycles(scan.gap_ns, hz, divider))
            lighting = divider * (_ROW_PROGRAM + turns * step + 2 * half * pulses + hold)
            row = divider * gap + max(lighting, shifting + 3 * divider)
            return (divider, half, turns, step, hold), gap, row

        quickest = cycles(max(Limits.pwm_high, -(-(scan.pulse_ns or 0) // 2)), hz)
        slowest = hz // 1_000_000 * LONGEST_ROW_US // (2 * pulses)
        if quickest > slowest:
            raise ValueError(
                "%d bits would light a row for %d us, and %d is the most: use fewer bits, or a "
                "smaller pulse_ns" % (self.bits, 2e6 * quickest * pulses / hz, LONGEST_ROW_US)
            )
        least = timetable(quickest)[2]
        most = hz // (scan.rows * (scan.refresh_rate or STEADY_HZ))
        if least > most:
            cures = "fewer bits, rows or chips, or a higher baudrate"
            raise scan.too_slow(hz // (scan.rows * least), cures)
        if not scan.refresh_rate:
            # Time that the shifting takes anyway is better spent lit, even if that adds a little.
            most = min(most, max(hz // (scan.rows * _AIM_HZ), least + (least >> 5)))
        half = max(quickest, min(slowest, most // (2 * pulses)))
        while half > quickest and timetable(half)[2] > most:
            half -= 1 + (half >> 5)
        self._counts, self._gap, self._longest = timetable(max(half, quickest))
        self.refresh_rate = hz / (scan.rows * self._longest)
        self.duty = 2 * self._counts[0] * self._counts[1] * (pulses - 1) / self._longest

    def _row_words(self, spare: int) -> "Items":
        self.scale = self._brightness
        words, shift = self._row_buffers[spare], 32 - len(self._scan.select)
        for row, pattern in enumerate(self._patterns):
            words[row] = pattern << shift | self._gap - 1
        return words

    def _data_words(self, spare: int) -> "Items":
        loops.scatter(self._scan.levels, self._places, self._streams[spare], self.bits)
        return self._streams[spare]
