"""Scans shift registers from the processor, over SPI or by bit-bang.

A whole refresh is one call, which ends dark: no row ever depends on a later call to turn it off.
"""

from ledchain._core import port
from ledchain._scan import LONGEST_ROW_US, STEADY_HZ
from ledchain._shift.planes import planes_for
from ledchain._shift.sweep import CallSweep, LatchSweep

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._scan import Scan
    from ledchain._seams import Closable, Gpio, Roles
    from ledchain._seams.chains import ShiftTimes
    from ledchain._seams.ports import Guard, Timer
    from ledchain._shift.sweep import Sweep

_LAST_RESORT_HZ = 60
_BREATH_US = 200  # the script gets at least this between refreshes

# Percentages of the processor's time that timers may yet be given.
_free_loads = [60, 30]


def _sweep_for(
    scan: "Scan", pins: "Roles", spi: "Gpio", baudrate: int, limits: "ShiftTimes"
) -> "Sweep":
    if "enable" not in pins:
        return LatchSweep(scan, baudrate, limits)
    if spi is None and (registers := port.bitbang().registers()):
        from ledchain._shift import sweep_registers

        if sweep_registers.suits(scan):
            return sweep_registers.RegisterSweep(scan, baudrate, limits, registers)
    if scan.lines:
        raise ValueError(
            "six data lines need PIO, or the GPIO registers of an ESP32, S2, S3 or C3: "
            "this board's pin calls are too slow for them"
        )
    return CallSweep(scan, baudrate, limits)


class ScanSoft:
    """Shows as many bits as this board's own timing can keep in proportion."""

    scale = _brightness = 1.0
    bits: int
    #: The system clock for which the bits were chosen, and the one for which they were timed.
    _hz = _timed_hz = -1
    _front = _ended = 0
    _load = 100
    _timer: "Timer | None" = None
    _guard: "Guard | None" = None
    _pending = _scanning = _running = _interrupted = False

    def __init__(
        self, scan: "Scan", pins: "Roles", spi: "Gpio", baudrate: int, limits: "ShiftTimes"
    ) -> None:
        self._scan = scan
        self._clock, self._pins = port.timer(), port.pins()
        self._sweep = sweep = _sweep_for(scan, pins, spi, baudrate, limits)
        self._held: list[Closable] = [sweep]
        try:
            sweep.open(pins, spi)
            self.name = sweep.name
            if self._clock.Guard:
                self._guard = self._clock.Guard(sweep.darken)
                self._held.append(self._guard)
            if scan.timer and self._clock.Timer:
                if not _free_loads:
                    raise OSError("timers can scan two panels: pass timer=False, and refresh()")
                self._timer = self._clock.Timer(scan.timer)
                self._held.append(self._timer)
                self._load = max(_free_loads)
                _free_loads.remove(self._load)
            self.ready()
        except BaseException:
            self.close()
            raise

    @property
    def baudrate(self) -> int:
        return self._sweep.baudrate

    def ready(self) -> None:
        if self._interrupted:
            self._interrupted = False
            raise KeyboardInterrupt
        if not self._scanning:
            self._sweep.retake()
        if self._pins.clock_hz() != self._hz:
            self._stop()
            self._fit()

    def dim(self, brightness: float) -> None:
        self._brightness = brightness
        sweep, wanted = self._sweep, brightness * self._unit
        unit = max(sweep.shortest, int(wanted / sweep.grain + 0.5) * sweep.grain)
        self.scale = 1.0 if wanted >= sweep.shortest else wanted / unit
        lit = self._scan.rows * ((1 << self.bits) - 1)
        sweep.set_unit(unit, self.bits)
        # Without a timer to set the pace, time that is saved would come back as light.
        self._rest = 0 if self._timer else lit * (self._unit - unit) // 1000
        self.duty = lit * unit / 1000 / self._period

    def send(self) -> None:
        while self.busy():
            pass
        self._planes.fill(self._front ^ 1)
        self._front ^= 1
        if not self._timer:
            self._running = True
            self.refresh()
            return
        self._pending = True
        if not self._running:
            self._running = True
            self._ended = self._clock.now_us()
            self._timer.start(self._period, self._tick)
            self._refresh()

    def refresh(self) -> None:
        if self._running and not self._timer:
            self._refresh()
        else:
            self._pins.clock_hz()  # lets time pass on an emulated board

    def busy(self) -> bool:
        # Inside another callback, the timer's own cannot run.
        if self._pending and self._idle_us() > 2 * self._period:
            self._refresh()
        return self._pending and not self._scanning

    def close(self) -> None:
        self._stop()
        if self._load < 100:
            _free_loads.append(self._load)
        self._timer, self._load = None, 100
        while self._held:
            self._held.pop().close()

    def _stop(self) -> None:
        self._running = self._pending = False
        if self._timer:
            self._timer.stop()

    def _idle_us(self) -> int:
        return abs(self._clock.difference_us(self._clock.now_us(), self._ended))

    def _tick(self, timer: object) -> None:
        try:
            if self._running and self._idle_us() > _BREATH_US:
                self._refresh()
        except KeyboardInterrupt:  # a callback cannot pass it to the script, but show() can
            self._stop()
            self._interrupted = True

    def _refresh(self) -> None:
        if self._scanning:
            return
        try:
            self._scanning, self._pending = True, False
            if self._pins.clock_hz() != self._timed_hz:
                self._retime()
            if self._guard:
                self._guard.run(self._light)
            else:
                self._light()
        finally:
            self._scanning = False
        if self._timer:
            self._ended = self._clock.now_us()
        elif self._rest:
            self._clock.sleep_us(self._rest)

    def _light(self) -> None:
        self._sweep.run(self._front, True)

    def _fit(self) -> None:
        self._hz, hz = -1, self._pins.clock_hz()
        self.bits, unit = self._depth(*self._sweep.measure())
        self._planes = planes_for(self._scan, self.bits)
        self._sweep.load(self._planes.streams)
        self._pace(unit)
        self._hz = hz

    def _retime(self) -> None:
        """The clock has changed under a frame, which keeps its bits until the next."""
        rate = self._scan.refresh_rate or STEADY_HZ
        unit = self._unit_at(self._lit_ns(rate, self.bits, *self._sweep.measure()), self.bits)
        self._pace(max(unit, self._sweep.shortest))
        if self._timer:
            self._timer.start(self._period, self._tick)

    def _pace(self, unit: int) -> None:
        sweep, self._unit = self._sweep, unit
        sweep.set_unit(unit, self.bits)
        self._period = sweep.time(sweep.run, self._front, False) // 10 // self._load
        self.refresh_rate = 1_000_000 / self._period
        self.dim(self._brightness)
        self._timed_hz = self._pins.clock_hz()

    def _lit_ns(self, rate: int, bits: int, first: int, further: int) -> int:
        """What is left for light, given the time that a refresh spends on each plane."""
        return 10_000 * self._load // rate * 1000 - first - (bits - 1) * further

    def _unit_at(self, lit_ns: int, bits: int) -> int:
        scan, grain = self._scan, self._sweep.grain
        row = lit_ns // scan.rows
        if scan.select or scan.rows > 1:
            row = min(row, 1000 * LONGEST_ROW_US)
        return row // ((1 << bits) - 1) // grain * grain

    def _depth(self, first: int, further: int) -> "tuple[int, int]":
        """The bits, and the lowest one's pulse."""
        scan, sweep = self._scan, self._sweep
        for rate in [scan.refresh_rate] if scan.refresh_rate else [STEADY_HZ, _LAST_RESORT_HZ]:
            for bits in range(scan.bits, 0, -1):
                lit = self._lit_ns(rate, bits, first, further)
                unit = self._unit_at(lit, bits)
                # The errors of a level's pulses add up, and must stay within half a step.
                exact = unit >= max(sweep.shortest, bits * sweep.error)
                # A further bit is not worth having most of the time go in shifting.
                if exact and (2 * lit >= first + (bits - 1) * further or bits == 1):
                    return bits, unit
        cures = "fewer chips or rows, or a faster SPI bus, given as spi"
        raise scan.too_slow(
            10_000_000 * self._load // (first + scan.rows * sweep.shortest + 1000),
            "fewer modules, or a higher baudrate or machine.freq()" if scan.lines else cures,
        )
