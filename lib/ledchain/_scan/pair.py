"""What scanners on PIO share: a data machine and a row machine, each fed an endless loop.

Each machine waits for a flag that the other sets. The row machine alone turns light on, never
stalls with it on, and does its waiting by `mov exec, isr`: see drivers/shift/scan_rows.pio.
"""

from ledchain._core import CIRCUITPYTHON, port
from ledchain._programs import load_isr

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Gpio, Items
    from ledchain._seams.ports import Group, Loop, Plan

# Flags 4 to 7 come first: they raise no interrupt, so other programs seldom use them.
_FLAGS = (4, 6, 2, 0)
WAIT_FOR_FLAG = 0x20C0
SIDE_SET = 12  # the bit of an instruction that has its one side-set pin
_CLEAR_FLAG = 0xC040

_by_flag: "dict[int, PairScanner]" = {}


def _close_all() -> None:
    for scanner in list(_by_flag.values()):
        scanner.close()


if CIRCUITPYTHON:
    import atexit

    # Its own reset lets the pins float at any moment. That cuts an enable pulse short, or stops
    # PWMCK in mid-row, which a decoder would leave lit.
    atexit.register(_close_all)


def row_setup(flag: int, dark: int) -> "list[int]":
    """Leaves in ISR a wait for `flag + 1`, with the side-set pin at the level `dark`."""
    return load_isr(WAIT_FOR_FLAG | dark << SIDE_SET | flag + 1) + [
        _CLEAR_FLAG | flag,
        _CLEAR_FLAG | flag + 1,
    ]


def row_plan(
    code: "list[int]",
    divider: int,
    setup: "list[int]",
    rows: "Group | None",
    light: "Gpio",
    rest: int = 1,
) -> "Plan":
    """OUT is the row pins, and side-set the pin that makes light, which rests at `rest`."""
    plan: Plan = {"code": code, "divider": divider, "setup": setup, "out": rows}
    plan["side"], plan["word_bits"], plan["lsb_first"] = (light, 1, rest), 32, True
    return plan


class PairScanner:
    """A subclass supplies `_plan`, `_row_words` and `_data_words`."""

    name = "pio"
    scale = 1.0
    baudrate: int
    bits: int
    duty: float
    refresh_rate: float

    _data: "Loop"
    _rows: "Loop"
    _brightness = 1.0
    _flag = -1
    _hz = _longest = _data_spare = _row_spare = 0
    _running = False

    def _plan(self, hz: int, flag: int) -> "tuple[Plan, Plan]":
        """For the data machine, which waits for `flag` and sets `flag + 1`, and the row machine.

        If that clock cannot work, it raises before changing anything.
        """
        raise NotImplementedError

    def _row_words(self, spare: int) -> "Items":
        """Fill the row machine's buffer 0 or 1 for `_brightness`, and set `scale` and the rates.

        It also sets `_longest`: the most cycles that the row machine can run for by itself.
        """
        raise NotImplementedError

    def _data_words(self, spare: int) -> "Items":
        """Fill the data machine's buffer 0 or 1."""
        raise NotImplementedError

    def open(self) -> "PairScanner":
        self._clock_hz = port.pins().clock_hz
        self.ready()
        return self

    def ready(self) -> None:
        """Make the machines again if they are broken, or their counts are for another clock."""
        if self._clock_hz() != self._hz or not (self._data.intact() and self._rows.intact()):
            self._make(self._clock_hz())

    def _make(self, hz: int) -> None:
        free = [flag for flag in _FLAGS if flag == self._flag or flag not in _by_flag]
        if not free:
            raise OSError("PIO has flags for %d scans at most" % len(_FLAGS))
        plans = self._plan(hz, free[0])
        self.close()
        self._data, self._rows = port.scan().open_pair(*plans)
        self._hz, self._flag = hz, free[0]
        _by_flag[self._flag] = self
        self._load_rows()

    def dim(self, brightness: float) -> None:
        self._brightness = brightness
        self._load_rows()

    def send(self) -> None:
        if self._data.pending():
            self._await(self._data)
        if not self._running:
            self._rows.loop(self._timing)
            self._running = True
        self._data.loop(self._data_words(self._data_spare))
        self._data_spare ^= 1

    def refresh(self) -> None:
        """The hardware does it; but let time pass on an emulated board."""
        self._clock_hz()

    def busy(self) -> bool:
        return self._running and self._data.pending() and self._intact()

    def close(self) -> None:
        if self._flag < 0:
            return
        data, rows = self._data, self._rows
        # Left without data, the row machine ends its pulse whole, and then stays dark.
        data.halt()
        self._hz, self._running = 0, False
        del _by_flag[self._flag]
        self._flag = -1
        try:
            port.timer().sleep_us(2 * self._longest // (self._clock_hz() // 1_000_000) + 1)
        finally:
            rows.close()
            data.close()

    def _intact(self) -> bool:
        """When either machine stalls, the other does too."""
        return self._data.intact() and self._rows.intact()

    def _await(self, machine: "Loop") -> None:
        """Return once its spare buffer is free."""
        while self._running and machine.pending():
            if not self._intact():
                self._make(self._hz)

    def _load_rows(self) -> None:
        self._await(self._rows)
        self._timing = self._row_words(self._row_spare)
        if self._running:
            self._rows.loop(self._timing)
        self._row_spare ^= 1
