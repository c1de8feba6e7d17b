"""Scans shift registers from the processor, over SPI or by bit-bang.

A whole refresh is one call, which ends dark: no row ever depends on a later call to turn it off.
"""

from ledchain._core import port
from ledchain._scan import LONGEST_ROW_US, STEADY_HZ
from ledchain._shift.planes import Planes
from ledchain._shift.serial import ShiftSerial

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledchain._scan import Scan
    from ledchain._seams import Bytes, Closable, Gpio, Roles
    from ledchain._seams.chains import ClockLimits
    from ledchain._seams.ports import Guard, Output, Timer

_LAST_RESORT_HZ = 60
_BREATH_US = 200  # the script gets at least this between refreshes
_TRIALS = 16

# Percentages of the processor's time that timers may yet be given.
_free_loads = [60, 30]


class ScanSoft:
    """Times this board's own pin calls, and shows as many bits as those can keep in proportion."""

    scale = _brightness = 1.0
    bits: int
    _hz = -1
    _front = _ended = 0
    _load = 100
    _timer: "Timer | None" = None
    _guard: "Guard | None" = None
    _pending = _scanning = _running = _interrupted = False

    def __init__(
        self, scan: "Scan", pins: "Roles", spi: "Gpio", baudrate: int, limits: "ClockLimits"
    ) -> None:
        self._scan = scan
        self._clock, self._pins = port.timer(), port.pins()
        self._briefest = 1 + self._clock.SPIN_SHORTFALL_US  # what to ask for to get 1 us
        self._held: list[Closable] = []
        self._outputs: list[tuple[Output, int]] = []  # each with its level between refreshes
        try:
            self._enable = self._output(pins["enable"], 1)
            lines = [self._output(pin, scan.idle & 1) for pin in scan.select]
            self._link = ShiftSerial(pins, spi, baudrate, limits)
            self._held.append(self._link)
            # A MicroPython bus is set up once for each refresh: for each plane, it would cost bits.
            self._write, self._sets_up = self._link.writer
            self.name, self.baudrate = self._link.name, self._link.baudrate
            # For each row, and then for none: the pins that change, with their new levels.
            patterns, idle = list(scan.patterns), [scan.idle]
            self._moves = [
                [(line, new >> n & 1) for n, line in enumerate(lines) if (old ^ new) >> n & 1]
                for old, new in zip(idle + patterns, patterns + idle)
            ]
            if self._clock.Guard:
                self._guard = self._clock.Guard(self._darken)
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

    def ready(self) -> None:
        if self._interrupted:
            self._interrupted = False
            raise KeyboardInterrupt
        if not self._scanning:
            for output, level in self._outputs:
                output.retake(level)
            self._link.retake()
        if self._pins.clock_hz() != self._hz:
            self._stop()
            self._fit()
            self._hz = self._pins.clock_hz()

    def dim(self, brightness: float) -> None:
        self._brightness = brightness
        wanted = brightness * self._unit
        unit = max(self._shortest, int(wanted + 0.5))
        self.scale = 1.0 if wanted >= self._shortest else wanted / unit
        lit = self._scan.rows * ((1 << self.bits) - 1)
        self._sleeps = self._sleeps_for(unit)
        # Without a timer to set the pace, time that is saved would come back as light.
        self._rest = 0 if self._timer else lit * (self._unit - unit)
        self.duty = lit * unit / self._period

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

    def _output(self, pin: "Gpio", level: int) -> "Callable[[int], None]":
        output = self._pins.Output(pin, level)
        self._held.append(output)
        self._outputs.append((output, level))
        return output.set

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
        self._sweep(self._frames[self._front], self._sleeps, 0)

    def _darken(self) -> None:
        for output, level in self._outputs:  # enable comes first
            output.set(level)
        self._link.latch.set(0)

    def _sweep(self, frames: "Sequence[Bytes]", sleeps: "list[int]", on: int) -> None:
        """One refresh. With `on` at 1 it is a rehearsal, which lights nothing."""
        enable, latch, write = self._enable, self._link.latch.set, self._write
        sleep_us, moves, gap, at = self._clock.spin_us, self._moves, self._gap, 0
        if self._sets_up:
            self._link.nudge(0)
        try:
            for row in range(len(moves) - 1):
                for line, level in moves[row]:
                    line(level)
                if gap:
                    sleep_us(gap)
                for us in sleeps:
                    write(frames[at])
                    latch(1)
                    latch(0)
                    at += 1
                    enable(on)
                    sleep_us(us)
                    enable(1)
            for line, level in moves[-1]:
                line(level)
        except BaseException:
            enable(1)  # at once: a deeper call could be what has failed
            self._darken()
            raise

    def _time(self, work: "Callable[..., None]", *arguments: object) -> int:
        """The better of two runs, in microseconds, since an interrupt may spoil one."""
        clock, times = self._clock, []
        for _ in range(2):
            began = clock.now_us()
            work(*arguments)
            times.append(clock.difference_us(clock.now_us(), began))
        return min(times)

    def _pulses(self, count: int) -> None:
        enable, sleep_us = self._enable, self._clock.spin_us
        briefest = self._briefest
        for _ in range(count):
            enable(1)
            sleep_us(briefest)

    def _fit(self) -> None:
        scan, rows = self._scan, self._scan.rows
        black = [bytearray([255 * scan.invert] * scan.plane_bytes)] * (2 * rows)
        # On Linux a pin is only pulled high until it is first driven low, and timing it would lie.
        self._link.send(black[0])
        self._enable(0)
        self._enable(1)
        pulses = self._time(self._pulses, 2 * _TRIALS) - self._time(self._pulses, _TRIALS)
        # How much longer a pulse is than its sleep.
        self._overhead = max(0, (pulses + _TRIALS // 2) // _TRIALS - 1)
        self._shortest = max(2 * self._overhead + 2, -(-(scan.pulse_ns or 0) // 1000))
        self._gap = gap = 0
        plane = self._time(self._sweep, black, [self._briefest], 1)
        if 2 * rows * scan.gap_ns > 1000 * plane:  # otherwise the shifting is gap enough
            gap = -(-scan.gap_ns // 1000)
            self._gap = gap + self._clock.SPIN_SHORTFALL_US
        further = self._time(self._sweep, black, [self._briefest] * 2, 1) - plane - rows * gap
        # The pulses that were timed are part of the light.
        pulses = rows * (self._overhead + 1)
        bits, unit = self._depth(plane + rows * gap - pulses, max(0, further - pulses))
        self.bits, self._unit = bits, unit
        self._planes = Planes(scan.levels, rows, bits)
        size = scan.channels // 8
        self._frames = [
            [memoryview(stream)[at : at + size] for at in range(0, len(stream), size)]
            for stream in self._planes.streams
        ]
        sleeps = self._sleeps_for(unit)
        self._period = self._time(self._sweep, self._frames[0], sleeps, 1) * 100 // self._load
        self.refresh_rate = 1_000_000 / self._period
        self.dim(self._brightness)

    def _sleeps_for(self, unit: int) -> "list[int]":
        """What to ask of `spin_us` for each plane."""
        correction = self._clock.SPIN_SHORTFALL_US - self._overhead
        return [(unit << plane) + correction for plane in range(self.bits)]

    def _depth(self, first: int, further: int) -> "tuple[int, int]":
        """The bits and the unit, given the microseconds that a refresh spends on each plane."""
        scan, rows = self._scan, self._scan.rows
        for rate in [scan.refresh_rate] if scan.refresh_rate else [STEADY_HZ, _LAST_RESORT_HZ]:
            budget = 10_000 * self._load // rate
            for bits in range(scan.bits, 0, -1):
                top = (1 << bits) - 1
                lit = budget - first - (bits - 1) * further
                unit = min(lit // rows, LONGEST_ROW_US if scan.select else lit) // top
                # The errors of a level's pulses add up, and must stay within half a step.
                exact = unit >= max(self._shortest, bits * (2 + self._overhead // 4))
                # A further bit is not worth having most of the time go in shifting.
                if exact and (3 * lit >= budget or bits == 1):
                    return bits, unit
        raise scan.too_slow(
            10_000 * self._load // (first + rows * self._shortest + 1),
            "fewer chips or rows, or a faster SPI bus, given as spi",
        )
