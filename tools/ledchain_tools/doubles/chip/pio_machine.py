"""A PIO state machine, with the RP2040's instruction set."""

from ledchain_tools.doubles.chip.pio_pulses import Loop, find_loop
from ledchain_tools.doubles.chip.pio_shared import Shared

_WORD = 0xFFFFFFFF
NEVER = float("inf")
_CLKDIV, _EXECCTRL, _SHIFTCTRL, ADDR, _INSTR, _PINCTRL = range(6)
_OUT_BIT, _OUT_BYTE = 0x6001, 0x6008  # out pins side 0
_CLOCK_AND_LOOP = 0x1040  # jmp x-- side 1
_NOP = 0xA042  # side 0
_SIDE_PINDIR, _SIDE_EN = 1 << 29, 1 << 30  # in EXECCTRL
_OUT_X = 0x6020
_FEWEST_PULSES = 8  # fewer are quicker edge by edge


def output_pins(pinctrl: int) -> int:
    """A mask of the OUT, SET and side-set pins in a PINCTRL register."""
    mask = 0
    for first, count in ((0, pinctrl >> 20 & 63), (5, pinctrl >> 26 & 7), (10, pinctrl >> 29)):
        mask |= (1 << count) - 1 << (pinctrl >> first & 31)
    return mask


class StateMachine:
    def __init__(self, block: Shared, index: int, dreq: int) -> None:
        self._block = block
        self._index = index
        self.dreq = dreq
        self.registers = [1 << 16, 0x1F000, 0xC0000, 0, 0, 0x14000000]
        self.fifo: list[int] = []
        self.received: list[int] = []  # the RX FIFO
        self.due = NEVER  # the time of the next instruction; never while stalled
        self.starved = self._pulsing = self._raised = False
        self.pc = self._x = self._y = self._isr = self._osr = 0
        self._shifted, self._gathered = 32, 0  # bits out of OSR, and into ISR
        self._pulled: float | None = None
        self._pending = -1  # an instruction from `out exec`
        # The instruction that can begin a run of clocks, and where one last did; or -1.
        self._shifter = self._shifts_at = -1
        self.depth = 4
        #: The least time that a word lasts, once the program is seen to make pulses of them; or 0.
        self.word_ns = 0.0
        self._searched: list[int] = []  # the program in which `_loops` were looked for
        self._loops: dict[int, Loop | None] = {}
        self._may_stall = {1: self._wait, 2: self._shift_in, 4: self._push_or_pull, 6: self._irq}
        self._decode()

    def write(self, register: int, value: int) -> None:
        if register == _INSTR:
            pc = self.pc
            self._execute(value & 0xFFFF, self._block.pads.now)
            self.pc = self._jump if self._jump >= 0 else pc
            return
        if register == _SHIFTCTRL and (value ^ self.registers[register]) >> 30:
            self.fifo.clear()
        self.registers[register] = value
        self._decode()

    @property
    def busy_pins(self) -> "int | None":
        """A mask of its output pins, or None while it is stalled."""
        return None if self.due == NEVER else output_pins(self.registers[_PINCTRL])

    def unsent_bits(self, words_to_come: int) -> int:
        """Those in OSR and the FIFO, and in the words that DMA has yet to bring."""
        words = len(self.fifo) + words_to_come
        return words * self._threshold + max(0, self._threshold - self._shifted)

    def put(self, words: "list[int]") -> None:
        self.fifo += words
        if self.starved:
            self.wake(self._block.pads.now)

    def refill(self) -> None:
        """DMA tops the FIFO up only when it is empty or the script could look: that is quicker."""
        if self._pulled is not None:
            time, self._pulled = self._pulled, None
            self._block.on_request(self.dreq, time)

    def restart(self) -> None:
        self._isr, self._shifted, self._pending, self.starved = 0, 32, -1, False
        self._gathered, self._raised = 0, False

    def wake(self, time: float) -> None:
        """Try a stalled instruction again, on the next cycle."""
        if self.due == NEVER:
            self.due = time + 1e9 * self._divider / self._block.pads.hz
            self.starved = False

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
        self._x, self.due, self._shifts_at = self._x - count & _WORD, began + count * period, pc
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
            found = find_loop(memory, self.pc, registers[_EXECCTRL], registers[_PINCTRL])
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
        divider, control, shifting, _, _, pins = self.registers
        self._side_mode = control & (_SIDE_EN | _SIDE_PINDIR) if pins >> 29 else 0
        self._autopush, self._push_threshold = shifting >> 16 & 1, shifting >> 20 & 31 or 32
        self._receive_depth = 8 if shifting >> 31 else 4
        self._divider = (divider >> 8) / 256 or 65536
        self._wrap_at, self._wrap_to = control >> 12 & 31, control >> 7 & 31
        self._autopull, self._in_right = shifting >> 17 & 1, shifting >> 18 & 1
        self._out_right, self._threshold = shifting >> 19 & 1, shifting >> 25 & 31 or 32
        self.depth = 8 if shifting >> 30 & 1 else 4
        self._out = pins & 31, (1 << (pins >> 20 & 63)) - 1
        self._set = pins >> 5 & 31, (1 << (pins >> 26 & 7)) - 1
        self._side = pins >> 10 & 31, (1 << (pins >> 29) - (self._side_mode >> 30)) - 1
        self._delay_bits = 5 - (pins >> 29)
        self._searched, self.word_ns = [], 0.0
        self._shifter = self._shifts_at = -1
        if self._side[1] == 1 and not self._side_mode and self._autopull:
            if self._out_right and self._out[1] <= 0xFF and not self._threshold % 8:
                self._shifter = _OUT_BYTE
            elif self._out[1] == 1 and not self._out_right:
                self._shifter = _OUT_BIT

    def _execute(self, word: int, time: float) -> int:
        """The cycles that the instruction takes, or 0 if it stalls. Sets `_jump`."""
        block = self._block
        opcode, target, low = word >> 13, word >> 5 & 7, word & 31
        self._jump = -1
        first, mask = self._side
        side = (word >> 8 & 31) >> self._delay_bits
        if self._side_mode:
            self._unusual_side_set(side, time)
        elif block.levels >> first & mask != side:
            block.drive(time, self._side, side)
        if opcode == 0:
            if target == 2:
                self._jump, self._x = low if self._x else -1, self._x - 1 & _WORD
            elif self._condition(target):
                self._jump = low
        elif opcode == 3:
            if self._shifted >= self._threshold and self._autopull and not self._pull(time):
                return 0
            self._store(target, self._shift_out(low or 32), time)
            if target == 7:
                return 1  # the delay of an `out exec` is ignored
            if target == 6:
                self._gathered = low or 32
        elif opcode == 5:
            self._move(target, low, time)
            if target == 4:
                return 1
        elif opcode == 7 and target in (0, 4):
            (block.direct if target else block.drive)(time, self._set, low)
        elif opcode == 7:
            self._store(target, low, time)
        elif not self._may_stall[opcode](target, low, time):
            return 0
        return 1 + (word >> 8 & (1 << self._delay_bits) - 1)

    def _unusual_side_set(self, side: int, time: float) -> None:
        mask = self._side[1]
        if side > mask or not self._side_mode & _SIDE_EN:
            put = self._block.direct if self._side_mode & _SIDE_PINDIR else self._block.drive
            put(time, self._side, side & mask)

    def _condition(self, condition: int) -> bool:
        x, y = self._x, self._y
        if condition == 4:
            self._y = y - 1 & _WORD
            return y != 0
        if condition == 6:
            return bool(self._block.pads.level(self.registers[_EXECCTRL] >> 24 & 31))
        return (True, not x, False, not y, False, x != y, False, self._shifted < self._threshold)[
            condition
        ]

    def _move(self, target: int, low: int, time: float) -> None:
        value = self._source(low & 7)
        if low & 8:
            value ^= _WORD
        elif low & 16:
            value = sum((value >> bit & 1) << 31 - bit for bit in range(32))
        if target == 7:
            self._osr, self._shifted = value, 0
        else:
            self._store(7 if target == 4 else target, value, time)

    # Each of the next four returns whether it is done; if not, the machine stalls.

    def _wait(self, target: int, low: int, time: float) -> bool:
        block, wanted, source = self._block, target >> 2, target & 3
        if source == 2:
            flag = self._flag(low)
            if block.flags >> flag & 1 != wanted:
                (block.awaiting_flag if wanted else block.pads.awaiting).append(self.wake)
                return False
            block.clear_flags(time, 1 << flag)
            return True
        pin = low + source * (self.registers[_PINCTRL] >> 15 & 31) & 31
        return block.pads.level(pin) == wanted or self._await_change()

    def _shift_in(self, source: int, low: int, time: float) -> bool:
        count = low or 32
        pushes = self._autopush and self._gathered + count >= self._push_threshold
        if pushes and len(self.received) >= self._receive_depth:
            return False
        bits = self._source(source) & (1 << count) - 1
        if self._in_right:
            self._isr = self._isr >> count | bits << 32 - count
        else:
            self._isr = (self._isr << count | bits) & _WORD
        self._gathered += count
        return not pushes or self._push_or_pull(0, 0, time)

    def _push_or_pull(self, target: int, low: int, time: float) -> bool:
        conditional, blocks = target & 2, target & 1
        if target & 4:
            if conditional and self._shifted < self._threshold:
                return True
            if self._autopull and not self._shifted:  # it has pulled already
                return True
            if self.fifo or blocks:
                return self._pull(time)
            self._osr, self._shifted = self._x, 0
        elif not conditional or self._gathered >= self._push_threshold:
            if len(self.received) < self._receive_depth:
                self.received.append(self._isr)
            elif blocks:
                return False
            self._isr = self._gathered = 0
        return True

    def _irq(self, target: int, low: int, time: float) -> bool:
        block, flag = self._block, self._flag(low)
        if target & 2:
            block.clear_flags(time, 1 << flag)
            return True
        if not self._raised:
            block.raise_flag(time, flag)
        self._raised = bool(target & 1 and block.flags >> flag & 1)
        return not self._raised or self._await_change()

    def _await_change(self) -> bool:
        """Stall until a pin changes or a flag is cleared."""
        self._block.pads.awaiting.append(self.wake)
        return False

    def _flag(self, index: int) -> int:
        """With bit 4, the number is relative to the machine's own."""
        return index & 4 | index + self._index * (index >> 4) & 3

    def _pull(self, time: float) -> bool:
        if not self.fifo:
            self.starved = True
            self._block.debug |= 1 << 24 + self._index
            return False
        self._osr, self._shifted = self.fifo.pop(0), 0
        self._pulled = time
        if not self.fifo:
            self.refill()
        return True

    def _shift_out(self, count: int) -> int:
        osr = self._osr
        self._shifted += count
        if self._out_right:
            self._osr = osr >> count
            return osr & (1 << count) - 1
        self._osr = osr << count & _WORD
        return osr >> 32 - count

    def _source(self, source: int) -> int:
        if source == 0:
            first = self.registers[_PINCTRL] >> 15 & 31
            return sum(self._block.pads.level(first + bit & 31) << bit for bit in range(32))
        if source == 5:  # status
            control = self.registers[_EXECCTRL]
            return _WORD * (len(self.received if control & 16 else self.fifo) < control & 15)
        return (0, self._x, self._y, 0, 0, 0, self._isr, self._osr)[source]

    def _store(self, target: int, value: int, time: float) -> None:
        """Targets are numbered as for `out`."""
        if target == 0:
            self._block.drive(time, self._out, value)
        elif target == 1:
            self._x = value
        elif target == 2:
            self._y = value
        elif target == 4:
            self._block.direct(time, self._out, value)
        elif target == 5:
            self._jump = value & 31
        elif target == 6:
            self._isr, self._gathered = value, 0
        elif target == 7:
            self._pending = value & 0xFFFF
