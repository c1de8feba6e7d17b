"""A PIO state machine at work. It does the turns of the loops that it knows all at once."""

from ledchain_tools.doubles.chip.pio_core import EXECCTRL, NEVER, PINCTRL, WORD, Core
from ledchain_tools.doubles.chip.pio_pulses import Loop, find_loop
from ledchain_tools.doubles.chip.pio_shared import Shared

_OUT_BIT, _OUT_BYTE = 0x6001, 0x6008  # out pins side 0
_CLOCK_AND_LOOP = 0x1040  # jmp x-- side 1
_NOP = 0xA042  # side 0
_OUT_X = 0x6020
_FEWEST_PULSES = 8  # fewer are quicker edge by edge


class StateMachine(Core):
    def __init__(self, block: Shared, index: int, dreq: int) -> None:
        self._pulsing = False
        # The instruction that can begin a run of clocks, and where one last did; or -1.
        self._shifter = self._shifts_at = -1
        #: The least time that a word lasts, once the program is seen to make pulses of them; or 0.
        self.word_ns = 0.0
        self._searched: list[int] = []  # the program in which `_loops` were looked for
        self._loops: dict[int, Loop | None] = {}
        super().__init__(block, index, dreq)

    def run(self, horizon: float, end: float) -> None:
        """Execute until past `horizon`, a stall, or something that may wake another machine.

        The script does nothing before `end`.
        """
        if self._pulsing:
            self._pulsing = False
            self._block.pads.wires.edge(self.due, self._side[0], 0)
        memory = self._block.memory
        cycle = 1e9 * self._divider / self._block.pads.hz
        if self._block.pads.awaiting:  # any instruction may wake another machine
            horizon = self.due
        while True:
            pc, pending = self.pc, self._pending
            word = memory[pc] if pending < 0 else pending
            self._pending = -1
            if word & 0xF0FF == self._shifter and pending < 0 and self._shift_run(horizon, cycle):
                if self.due > horizon:
                    return
                continue
            if (
                word & 0xF0FF == _CLOCK_AND_LOOP | pc - 1
                and pending < 0
                and self._pulse(end, cycle)
            ):
                return
            if word & 0xE0E0 == _OUT_X and pending < 0 and self._pulse_run(end, cycle):
                if self.due > horizon:
                    return
                continue
            cycles = self._execute(word, self.due)
            if not cycles:
                self.due, self._pending = NEVER, pending
                return
            jump = self._jump
            if jump == pc and word & 0xE0E0 == 0x0040:  # a delay loop on X: do it at once
                cycles, self._x = cycles * (self._x + 1), 0
            if jump >= 0:
                self.pc = jump
            elif pending < 0:
                self.pc = self._wrap_to if pc == self._wrap_at else pc + 1 & 31
            self.due += cycles * cycle
            if self.due > horizon or word >> 13 == 6:
                return

    def _shift_run(self, horizon: float, cycle: float) -> bool:
        """Turns of a loop that clocks out a bit or a byte, at once if the wires take them so."""
        block, pc = self._block, self.pc
        jump = block.memory[pc + 1 & 31]
        if jump & 0xF0FF != _CLOCK_AND_LOOP | pc or self._wrap_at == pc:
            return False
        low, high = cycle * (1 + (block.memory[pc] >> 8 & 15)), cycle * (1 + (jump >> 8 & 15))
        began, period = self.due, low + high
        most = min(self._x + 1, int((horizon - began + high) / period))
        if most < 2 or not (self.fifo or self._shifted < self._threshold):
            return False
        run = self._bit_run if self._shifter == _OUT_BIT else self._byte_run
        count = run(most, low, high) if block.drives(1 << self._side[0]) else 0
        if not count:
            return False
        block.levels |= 1 << self._side[0]
        if count > self._x:
            self.pc = self._wrap_to if pc + 1 == self._wrap_at else pc + 2 & 31
        self._x, self.due, self._shifts_at = self._x - count & WORD, began + count * period, pc
        return True

    def _bit_run(self, most: int, low: float, high: float) -> int:
        """Returns how many were sent."""
        block, began, period = self._block, self.due, low + high
        data, clock = self._out[0], self._side[0]
        send = block.drives(1 << data) and block.pads.wires.serial_input(
            data, clock, low, high, began + most * period
        )
        if not send:
            return 0
        bits = count = 0
        while count < most and (self.fifo or self._shifted < self._threshold):
            if self._shifted >= self._threshold:
                self._pull(began + count * period)
            size = min(most - count, self._threshold - self._shifted)
            bits, count = bits << size | self._shift_out(size), count + size
        send(began, bits, count)
        self._leave_out(bits)
        return count

    def _byte_run(self, most: int, low: float, high: float) -> int:
        until = self.due + most * (low + high)
        send = self._block.pads.wires.parallel_input(self._out[0], *self.bus, low, high, until)
        if not send or self._shifted % 8:
            return 0
        values = self._take_bytes(most)
        send(self.due, values)
        self._leave_out(values[-1])
        return len(values)

    def _leave_out(self, value: int) -> None:
        """The OUT pins have this value, and the wires know."""
        block, (first, mask) = self._block, self._out
        block.levels ^= (block.levels ^ value << first) & mask << first

    @property
    def bus(self) -> "tuple[int, int]":
        """A mask of the OUT pins that it drives, and its first side-set pin."""
        return self._block.driven(self._out), self._side[0]

    @property
    def clocks_in_word(self) -> int:
        """For a program that has been seen to send runs of clocks; otherwise 0."""
        return 0 if self._shifts_at < 0 else self._threshold // (self._shifter & 31)

    def take_clocks(self, count: int) -> "tuple[int, bytes, bool]":
        """Shift out the data for so many clocks, in no time and past the wires.

        Returns the first OUT pin, a byte for each clock, and whether the last is yet to be clocked.
        """
        due, self.due = self.due, self._block.pads.now
        values = (self._take_digits if self._shifter == _OUT_BIT else self._take_bytes)(count)
        self.due = due
        self._leave_out(values[-1])
        return self._out[0], values, self.pc == self._shifts_at + 1 & 31

    def _pulse_run(self, end: float, cycle: float) -> bool:
        """Turns of a loop that makes a pulse of each bit, all at once if the wires can take them.

        Nothing else watches those pins, so other machines need not keep in step.
        """
        block, loop = self._block, self._loop()
        if not loop or self._threshold % loop.width or self._shifted % loop.width:
            return False
        self.word_ns = self._threshold // loop.width * min(loop.periods) * cycle
        most = int((end - self.due) / (max(loop.periods) * cycle))
        most = min(most, self._y) if loop.counts_y else most
        mask = sum(1 << pin for pin in loop.pins)
        if loop.begins_low:
            block.drive(self.due, (0, mask), 0)
        if most < _FEWEST_PULSES or block.levels & mask or not block.drives(mask):
            return False
        senders = [block.pads.wires.pulse_input(pin) for pin in loop.pins]
        digits = self._take_digits(most * loop.width) if all(senders) else b""
        if not digits:
            return False
        highs = tuple(high * cycle for high in loop.highs)
        lows = tuple((period - high) * cycle for period, high in zip(loop.periods, loop.highs))
        for lane, send in enumerate(senders):
            bits = digits[loop.width - 1 - lane :: loop.width]
            send(self.due + loop.rise * cycle, bits, highs, lows)
        ones = bits.count(b"1")  # lanes have one period for both values
        self.due += (ones * loop.periods[1] + (len(bits) - ones) * loop.periods[0]) * cycle
        self._x = int(digits[-loop.width :], 2)
        self._y -= len(bits) * loop.counts_y
        return True

    def _loop(self) -> "Loop | None":
        if self._out_right or not self._autopull:
            return None
        memory, registers = self._block.memory, self.registers
        if memory != self._searched:
            self._searched, self._loops = memory[:], {}
        if self.pc not in self._loops:
            found = find_loop(memory, self.pc, registers[EXECCTRL], registers[PINCTRL])
            self._loops[self.pc] = found
        return self._loops[self.pc]

    def _take_digits(self, most: int) -> bytes:
        """Shift out up to `most` bits to the left, as 0s and 1s."""
        osr, size = self._osr, self._threshold
        held, words, count = self._take(most)
        digits = f"{osr:032b}"[:held] + "".join([f"{word:032b}"[:size] for word in words])
        return digits[:count].encode()

    def _take_bytes(self, most: int) -> bytes:
        """Shift out up to `most` bytes to the right."""
        osr, size = self._osr, self._threshold >> 3
        held, words, count = self._take(8 * most)
        values = [word.to_bytes(4, "little")[:size] for word in words]
        return (osr.to_bytes(4, "little")[: held >> 3] + b"".join(values))[: count >> 3]

    def _take(self, most: int) -> "tuple[int, list[int], int]":
        """Shift out up to `most` bits, whose words DMA brings all at once.

        Returns how many OSR held, the words that were pulled, and how many bits went out.
        """
        size, depth = self._threshold, self.depth
        held = max(0, size - self._shifted)
        wanted = max(0, most - held + size - 1) // size
        self.depth += wanted
        self._pulled = self.due
        self.refill()
        self.depth = depth
        words, self.fifo = self.fifo[:wanted], self.fifo[wanted:]
        ready = held + size * len(words)
        count = min(most, ready)
        if words:
            self._osr, self._shifted = words[-1], 0
            self._shift_out(size - (ready - count))
        else:
            self._shift_out(count)
        return held, words, count

    def _pulse(self, end: float, cycle: float) -> bool:
        """Turns of a loop that only pulses a pin, as a free-running clock if the wires take one."""
        block, pc, pin = self._block, self.pc, self._side[0]
        rest = block.memory[pc - 1]
        if rest & 0xF0FF != _NOP or self._side[1] != 1 or self._wrap_at == pc - 1:
            return False
        low, high = cycle * (1 + (rest >> 8 & 15)), cycle * (1 + (block.memory[pc] >> 8 & 15))
        count = min(self._x, int((end - self.due) / (low + high)))
        if count < 4 or self._side_mode or block.levels >> pin & 1 or not block.drives(1 << pin):
            return False
        if not block.pads.wires.takes_clock(pin, low + high):
            return False
        block.pads.wires.wave(self.due, pin, low + high, high)
        self.pc, self._x, self._pulsing = pc - 1, self._x - count, True
        self.due += count * (low + high) - low
        return True

    def _decode(self) -> None:
        super()._decode()
        self._searched, self.word_ns = [], 0.0
        self._shifter = self._shifts_at = -1
        if self._side[1] == 1 and not self._side_mode and self._autopull:
            if self._out_right and self._out[1] <= 0xFF and not self._threshold % 8:
                self._shifter = _OUT_BYTE
            elif self._out[1] == 1 and not self._out_right:
                self._shifter = _OUT_BIT
