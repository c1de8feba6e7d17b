"""A PIO state machine's registers, and the RP2040's instruction set."""

from ledchain_tools.doubles.chip.pio_shared import Shared

WORD = 0xFFFFFFFF
NEVER = float("inf")
_CLKDIV, EXECCTRL, _SHIFTCTRL, ADDR, _INSTR, PINCTRL = range(6)
_SIDE_PINDIR, _SIDE_EN = 1 << 29, 1 << 30  # in EXECCTRL


def output_pins(pinctrl: int) -> int:
    """A mask of the OUT, SET and side-set pins in a PINCTRL register."""
    mask = 0
    for first, count in ((0, pinctrl >> 20 & 63), (5, pinctrl >> 26 & 7), (10, pinctrl >> 29)):
        mask |= (1 << count) - 1 << (pinctrl >> first & 31)
    return mask


class Core:
    def __init__(self, block: Shared, index: int, dreq: int) -> None:
        self._block = block
        self._index = index
        self.dreq = dreq
        self.registers = [1 << 16, 0x1F000, 0xC0000, 0, 0, 0x14000000]
        self.fifo: list[int] = []
        self.received: list[int] = []  # the RX FIFO
        self.due = NEVER  # the time of the next instruction; never while stalled
        self.starved = self._raised = False
        self.pc = self._x = self._y = self._isr = self._osr = 0
        self._shifted, self._gathered = 32, 0  # bits out of OSR, and into ISR
        self._pulled: float | None = None
        self._pending = -1  # an instruction from `out exec`
        self.depth = 4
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
        return None if self.due == NEVER else output_pins(self.registers[PINCTRL])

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
                self._jump, self._x = low if self._x else -1, self._x - 1 & WORD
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
            self._y = y - 1 & WORD
            return y != 0
        if condition == 6:
            return bool(self._block.pads.level(self.registers[EXECCTRL] >> 24 & 31))
        return (True, not x, False, not y, False, x != y, False, self._shifted < self._threshold)[
            condition
        ]

    def _move(self, target: int, low: int, time: float) -> None:
        value = self._source(low & 7)
        if low & 8:
            value ^= WORD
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
        pin = low + source * (self.registers[PINCTRL] >> 15 & 31) & 31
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
            self._isr = (self._isr << count | bits) & WORD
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
        self._osr = osr << count & WORD
        return osr >> 32 - count

    def _source(self, source: int) -> int:
        if source == 0:
            first = self.registers[PINCTRL] >> 15 & 31
            return sum(self._block.pads.level(first + bit & 31) << bit for bit in range(32))
        if source == 5:  # status
            control = self.registers[EXECCTRL]
            return WORD * (len(self.received if control & 16 else self.fifo) < control & 15)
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
