"""Hands a module a line of its data at once, where rp2040py would step through every clock.

A run gets up to a line ahead of the processor. If that stops the scan just then, the module has had
a few clocks more, which no latch follows.
"""

from typing import Any

from ledchain_tools.doubles.chip.pio_core import output_pins
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.pico.pads import Pads

_OUT_PINS, _CLOCK_AND_LOOP = 0x6000, 0x1040  # out pins side 0; jmp x-- side 1
_AUTOPULL, _OUT_RIGHT = 1 << 17, 1 << 19  # in SHIFTCTRL
_SIDE_MODES = 3 << 29  # in EXECCTRL
_STEPPING, _PLAIN_READ = 0x4003F0, 0x10  # in a DMA channel's CTRL: increments, ring and swap
_ON_EVERY_LANE = {1: 0x01010101, 2: 0x10001, 4: 1}  # a narrow write to the FIFO, by its bytes
_PIO0 = 6  # the pin function
_FEWEST = 4  # fewer clocks are quicker edge by edge


class ClockRuns:
    def __init__(self, mcu: Any, pads: Pads, bench: Bench) -> None:
        self._mcu, self._pads, self._bench = mcu, pads, bench
        self._readers = {1: mcu.read_uint8, 2: mcu.read_uint16, 4: mcu.read_uint32}

    def __call__(self, machine: Any, cycle_ns: float) -> None:
        """Do the turns of the loop that `machine` is about to begin, all but the last."""
        block, first, clock = machine.pio, machine.out_base, machine.sideset_base
        driven = block.pin_directions & self._pads.routed_to(_PIO0 + block.index)
        group = (1 << machine.out_count) - 1 << first
        if not (self._bench.module_on(driven & group, clock) and driven >> clock & 1):
            return
        out, jump = block.instructions[machine.pc], block.instructions[machine.pc + 1 & 31]
        if not _is_clocked_loop(machine, out, jump):
            return
        low, high = (machine.div_fp * (1 + (word >> 8 & 15)) for word in (out, jump))
        most = min(machine.x, self._undisturbed(machine, group | 1 << clock) // (low + high))
        began, low_ns, high_ns = self._pads.now, (low >> 8) * cycle_ns, (high >> 8) * cycle_ns
        until = began + most * (low_ns + high_ns)
        send = self._bench.parallel_input(first, driven & group, clock, low_ns, high_ns, until)
        if not send or most < _FEWEST or not (values := self._shift_out(machine, out & 31, most)):
            return
        send(began, values)
        self._pads.ahead = group | 1 << clock, began + len(values) * (low_ns + high_ns)
        block.pin_values = block.pin_values & ~group | values[-1] << first & group | 1 << clock
        block.check_changed_pins()
        machine.x -= len(values)
        machine.next_due_fp += len(values) * (low + high)
        block.recompute_due()

    def _undisturbed(self, machine: Any, pins: int) -> int:
        """For how long no other machine can write these pins, in 256ths of a cycle."""
        others = [m for m in machine.pio.machines if m is not machine and m.enabled]
        if not any(output_pins(other.pin_ctrl) & pins for other in others):
            return 1 << 62
        dues = [other.next_due_fp for other in others if not other.waiting]
        return int(min(dues, default=1 << 62) - machine.next_due_fp)

    def _shift_out(self, machine: Any, width: int, most: int) -> bytes:
        """A byte for each of up to `most` clocks. Bits come as the digits 0 and 1."""
        size = machine.pull_threshold
        held = max(0, size - machine.output_shift_count)
        words = self._pull(machine, -(-max(0, most * width - held) // size))
        parts = [(machine.output_shift_reg, held), *((word, size) for word in words)]
        if width == 1:
            ready = "".join(f"{word:032b}"[:bits] for word, bits in parts).encode()
        else:
            ready = b"".join(word.to_bytes(4, "little")[: bits >> 3] for word, bits in parts)
        values = ready[:most]
        osr, bits = parts[-1]
        used = bits - width * (len(ready) - len(values))
        machine.output_shift_reg = osr << used & 0xFFFFFFFF if width == 1 else osr >> used
        machine.output_shift_count = size - bits + used
        return values

    def _pull(self, machine: Any, most: int) -> list[int]:
        """Words from the FIFO, as DMA refills it. The end of a transfer is left to rp2040py."""
        fifo, dreq = machine.tx_fifo, machine.dreq_tx
        channel = next((c for c in self._mcu.dma.channels if c.treq == dreq and c.active), None)
        if not (channel and fifo.full and channel._ctrl & _STEPPING == _PLAIN_READ):
            return []
        count, size, start = (
            min(most, channel._trans_count - 1),
            channel._data_size,
            channel._read_addr,
        )
        read, lanes = self._readers[size], _ON_EVERY_LANE[size]
        words: list[int] = fifo.items + [read(start + size * n) * lanes for n in range(count)]
        channel._read_addr += size * count
        channel._trans_count -= count
        fifo.reset()
        for word in words[count:]:
            fifo.push(word)
        return words[:count]


def _is_clocked_loop(machine: Any, out: int, jump: int) -> bool:
    width = 8 if machine.shift_ctrl & _OUT_RIGHT else 1
    return bool(
        (out & 0xF0FF, jump & 0xF0FF) == (_OUT_PINS | width, _CLOCK_AND_LOOP | machine.pc)
        and machine.out_count <= width
        and machine.sideset_count == 1
        and machine.shift_ctrl & _AUTOPULL
        and not (machine.exec_ctrl & _SIDE_MODES or machine.clock_div_frac)
        and not (machine.pull_threshold % width or machine.output_shift_count % width)
        and machine.wrap_top != machine.pc
    )
