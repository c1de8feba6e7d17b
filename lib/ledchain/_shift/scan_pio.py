"""Scans shift registers from two PIO programs, with no help from the processor."""

from array import array

from ledchain._core import port
from ledchain._programs import DELAY, load_isr, scan_data, scan_rows
from ledchain._scan import group_of, offsets_of
from ledchain._scan.clocked_pio import clock_plan, clocked_plan
from ledchain._scan.pair import SIDE_SET, PairScanner, row_plan, row_setup
from ledchain._shift.planes import planes_for
from ledchain._shift.timetable import Timetable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._scan import Scan
    from ledchain._seams import Gpio, Items, Roles
    from ledchain._seams.ports import Plan
    from ledchain._shift import ShiftLimits

_TO_NULL = 3 << 5  # turns `out pins` into `out null`
_LINE_SPAN = 8


def _gaps(pins: "list[Gpio]") -> "list[int]":
    """The other GPIOs that lie among these."""
    numbers = [port.scan().gpio(pin) for pin in pins]
    return [n for n in range(min(numbers), max(numbers)) if n not in numbers] if pins else []


class ScanPio(PairScanner):
    """Refuses a scan that cannot work when it is made, and takes hardware when it is opened."""

    def __init__(self, scan: "Scan", pins: "Roles", baudrate: int, limits: "ShiftLimits") -> None:
        self._scan, self._pins, self._asked, self._limits = scan, pins, baudrate, limits
        self.bits = scan.bits
        self._group, self._patterns = scan.pio_rows()
        self._row_bits = self._group[1] if self._group else 1
        self._row_gaps = gaps = _gaps(scan.select)
        if scan.lines:
            self._check_lines()
        # OUT writes to every pin that it spans. The data machine's pins are low, and may be
        # written to, only just after a latch; and the enable pin must be kept dark.
        self._selects_late = any(pin in gaps for pin in list(pins.values()) + scan.lines)
        if pins["enable"] in gaps:
            dark = 1 - scan.enable_level << pins["enable"] - min(scan.select)
            self._patterns = [pattern | dark for pattern in self._patterns]
        self._plan(port.pins().clock_hz(), 0)

    def open(self) -> PairScanner:
        scan = self._scan
        if scan.lines:
            scan.places = offsets_of(scan.lines)
        self._planes = planes_for(scan, scan.bits)
        self._timings = [array("I", bytes(8 * scan.rows * scan.bits)) for _ in range(2)]
        return super().open()

    def _check_lines(self) -> None:
        lines = self._scan.lines
        among = [pin in _gaps(lines) for pin in self._scan.select + [self._pins["enable"]]]
        if refusal := port.pio_refusal(lines):
            raise ValueError(refusal)
        if max(offsets_of(lines)) >= _LINE_SPAN or any(among):
            raise ValueError(
                "PIO needs the rgb pins within a run of %d GPIOs, in any order, with no address "
                "or enable pin among them" % _LINE_SPAN
            )

    def _plan(self, hz: int, flag: int) -> "tuple[Plan, Plan]":
        scan, pins = self._scan, self._pins
        divider, low, high, setup, pulse = clock_plan(hz, self._asked, self._limits)
        pulse = min(2 * pulse, 16)  # the scan runs on if the system clock is doubled
        self._timetable = Timetable(
            scan,
            hz,
            divider * (setup + 1 + scan.channels * (low + high)),
            divider * (setup + pulse + 1) + 2 * self._selects_late,
            scan.pulse_ns or self._limits.enable_pulse,
        )
        self.baudrate = hz // (divider * (low + high))
        data = list(scan_data.CODE)
        data[scan_data.LOW] |= low - 1 << DELAY
        data[scan_data.HIGH] |= high - 1 << DELAY
        data[scan_data.SETTLE] |= setup - 1 << DELAY | flag
        data[scan_data.LATCH] |= pulse - 1 << DELAY
        data[scan_data.REST] |= setup - 1 << DELAY | flag + 1
        plan = clocked_plan(data, divider, load_isr(scan.channels - 1), pins)
        if scan.lines:
            data[scan_data.LOW] += _LINE_SPAN - 1
            plan["out"], plan["gaps"] = group_of(scan.lines, 0), _gaps(scan.lines)
            plan["word_bits"], plan["lsb_first"] = 32, True
        return plan, self._row_plan(flag)

    def _row_plan(self, flag: int) -> "Plan":
        lit = self._scan.enable_level
        rows = [word ^ lit << SIDE_SET for word in scan_rows.CODE]
        rows[scan_rows.SELECT] |= self._row_bits | (0 if self._group else _TO_NULL)
        rows[scan_rows.DARK] |= flag
        rows[scan_rows.LOAD_GAP] |= 32 - self._row_bits
        if self._selects_late:
            select, dark, load_gap, handshake = rows[: scan_rows.HANDSHAKE + 1]
            rows[: scan_rows.HANDSHAKE + 1] = [dark, handshake, select, load_gap]
        setup = row_setup(flag, 1 - lit)
        plan = row_plan(rows, 1, setup, self._group, self._pins["enable"], 1 - lit)
        plan["gaps"] = self._row_gaps
        return plan

    def _data_words(self, spare: int) -> "Items":
        return self._planes.fill(spare)

    def _row_words(self, spare: int) -> "Items":
        timetable, bits, rows = self._timetable, self.bits, self._scan.rows
        longest_gap = 1 << min(29, 32 - self._row_bits)
        unit, gap, row, self.scale = timetable.dimmed(self._brightness, longest_gap)
        self.refresh_rate = self._hz / (rows * row)
        self.duty = (unit << bits) / row - unit / row
        self._longest = max(self._longest, row)
        words, at = self._timings[spare], 0
        for pattern in self._patterns:
            for plane in range(bits):
                words[at] = pattern
                words[at + 1] = (unit << plane) - 1
                at += 2
            words[at - 2 * bits] |= gap - 1 << self._row_bits
            words[at - 1] |= timetable.hold - 1 << 24
        return words
