"""Binary-coded modulation in cycles of the system clock: plane n is lit for `unit << n`."""

from ledchain._programs import cycles
from ledchain._scan import LONGEST_ROW_US, STEADY_HZ

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._scan import Scan

_AIM_HZ = 900
_AIM_PERCENT = 75  # of the time lit
_SLOWEST_TRADE_HZ = 200  # the rate is traded for duty, or for dimming, down to this
_ROW_PROGRAM = 6  # cycles of scan_rows.pio outside its three loops


def _largest(low: int, high: int, fits: "Callable[[int], bool]") -> int:
    """The last number up to `high` that fits, or `low`."""
    while low < high:
        middle = low + high + 1 >> 1
        if fits(middle):
            low = middle
        else:
            high = middle - 1
    return low


class Timetable:
    """The data machine takes `shifting` cycles for a plane, and then `latching` in the dark."""

    def __init__(self, scan: "Scan", hz: int, shifting: int, latching: int, pulse_ns: int) -> None:
        self._scan, self._hz = scan, hz
        self._shifting, self._latching = shifting, latching
        self._top = top = (1 << scan.bits) - 1
        self._shortest = unit = cycles(pulse_ns, hz)
        self._gap = max(1, cycles(scan.gap_ns, hz))
        #: Dark cycles before the row changes.
        self.hold = max(1, min(self._gap >> 2, 64))
        longest = 1 << 24 - scan.bits
        if scan.select or scan.rows > 1:
            longest = hz // 1_000_000 * LONGEST_ROW_US // top
        if unit > longest:
            raise ValueError(
                "%d bits with a shortest pulse of %d ns would light a row for too long: "
                "use fewer bits or a smaller pulse_ns" % (scan.bits, pulse_ns)
            )
        fastest = hz // (scan.rows * self._row(unit))
        if fastest < (scan.refresh_rate or STEADY_HZ):
            raise scan.too_slow(
                fastest, "fewer bits, a higher baudrate, or a smaller pulse_ns or gap_ns"
            )

        def unit_at(rate: int) -> int:
            row = hz // (rate * scan.rows)
            return _largest(unit, min(longest, row // top), lambda unit: self._row(unit) <= row)

        def is_dim(unit: int) -> bool:
            return 100 * top * unit < _AIM_PERCENT * self._row(unit)

        unit = unit_at(scan.refresh_rate or _AIM_HZ)
        if not scan.refresh_rate and is_dim(unit):
            most = unit_at(_SLOWEST_TRADE_HZ)
            unit = min(most, _largest(unit, most, is_dim) + 1)
        self._unit = unit

    def dimmed(self, brightness: float, longest_gap: int) -> "tuple[int, int, int, float]":
        """The unit, the gap, a row's cycles, and the dimming that is left for the levels.

        Pulses shrink as far as the chip allows, and then rows move apart, so that no level is lost.
        """
        full = self._row(self._unit)
        if brightness in (0, 1):
            return self._unit, self._gap, full, brightness
        unit = max(self._shortest, int(brightness * self._unit))
        wanted = full * unit / (brightness * self._unit)
        # The gap adds no time until it outlasts the shifting of the next plane.
        hold = self.hold if self._scan.bits == 1 else 1
        gap = max(self._gap, self._shifting - _ROW_PROGRAM - unit - hold)
        bare = self._row(unit)
        slowest = self._hz // (self._scan.rows * (self._scan.refresh_rate or _SLOWEST_TRADE_HZ))
        most = min(max(full, slowest), bare + longest_gap - gap)
        row = max(bare, int(min(wanted, most)))
        gap = gap + row - bare if row > bare else self._gap
        return unit, gap, row, 1.0 if wanted <= most else row / wanted

    def _row(self, unit: int) -> int:
        """The cycles of one row. Each plane is lit while the next is shifted in."""
        bits = self._scan.bits
        total = bits * self._latching
        for plane in range(bits):
            dark = (1 if plane else self._gap) + (self.hold if plane == bits - 1 else 1)
            total += max(self._shifting, _ROW_PROGRAM + dark + (unit << plane))
        return total
