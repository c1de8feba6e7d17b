"""Makes the host board's sleeps cheap during a steady scan."""

from ledchain_tools.doubles.chip.mcu import Mcu
from ledchain_tools.emulator.repeats import Repeats
from ledchain_tools.emulator.workbench import Bench

_LOOK_NS = 50e3


class FastForward:
    """Cuts whole refreshes out of the pins' time; the script's clock still counts them."""

    def __init__(self, mcu: Mcu, bench: Bench) -> None:
        self._mcu, self._bench = mcu, bench
        self._repeats = repeats = Repeats(bench)
        mcu.dma.on_start = lambda channel, time: repeats.note_start(time, channel, channel.read)

    def sleep(self, ns: float) -> None:
        mcu = self._mcu
        end = mcu.elapsed + ns
        if ns > _LOOK_NS and self._may_loop():
            self.last_change()
            while (left := end - mcu.elapsed) > _LOOK_NS and self._may_loop():
                active = (channel for channel in mcu.dma.channels if channel.left)
                if not (period := self._repeats.period(mcu.now, mcu.busy_pins(), active)):
                    mcu.spend(_LOOK_NS)
                elif left < period:
                    break
                else:
                    mcu.skip(min(left, mcu.alarm - mcu.now + period) // period * period)
        mcu.spend(max(0.0, end - mcu.elapsed))

    def last_change(self) -> float:
        """Since this time, the script has called no hardware and changed no buffer of DMA's."""
        mcu = self._mcu
        return self._repeats.last_change(mcu.now, (mcu.calls, mcu.dma.memory()))

    def _may_loop(self) -> bool:
        mcu = self._mcu
        busy = any(channel.left for channel in mcu.dma.channels)
        return busy and not (mcu.timers or mcu.scheduled) and bool(self._bench.scans)
