"""A PIO block, by its registers. One that no driver uses raises NotImplementedError."""

from ledchain_tools.doubles.chip.pads import Pads
from ledchain_tools.doubles.chip.pio_core import ADDR, NEVER
from ledchain_tools.doubles.chip.pio_machine import StateMachine
from ledchain_tools.doubles.chip.pio_shared import Shared

_BASE = 0x50200000


class Block(Shared):
    def __init__(self, pads: Pads, number: int) -> None:
        super().__init__(pads)
        self.number = number
        #: Masks of the instruction words handed out, and of the machines that C code holds.
        self.used = self.held_by_c = self.claimed = 0
        self.machines = [StateMachine(self, index, 8 * number + index) for index in range(4)]
        self.running: list[StateMachine] = []

    def read(self, offset: int) -> int:
        machines = list(enumerate(self.machines))
        if offset == 0:
            return sum(1 << index for index, machine in machines if machine in self.running)
        if offset == 8:
            return self.debug
        if 0xC8 <= offset < 0x128:
            machine, register = self.machines[(offset - 0xC8) // 24], (offset - 0xC8) % 24 // 4
            return machine.pc if register == ADDR else machine.registers[register]
        raise NotImplementedError("reading PIO register 0x%03x" % offset)

    def write(self, offset: int, value: int) -> None:
        if offset == 0:
            self._control(value)
        elif offset == 8:  # a machine that is still stalled sets its flag again at once
            self.debug &= ~value
            for index, machine in enumerate(self.machines):
                self.debug |= (machine.starved and machine in self.running) << 24 + index
        elif 0x10 <= offset < 0x20:
            self.machines[offset - 0x10 >> 2].put([value])
        elif offset == 0x30:
            self.clear_flags(self.pads.now, value)
        elif 0xC8 <= offset < 0x128:
            self.machines[(offset - 0xC8) // 24].write((offset - 0xC8) % 24 // 4, value)
        else:
            raise NotImplementedError("writing PIO register 0x%03x" % offset)

    def _control(self, value: int) -> None:
        for index, machine in enumerate(self.machines):
            if value >> 4 + index & 1:
                machine.restart()
            if value >> index & 1 and machine not in self.running:
                self.running.append(machine)
                machine.due = NEVER
                machine.wake(self.pads.now)
            elif not value >> index & 1 and machine in self.running:
                self.running.remove(machine)


def block_at(blocks: "list[Block]", address: int) -> Block:
    number = address - _BASE >> 20
    if not 0 <= number < len(blocks):
        raise NotImplementedError("this board has no register at 0x%08x" % address)
    return blocks[number]
