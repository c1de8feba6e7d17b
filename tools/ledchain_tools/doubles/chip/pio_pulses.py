"""Recognises a PIO loop that makes one pulse of each bit, so that its turns can run all at once."""

if False:
    from collections.abc import Sequence

_LONGEST_TURN = 8  # instructions
_NOP = 0xA042
_JUMP, _JUMP_IF_NO_X, _JUMP_COUNTING_Y = 0x0000, 0x0020, 0x0080
_PINS_FROM_X, _PINS_LOW, _PINS_HIGH = 0xA001, 0xA003, 0xA00B  # mov pins, x / null / ~null
_SET_LOW, _SET_HIGH = 0xE000, 0xE001


class Loop:
    """It begins with `out x`, and bit n of X goes to the nth of `pins`. Times are in cycles."""

    def __init__(self) -> None:
        self.width = 0  # the bits that a turn takes
        self.pins: Sequence[int] = ()
        self.rise = 0  # from the start of a turn
        self.highs = [0, 0]  # for a 0 and for a 1
        self.periods = [0, 0]
        self.counts_y = False
        self.begins_low = False  # whether the `out` itself ends the pulse before


class _Turn:
    """Follows the loop once, from a low line, with every bit of X at `bit`."""

    def __init__(
        self, memory: "Sequence[int]", start: int, execctrl: int, pinctrl: int, bit: int
    ) -> None:
        self.cycles = self.y_counts = 0
        self.edges: list[int] = []
        self.groups: set[tuple[int, int]] = set()  # the first pin and the count of each one driven
        self.branches = self.closed = False
        self._execctrl, self._pinctrl, self._bit = execctrl, pinctrl, bit
        pc = start
        for step in range(_LONGEST_TURN):
            word = memory[pc]
            pc = execctrl >> 7 & 31 if pc == execctrl >> 12 & 31 else pc + 1 & 31
            if step:
                pc = self._execute(word & 0xE0FF, pc)
            delay = self._side_set(word)
            self.cycles += 1 + delay
            if pc == start:
                self._side_set(memory[start])  # a pulse may end as the next turn begins
                self.closed = True
            if pc in (start, -1):
                return

    def _execute(self, word: int, pc: int) -> int:
        """The next address, or -1 for an instruction that has no place in such a loop."""
        pinctrl, jump, target = self._pinctrl, word & ~31, word & 31
        if jump in (_JUMP, _JUMP_COUNTING_Y):
            self.y_counts += jump == _JUMP_COUNTING_Y
            return target
        if jump == _JUMP_IF_NO_X:
            self.branches = True
            return pc if self._bit else target
        if word in (_PINS_FROM_X, _PINS_LOW, _PINS_HIGH):
            level = self._bit if word == _PINS_FROM_X else word == _PINS_HIGH
            self._drive(pinctrl & 31, pinctrl >> 20 & 63, level)
        elif word in (_SET_LOW, _SET_HIGH) and pinctrl >> 26 & 7 == 1:
            self._drive(pinctrl >> 5 & 31, 1, word & 1)
        elif word != _NOP:
            return -1
        return pc

    def _side_set(self, word: int) -> int:
        """Returns the delay, which shares its field with the side-set."""
        count, field = self._pinctrl >> 29, word >> 8 & 31
        optional = self._execctrl >> 30 & 1
        if count and (not optional or field >> 4):
            self.branches |= count - optional > 1  # its pins then differ, as lanes must not
            self._drive(self._pinctrl >> 10 & 31, count - optional, field >> 5 - count & 1)
        return field & 31 >> count

    def _drive(self, first: int, count: int, level: int) -> None:
        self.groups.add((first, count))
        if level != len(self.edges) % 2:
            self.edges.append(self.cycles)


def find_loop(memory: "Sequence[int]", pc: int, execctrl: int, pinctrl: int) -> "Loop | None":
    """The loop that the `out x` at `pc` begins, if it is one."""
    zero, one = turns = [_Turn(memory, pc, execctrl, pinctrl, bit) for bit in (0, 1)]
    groups = zero.groups | one.groups
    if execctrl >> 29 & 1 or len(groups) != 1:  # bit 29 makes the side-set drive directions
        return None
    if not all(turn.closed and len(turn.edges) == 2 for turn in turns):
        return None
    loop = Loop()
    first, count = groups.pop()
    loop.width, loop.pins = memory[pc] & 31 or 32, range(first, first + count)
    loop.rise, loop.counts_y = zero.edges[0], bool(zero.y_counts)
    loop.highs = [turn.edges[1] - turn.edges[0] for turn in turns]
    loop.periods = [turn.cycles for turn in turns]
    loop.begins_low = any(turn.edges[1] == turn.cycles for turn in turns)
    alike = one.edges[0] == loop.rise > 0 and zero.y_counts == one.y_counts <= 1
    lanes_agree = loop.width == count == 1 or not (zero.branches or one.branches)
    return loop if alike and lanes_agree and 0 < count <= loop.width and min(loop.highs) else None
