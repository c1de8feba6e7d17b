"""One refresh of a scan by the processor. It ends dark, and times itself on this very board."""

from ledchain._core import port
from ledchain._shift.serial import ShiftSerial

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledchain._scan import Scan
    from ledchain._seams import Bytes, Gpio, Roles
    from ledchain._seams.chains import ShiftTimes
    from ledchain._seams.ports import Output

_TRIALS = 16


class Sweep:
    """A subclass supplies `open`, `measure`, `set_unit` and `run`. Times are in nanoseconds."""

    name = "bitbang"
    baudrate: int
    #: A pulse is a multiple of `grain`, is at least `shortest`, and is right to half of `error`.
    grain = 1
    shortest: int
    error: int

    def __init__(self, scan: "Scan", baudrate: int, limits: "ShiftTimes") -> None:
        self._scan, self._asked, self._limits = scan, baudrate, limits
        self._clock = port.timer()
        self._outputs: list[tuple[Output, int]] = []  # each with its level between refreshes

    def open(self, pins: "Roles", spi: "Gpio") -> None:
        """Take the pins, the enable pin first. After an error, call `close`."""
        raise NotImplementedError

    def measure(self) -> "tuple[int, int]":
        """The dark time that a refresh spends on its first plane, and on each further one."""
        raise NotImplementedError

    def load(self, streams: "list[bytearray]") -> None:
        self._streams = streams

    def set_unit(self, unit: int, bits: int) -> None:
        """Plane n is to be lit for `unit << n`."""
        raise NotImplementedError

    def run(self, stream: int, is_lit: bool) -> None:
        """Show one of the streams once; or rehearse that, in the same time and with no light."""
        raise NotImplementedError

    def retake(self) -> None:
        for output, level in self._outputs:
            output.retake(level)

    def darken(self) -> None:
        for output, level in self._outputs:
            output.set(level)

    def close(self) -> None:
        while self._outputs:
            self._outputs.pop()[0].close()

    def time(self, work: "Callable[..., None]", *arguments: object) -> int:
        """The better of two runs, since an interrupt may spoil one."""
        clock, times = self._clock, []
        for _ in range(2):
            began = clock.now_us()
            work(*arguments)
            times.append(clock.difference_us(clock.now_us(), began))
        return 1000 * min(times)

    def _output(self, pin: "Gpio", level: int) -> "Callable[[int], None]":
        output = port.pins().Output(pin, level)
        self._outputs.append((output, level))
        return output.set


class CallSweep(Sweep):
    """Over SPI or the runtime's own bit-bang, with a call for each other edge."""

    grain = 1000
    _link: ShiftSerial
    _is_open = False

    def open(self, pins: "Roles", spi: "Gpio") -> None:
        scan = self._scan
        self._briefest = 1 + self._clock.SPIN_SHORTFALL_US  # what to ask for to get 1 us
        self._off, self._black = 1 - scan.enable_level, scan.black()
        if "enable" in pins:
            self._enable = self._output(pins["enable"], self._off)
        lines = [self._output(pin, scan.idle & 1) for pin in scan.select]
        self._link = ShiftSerial(pins, spi, self._asked, self._limits)
        self._is_open = True
        # A MicroPython bus is set up once for each refresh: for each plane, it would cost bits.
        self._write, self._sets_up = self._link.writer
        self.name, self.baudrate = self._link.name, self._link.baudrate
        # For each row, and then for none: the pins that change, with their new levels.
        patterns, idle = list(scan.patterns), [scan.idle]
        self._moves = [
            [(line, new >> n & 1) for n, line in enumerate(lines) if (old ^ new) >> n & 1]
            for old, new in zip(idle + patterns, patterns + idle)
        ]

    def measure(self) -> "tuple[int, int]":
        scan, rows = self._scan, self._scan.rows
        black = [self._black] * (2 * rows)
        self._link.send(self._black)
        self._wake_enable()
        pulses = self.time(self._pulses, 2 * _TRIALS) - self.time(self._pulses, _TRIALS)
        # How much longer a pulse is than its sleep.
        self._overhead_us = overhead = max(0, (pulses // 1000 + _TRIALS // 2) // _TRIALS - 1)
        self.shortest = 1000 * max(2 * overhead + 2, -(-(scan.pulse_ns or 0) // 1000))
        self.error = 1000 * (2 + overhead // 4)
        self._gap = gap = 0
        plane = self.time(self._sweep, black, [self._briefest], self._off)
        if 2 * rows * scan.gap_ns > plane:  # otherwise the shifting is gap enough
            gap = -(-scan.gap_ns // 1000)
            self._gap = gap + self._clock.SPIN_SHORTFALL_US
        gaps = 1000 * rows * gap
        further = self.time(self._sweep, black, [self._briefest] * 2, self._off) - plane - gaps
        # The pulses that were timed are part of the light.
        pulses = 1000 * rows * (overhead + 1)
        return plane + gaps - pulses, max(0, further - pulses)

    def load(self, streams: "list[bytearray]") -> None:
        size = self._scan.plane_bytes
        self._frames = [
            [memoryview(stream)[at : at + size] for at in range(0, len(stream), size)]
            for stream in streams
        ]

    def set_unit(self, unit: int, bits: int) -> None:
        correction = self._clock.SPIN_SHORTFALL_US - self._overhead_us
        self._sleeps = [(unit // 1000 << plane) + correction for plane in range(bits)]

    def run(self, stream: int, is_lit: bool) -> None:
        self._sweep(self._frames[stream], self._sleeps, self._off ^ is_lit)

    def retake(self) -> None:
        super().retake()
        self._link.retake()

    def darken(self) -> None:
        super().darken()
        self._link.latch.set(0)

    def close(self) -> None:
        if self._is_open:
            self._is_open = False
            self._link.close()
        super().close()

    def _wake_enable(self) -> None:
        """On Linux a pin is only pulled high until it is first driven low, and timing would lie."""
        self._enable(0)
        self._enable(self._off)

    def _pulses(self, count: int) -> None:
        enable, sleep_us = self._enable, self._clock.spin_us
        off, briefest = self._off, self._briefest
        for _ in range(count):
            enable(off)
            sleep_us(briefest)

    def _sweep(self, frames: "Sequence[Bytes]", sleeps: "list[int]", on: int) -> None:
        enable, latch, write, off = self._enable, self._link.latch.set, self._write, self._off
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
                    enable(off)
            for line, level in moves[-1]:
                line(level)
        except BaseException:
            enable(off)  # at once: a deeper call could be what has failed
            self.darken()
            raise


class LatchSweep(CallSweep):
    """With the rows on the chain and no enable pin: a pulse ends when black is latched."""

    def darken(self) -> None:
        self._link.send(self._black)

    def _wake_enable(self) -> None:
        """There is none."""

    def _pulses(self, count: int) -> None:
        latch, write, sleep_us = self._link.latch.set, self._write, self._clock.spin_us
        black, briefest = self._black, self._briefest
        for _ in range(count):
            write(black)
            sleep_us(briefest)
            latch(1)
            latch(0)

    def _sweep(self, frames: "Sequence[Bytes]", sleeps: "list[int]", on: int) -> None:
        latch, write, sleep_us = self._link.latch.set, self._write, self._clock.spin_us
        black, gap, is_lit, at = self._black, self._gap, on != self._off, 0
        if self._sets_up:
            self._link.nudge(0)
        try:
            for _ in range(self._scan.rows):
                if gap:
                    sleep_us(gap)
                for us in sleeps:
                    write(frames[at] if is_lit else black)
                    at += 1
                    latch(1)
                    latch(0)
                    write(black)
                    sleep_us(us)
                    latch(1)
                    latch(0)
        except BaseException:
            self.darken()
            raise
