"""Plays a module's new frames without their edges, while only the data in its scan changes.

The programs that clock the data out do not look at it, so the edges of one refresh give the timing
of all. The data still comes by DMA through the FIFO, a refresh's worth at a time.
"""

from typing import NamedTuple

from ledchain_tools.doubles.chip.dma import Channel
from ledchain_tools.doubles.chip.mcu import Mcu
from ledchain_tools.doubles.chip.pio_machine import StateMachine
from ledchain_tools.emulator.repeats import Repeats
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.models.modules import Module

_QUIET_NS = 500e3  # longer than any gap that another chip needs after a frame
# The refresh under way, one that DMA may have begun to fetch, and one of the new data alone.
_TO_SHOW = 3


class _Feed(NamedTuple):
    """A module, and what brings its data."""

    module: Module
    machine: StateMachine
    channel: Channel


class Reruns:
    def __init__(self, mcu: Mcu, bench: Bench) -> None:
        self._mcu, self._bench = mcu, bench
        #: Takes only what shapes the scan for its inputs, and not the data.
        self.timing = Repeats(bench)
        self._inputs: tuple[int, list[bytes]] = -1, []
        self._stirs, self._stirred = bench.stirs, mcu.now
        self._unshown = 0  # refreshes
        self._owed_ns = 0.0
        # What was last found to repeat, and the pins' time then.
        self._steady: list[tuple[_Feed, int]] = []
        self._period, self._found = 0.0, -1.0

    @property
    def has_news(self) -> bool:
        """Whether a cut would now play refreshes, and so move DMA on."""
        return bool(self._unshown) or self._mcu.calls != self._inputs[0]

    def cut(self, most_ns: float) -> bool:
        """Pass up to so long for the script alone, if the pins would only repeat their timing."""
        mcu = self._mcu
        # Any call into the hardware moves the pins' time on. A buffer matters once a refresh.
        if mcu.now != self._found or self._owed_ns + most_ns >= self._period:
            if not self._bench.scans:
                return False
            inputs = mcu.calls, mcu.dma.memory()
            if (mcu.now, inputs) != (self._found, self._inputs) and not self._find_steady():
                return False
            if inputs != self._inputs:
                self._inputs, self._unshown = inputs, _TO_SHOW
        ns = min(most_ns, mcu.alarm - mcu.now, *[timer.due - mcu.now for timer in mcu.timers])
        self._owed_ns += ns
        while self._unshown and self._owed_ns >= self._period:
            self._unshown, self._owed_ns = self._unshown - 1, self._owed_ns - self._period
            for feed, clocks in self._steady:
                self._bench.repeat(feed.module, *feed.machine.take_clocks(clocks))
        self._owed_ns %= self._period
        for timer in mcu.timers:
            timer.due -= ns
        mcu.skip(ns)
        return True

    def _find_steady(self) -> bool:
        mcu = self._mcu
        self._found = -1.0
        if self._stirs != self._bench.stirs:
            self._stirs, self._stirred = self._bench.stirs, mcu.now
        feeds = self._feeds()
        if not feeds or len(feeds) != len(self._bench.scans):
            return False
        since = self.timing.last_change(mcu.now, self._shape(feeds))
        active = (channel for channel in mcu.dma.channels if channel.left)
        period = self.timing.period(mcu.now, mcu.busy_pins(), active)
        clocks = [feed.channel.count * feed.machine.clocks_in_word for feed in feeds]
        if not period or mcu.now < self._stirred + _QUIET_NS:
            return False
        if clocks != [feed.module.repeatable_clocks(since) for feed in feeds]:
            return False
        self._steady = list(zip(feeds, clocks, strict=True))
        self._period, self._found = period, mcu.now
        return True

    def _feeds(self) -> list[_Feed]:
        mcu = self._mcu
        return [
            _Feed(module, machine, channel)
            for block in mcu.blocks
            for machine in block.running
            if machine.clocks_in_word and (module := self._bench.module_on(*machine.bus))
            for channel in self._channels(machine)
        ]

    def _channels(self, machine: StateMachine) -> list[Channel]:
        channels = self._mcu.dma.channels
        return [each for each in channels if each.left and each.fields["treq_sel"] == machine.dreq]

    def _shape(self, feeds: list[_Feed]) -> list[object]:
        """All that decides when the modules' edges come."""
        mcu, dma = self._mcu, self._mcu.dma
        pins = [pin for feed in feeds for pin in self._bench.pins_of(feed.module).values()]
        shape: list[object] = [mcu.hz, [(mcu.functions.get(p), mcu.outputs.get(p)) for p in pins]]
        data = [feed.channel for feed in feeds]
        for block in mcu.blocks:
            for machine in block.running:
                shape += [machine, block.memory[:], machine.registers[:]]
                for channel in self._channels(machine):
                    loop = channel, dma.channels[channel.fields["chain_to"]]
                    shape += [(each.fields, each.count, each.write, each.errors) for each in loop]
                    if channel not in data:
                        shape += [channel.pending, *(dma.buffer_at(each.read) for each in loop)]
        return shape
