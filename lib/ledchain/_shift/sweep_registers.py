"""A refresh in one call of a kernel, which writes an ESP32's GPIO registers."""

from array import array

from ledchain._core import port, twin
from ledchain._shift.sweep import Sweep

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledchain._scan import Scan
    from ledchain._seams import Gpio, Roles, Table
    from ledchain._seams.chains import ShiftTimes, SweepKernel
    from ledchain._seams.ports import Registers

_kernel: "SweepKernel"
try:
    _kernel, _IS_TUNED = twin("ledchain._shift.sweep_kernel_viper"), True
except ImportError:
    from ledchain._shift import sweep_kernel as _kernel

    _IS_TUNED = False

# The kernel's words for setting and clearing pins, and the step to those for GPIO 32 and up.
_SET, _CLEAR, _HIGH = 0, 1, 3
# With no padding, the fewest of the kernel's instructions between two edges, and in a clock.
_EDGE_CYCLES, _CLOCK_CYCLES = 6, 24
_TRIALS, _LONG_STEPS = 256, 32
_NO_PLAN = array("I", [0] * 15)


def suits(scan: "Scan") -> bool:
    """For one data line, the plain kernel is slower than the runtime's own SoftSPI."""
    return _IS_TUNED or bool(scan.lines)


def _pair(pins: "Iterable[int]") -> "tuple[int, int]":
    """As bits of the two GPIO words."""
    mask = sum(1 << pin for pin in pins)
    return mask & 0xFFFFFFFF, mask >> 32


def _pairs(pins: "Sequence[int]", places: "Sequence[int]", values: "Iterable[int]") -> "Table":
    """For each value, the pins whose bits it has."""
    table = array("I")
    for value in values:
        table.extend(array("I", _pair(pin for pin, at in zip(pins, places) if value >> at & 1)))
    return table


def _bank_and_bit(pin: int) -> "tuple[int, int]":
    return _HIGH * (pin >> 5), 1 << (pin & 31)


class RegisterSweep(Sweep):
    """It waits in the kernel's steps, whose length follows the processor's clock."""

    def __init__(
        self, scan: "Scan", baudrate: int, limits: "ShiftTimes", registers: "Registers"
    ) -> None:
        super().__init__(scan, baudrate, limits)
        self._gpio = registers.address if _IS_TUNED else registers

    def open(self, pins: "Roles", spi: "Gpio") -> None:
        scan = self._scan
        lines, select = scan.lines or [pins["data"]], scan.select
        self._output(pins["enable"], 1 - scan.enable_level)
        for pin in select:
            self._output(pin, scan.idle & 1)
        for pin in [pins["latch"], pins["clock"]] + lines:
            self._output(pin, 0)
        self._words = _pairs(lines, scan.places, range(1 << len(lines)))
        self._patterns = _pairs(select, range(len(select)), list(scan.patterns) + [scan.idle])
        bank, self._enable = _bank_and_bit(pins["enable"])
        light, dark = (_SET, _CLEAR) if scan.enable_level else (_CLEAR, _SET)
        self._wiring = (
            _pair(lines + [pins["clock"]])
            + _pair(select)
            + _bank_and_bit(pins["clock"])
            + _bank_and_bit(pins["latch"])
            + (bank + light, bank + dark)
        )

    def measure(self) -> "tuple[int, int]":
        scan = self._scan
        none, one, long = (self._time_pulse(steps) for steps in (0, 1, 1 + _LONG_STEPS))
        self._step = step = (long - one) / _LONG_STEPS
        self._briefest = max(one - none, step)
        self.error = int(step + self._briefest / 8) + 1
        shortest = max(scan.pulse_ns or 0, self._limits.enable_pulse)
        self.shortest = int(max(shortest + step, self._briefest)) + 1
        self._plan = self._paced_plan()
        black = bytearray(2 * scan.rows * scan.plane_bytes)
        first, both = (self.time(self._sweep, black, array("I", [0] * n), 0) for n in (1, 2))
        return first, max(0, both - first)

    def set_unit(self, unit: int, bits: int) -> None:
        lengths = [(unit << plane) - self._briefest for plane in range(bits)]
        self._pulses = array("I", [1 + round(ns / self._step) for ns in lengths])

    def run(self, stream: int, is_lit: bool) -> None:
        try:
            self._sweep(self._streams[stream], self._pulses, self._enable if is_lit else 0)
        except BaseException:  # Ctrl-C can stop the plain kernel
            self.darken()
            raise

    def _sweep(self, stream: bytearray, pulses: "Table", enable: int) -> None:
        gpio, wait = self._gpio, self._clock.sleep_us
        _kernel.sweep(gpio, stream, self._words, self._patterns, self._plan, pulses, enable, wait)

    def _time_pulse(self, steps: int) -> float:
        """Of a plane that moves no pin. Not by `time`, whose call searches the heap for a while."""
        clock, gpio, times = self._clock, self._gpio, []
        one_row, pulses = array("I", [0] * 4), array("I", [steps] * _TRIALS)
        for _ in range(3):
            began = clock.now_us()
            _kernel.sweep(gpio, b"", one_row, one_row, _NO_PLAN, pulses, 0, clock.sleep_us)
            times.append(clock.difference_us(clock.now_us(), began))
        return 1000 * min(times) / _TRIALS

    def _paced_plan(self) -> "Table":
        """The kernel's plan, with the waits that the chips and `baudrate` need at this clock."""
        scan, limits, hz = self._scan, self._limits, port.pins().clock_hz()
        cycle, period = 1e9 / hz, 1e9 / self._asked
        self.baudrate = min(self._asked, hz // _CLOCK_CYCLES)
        pad = max(
            max(limits.clock_low, limits.clock_high) - _EDGE_CYCLES * cycle,
            (period - _CLOCK_CYCLES * cycle) / 2,
        )
        # A slow clock is asked for because of long wires, so the latch slows down with it.
        settle = max(limits.latch_setup, limits.latch_pulse, period / 2)
        waits = tuple(max(0, int(-(-ns // self._step))) for ns in (pad, settle, scan.gap_ns))
        return array("I", (scan.channels, len(scan.lines)) + waits + self._wiring)
