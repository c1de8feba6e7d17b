"""Makes sleeping cheap while DMA replays a scan that the models have already seen."""

from ledchain_tools.bench import Bench
from ledchain_tools.doubles.dma import Channel
from ledchain_tools.doubles.mcu import Mcu

_LOOK_NS = 50e3
_QUIET_NS = 500e3  # longer than any gap that a chip needs after a frame


class FastForward:
    """Cuts whole periods of a loop out of the pins' time; the script's clock still counts them."""

    def __init__(self, mcu: Mcu, bench: Bench) -> None:
        self._mcu, self._bench = mcu, bench
        self._inputs: object = None
        self._changed = self._quiet_from = 0.0
        # Since the script last changed anything: when each channel first started, by its address.
        self._starts: dict[Channel, dict[int, float]] = {}
        self._looped: set[Channel] = set()
        mcu.dma.on_start = self._note_start

    def sleep(self, ns: float) -> None:
        mcu = self._mcu
        end = mcu.elapsed + ns
        if ns > _LOOK_NS and self._may_loop():
            self.last_change()
            while (left := end - mcu.elapsed) > _LOOK_NS and self._may_loop():
                if not (period := self._steady_period()):
                    mcu.spend(_LOOK_NS)
                elif left < period:
                    break
                else:
                    mcu.skip(min(left, mcu.alarm - mcu.now + period) // period * period)
        mcu.spend(max(0.0, end - mcu.elapsed))

    def last_change(self) -> float:
        """Since this time, the script has called no hardware and changed no buffer of DMA's."""
        inputs = self._mcu.calls, self._mcu.dma.memory()
        if inputs != self._inputs:
            self._inputs = inputs
            self._changed = self._quiet_from = self._mcu.now
            self._starts.clear()
            self._looped.clear()
        return self._changed

    def _may_loop(self) -> bool:
        mcu = self._mcu
        busy = any(channel.left for channel in mcu.dma.channels)
        return busy and not (mcu.timers or mcu.scheduled) and bool(self._bench.scans)

    def _note_start(self, channel: Channel, time: float) -> None:
        starts = self._starts.setdefault(channel, {})
        if channel.read in starts:
            self._looped.add(channel)
        starts.setdefault(channel.read, time)

    def _steady_period(self) -> float:
        """The longest refresh, once nothing else goes on and the panels have shown it; or 0."""
        mcu = self._mcu
        scans, sending = self._bench.sort_work(mcu.busy_pins())
        if sending:
            self._quiet_from = mcu.now
        active = {each for each in mcu.dma.channels if each.left or each in self._starts}
        if mcu.now < self._quiet_from + _QUIET_NS or active != self._looped:
            return 0.0
        self._bench.advance(mcu.now)
        since = max(min(starts.values()) for starts in self._starts.values())
        shown = scans and all(scan.has_shown(since) for scan in scans)
        return max(scan.period_ns for scan in scans) if shown else 0.0
