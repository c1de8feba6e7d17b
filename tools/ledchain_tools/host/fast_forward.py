"""Makes the host board's sleeps cheap during a steady scan."""

from ledchain_tools.doubles.chip.dma import Channel
from ledchain_tools.doubles.chip.mcu import Mcu
from ledchain_tools.emulator.repeats import Repeats
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.host.reruns import Reruns

_LOOK_NS = 50e3
_ROUNDING_NS = 1e-2


class FastForward:
    """Cuts whole refreshes out of the pins' time; the script's clock still counts them."""

    def __init__(self, mcu: Mcu, bench: Bench) -> None:
        self._mcu, self._bench = mcu, bench
        self._repeats, self._reruns = Repeats(bench), Reruns(mcu, bench)
        self._calls, self._idle_ns = mcu.calls, 0.0
        mcu.dma.on_start = self._on_start

    def sleep(self, ns: float) -> None:
        mcu = self._mcu
        end = mcu.elapsed + ns
        if not mcu.pause:
            if ns > _LOOK_NS:
                self._pass_timers(end)
                self._pass_refreshes(end)
            else:
                self._pass_moment(ns)
        left = end - mcu.elapsed
        if left > _ROUNDING_NS or not ns:
            mcu.spend(max(0.0, left))

    def poll(self, ns: float) -> None:
        """DMA's registers stand still in a cut, except while a new frame is played."""
        (self.sleep if self._reruns.has_news else self._mcu.spend)(ns)

    def last_change(self) -> float:
        """Since this time, the script has called no hardware and changed no buffer of DMA's."""
        mcu = self._mcu
        return self._repeats.last_change(mcu.now, (mcu.calls, mcu.dma.memory()))

    def _pass_moment(self, ns: float) -> None:
        """A loop that watches the clock or a button is a sleep in small parts."""
        if self._calls != self._mcu.calls:
            self._calls, self._idle_ns = self._mcu.calls, 0.0
        self._idle_ns += ns
        if self._idle_ns > _LOOK_NS and (self._mcu.scheduled or not self._reruns.cut(ns)):
            self._idle_ns = 0.0

    def _pass_timers(self, end: float) -> None:
        """While callbacks may come, only a module's time is cut."""
        mcu = self._mcu
        has_module = any(scan.lines for scan in self._bench.scans)
        while has_module and mcu.timers and (left := end - mcu.elapsed) > _LOOK_NS:
            if not self._may_loop():
                mcu.spend(min(left, max(_LOOK_NS, min(t.due for t in mcu.timers) - mcu.now)))
            elif not self._reruns.cut(left):
                mcu.spend(_LOOK_NS)

    def _pass_refreshes(self, end: float) -> None:
        mcu = self._mcu
        if mcu.timers or not self._may_loop():
            return
        self.last_change()
        while (left := end - mcu.elapsed) > _LOOK_NS and self._may_loop() and not mcu.timers:
            if self._reruns.cut(left):
                continue
            active = (channel for channel in mcu.dma.channels if channel.left)
            if not (period := self._repeats.period(mcu.now, mcu.busy_pins(), active)):
                mcu.spend(_LOOK_NS)
            elif left < period:
                break
            else:
                mcu.skip(min(left, mcu.alarm - mcu.now + period) // period * period)

    def _on_start(self, channel: Channel, time: float) -> None:
        for repeats in (self._repeats, self._reruns.timing):
            repeats.note_start(time, channel, channel.read)

    def _may_loop(self) -> bool:
        mcu = self._mcu
        busy = any(channel.left for channel in mcu.dma.channels)
        return busy and not mcu.scheduled and bool(self._bench.scans)
