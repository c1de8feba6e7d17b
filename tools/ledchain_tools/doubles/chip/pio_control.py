"""What both runtimes do to a state machine on a script's behalf."""

from ledchain_tools.doubles import current
from ledchain_tools.doubles.chip.pads import PIO0

if False:
    from collections.abc import Callable, Iterable, Sequence

    from ledchain_tools.doubles.chip.pio import Block

_CLKDIV, _EXECCTRL, _SHIFTCTRL, _ADDR, _INSTR, _PINCTRL = range(6)
_SHORTEST_WAIT_NS, _LONGEST_WAIT_NS = 4e3, 1e6


def load(block: "Block", code: "Sequence[int]") -> "int | None":
    """Put a program in the highest free place. Returns its offset, or None with no room."""
    mask = (1 << len(code)) - 1
    for offset in range(32 - len(code), -1, -1):
        if not block.used & mask << offset:
            block.used |= mask << offset
            for at, word in enumerate(code):
                block.memory[offset + at] = word + (offset if word < 0x2000 else 0)
            return offset
    return None


def unload(block: "Block", offset: int, length: int) -> None:
    block.used &= ~((1 << length) - 1 << offset)


class Control:
    def __init__(self, block: "Block", index: int) -> None:
        self.block, self.index = block, index
        self.machine = block.machines[index]
        self.fifo_address = 0x50200010 + (block.number << 20) + 4 * index
        self._start = 0

    @property
    def running(self) -> bool:
        return self.machine in self.block.running

    def enable(self, on: bool) -> None:
        self.block.write(0, self.block.read(0) & ~(1 << self.index) | on << self.index)

    def configure(
        self, offset: int, divider: int, execctrl: int, shiftctrl: int, pinctrl: int
    ) -> None:
        """`divider` is in 256ths, and the wrap in `execctrl` counts from `offset`."""
        self.enable(False)
        self.machine.fifo.clear()
        self.machine.received.clear()
        self.machine.write(_CLKDIV, divider << 8 & 0xFFFFFFFF)
        self.machine.write(_EXECCTRL, execctrl + (offset << 12) + (offset << 7))
        self.machine.write(_SHIFTCTRL, shiftctrl)
        self.machine.write(_PINCTRL, pinctrl)
        self._start = offset
        self.restart()

    def take_pins(self, first: int, count: int, levels: int, outputs: int) -> None:
        block, mask = self.block, (1 << count) - 1
        block.drive(block.pads.now, (first, mask), levels)
        block.direct(block.pads.now, (first, mask), outputs)
        for pin in range(first, first + count):
            block.pads.route(pin, PIO0 + block.number)

    def restart(self) -> None:
        self.machine.restart()
        self.machine.pc = self._start
        self.machine.wake(current().now)

    def execute(self, word: int) -> None:
        self.machine.write(_INSTR, word)
        self.machine.wake(current().now)

    def feed(self, words: "Iterable[int]") -> None:
        """Return once the last word is in the FIFO."""
        machine = self.machine
        current().catch_up()
        machine.put([word & 0xFFFFFFFF for word in words])
        self.await_none(lambda: len(machine.fifo) - machine.depth)

    def take(self) -> int:
        """The next word from the program, once there is one."""
        machine = self.machine
        self.await_none(lambda: int(not machine.received))
        if not machine.starved:
            machine.wake(current().now)
        return machine.received.pop(0)

    def await_none(self, left: "Callable[[], int]") -> None:
        """Pass time until a count has run down, in steps that barely overshoot."""
        step, before = _SHORTEST_WAIT_NS, left()
        while before > 0:
            current().spend(step)
            after = left()
            step = step * after / (before - after) / 2 if after < before else 2 * step
            step, before = min(max(step, _SHORTEST_WAIT_NS), _LONGEST_WAIT_NS), after
