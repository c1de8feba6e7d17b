"""Steps a PIO block on the very cycle that it is due.

rp2040py steps it once for each processor instruction, and hardly at all while that sleeps.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from rp2040py.utils.fifo import FIFO

from ledchain_tools.doubles.chip.pio_core import output_pins
from ledchain_tools.pico.clocks import Clocks

_NEVER = 1 << 62
_CTRL = 0
_WAITS_FOR_FLAG = 4
_RX_FIFOS = range(0x20, 0x30)
_SHIFTCTRLS = {0xD0 + 24 * index: index for index in range(4)}


def _is_at_work(machine: Any) -> bool:
    return bool(machine.enabled and not machine.waiting)


class ExactPio:
    """rp2040py counts a block's time in 256ths of a cycle."""

    def __init__(self, mcu: Any, block: Any, clocks: Clocks) -> None:
        self._block = block
        self._machines = block.machines
        self._dma = mcu.dma
        self._clock = mcu.clock
        self._clocks = clocks
        self._alarm = mcu.clock.create_alarm(self._step)
        self._cycle_ns = 1e9 / clocks.system_hz
        self._origin_ns = 0.0
        clocks.on_change.append(self._change_clock)
        #: Called with a machine that is due at an `out pins`, and a cycle's length. It may run it.
        self.on_out: Callable[[Any, float], None] = lambda machine, cycle_ns: None

    @property
    def busy_pins(self) -> list[int]:
        """A mask of pins for each machine that is at work."""
        return [output_pins(m.pin_ctrl) for m in self._machines if _is_at_work(m)]

    def read_uint32(self, offset: int) -> Any:
        if offset not in _RX_FIFOS:
            return self._block.read_uint32(offset)
        with self.waking():
            return self._block.read_uint32(offset)

    @contextmanager
    def waking(self) -> Iterator[None]:
        """For what may end a machine's stall from outside, such as a change on a pin."""
        self._catch_up()
        yield
        self._schedule()

    def write_uint32_atomic(self, offset: int, value: int, kind: int) -> None:
        block = self._block
        self._catch_up()
        index = _SHIFTCTRLS.get(offset)
        before = 0 if index is None else self._machines[index].shift_ctrl
        block.write_uint32_atomic(offset, value, kind)
        if index is not None and (before ^ self._machines[index].shift_ctrl) >> 30:
            self._machines[index].tx_fifo.reset()  # as on silicon, when joining changes
            self._dma.set_dreq(self._machines[index].dreq_tx)
            self._machines[index].rx_fifo = FIFO(8 if self._machines[index].shift_ctrl >> 31 else 4)
            self._dma.clear_dreq(self._machines[index].dreq_rx)
        if offset == _CTRL and kind != 3:
            block.tx_stall &= ~((value >> 4 & 15) << 24)  # a restarted machine is not stalled
        if offset == _CTRL:
            self._end_waits_of_stopped()
        block.check_changed_pins()
        self._schedule()

    def pause(self) -> None:
        self._alarm.cancel()

    def resume(self, paused_ns: float) -> None:
        """Go on from the very cycle at which `pause` was called."""
        self._origin_ns += paused_ns
        self._schedule()

    def _end_waits_of_stopped(self) -> None:
        """rp2040py lets a stopped machine finish its wait, and so take another's flag.

        It tries the instruction again once it is started, as silicon does.
        """
        for machine in self._machines:
            if machine.waiting and not machine.enabled and machine.wait_type == _WAITS_FOR_FLAG:
                machine.waiting = False

    def _catch_up(self) -> None:
        cycles = int((self._clock.nanos - self._origin_ns) / self._cycle_ns + 1e-6)
        self._block.cycle_fp = max(self._block.cycle_fp, cycles << 8)

    def _change_clock(self) -> None:
        self._catch_up()
        self._cycle_ns = 1e9 / self._clocks.system_hz
        self._origin_ns = self._clock.nanos - (self._block.cycle_fp >> 8) * self._cycle_ns
        self._schedule()

    def _schedule(self) -> None:
        due = self._block.next_due_fp
        if due < _NEVER:
            time = self._origin_ns + (due + 255 >> 8) * self._cycle_ns
            wait = time - self._clock.nanos
            self._alarm.schedule(wait if wait > 0 else 0.0)
        else:
            self._alarm.cancel()

    def _step(self) -> None:
        block = self._block
        due = block.next_due_fp
        if due >= _NEVER:
            return
        words, looping = block.instructions, []
        for machine in self._machines:
            if machine.x > 1:
                word = words[machine.pc]
                if word & 0xE0FF == 0x0040 | machine.pc:
                    looping.append((machine, machine.next_due_fp))
                elif (
                    word & 0xF0E0 == 0x6000 and machine.next_due_fp == due and _is_at_work(machine)
                ):
                    self.on_out(machine, self._cycle_ns)
        cycles = (due + 255 >> 8) - (block.cycle_fp >> 8)
        block.advance(cycles if cycles > 0 else 0)
        for machine, was_due in looping:
            # After one turn of a delay loop on X, the other turns change no pin: skip them.
            machine.next_due_fp += (machine.next_due_fp - was_due) * machine.x
            if machine.next_due_fp != was_due:
                machine.x = 0
                block.recompute_due()
        self._schedule()


def make_exact(mcu: Any, clocks: Clocks) -> list[ExactPio]:
    exact = [ExactPio(mcu, block, clocks) for block in mcu.pio]
    mcu.peripherals[0x50200], mcu.peripherals[0x50300] = exact
    return exact
