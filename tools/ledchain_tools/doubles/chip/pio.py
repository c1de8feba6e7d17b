"""A PIO block, by its registers. One that no driver uses raises NotImplementedError."""

from ledchain_tools.doubles.chip.pio_machine import ADDR, NEVER, StateMachine

if False:
    from collections.abc import Callable

    from ledchain_tools.doubles.chip.mcu import Mcu


class Block:
    def __init__(self, mcu: "Mcu", number: int) -> None:
        self.mcu = mcu
        self.number = number
        self.memory = [0] * 32
        #: Masks of the instruction words handed out, and of the machines that C code holds.
        self.used = self.held_by_c = 0
        self.claimed = self.debug = self.flags = 0
        self.machines = [StateMachine(self, index) for index in range(4)]
        self.running: list[StateMachine] = []
        #: By flag, what the processor does when it is raised, after clearing it.
        self.handlers: dict[int, Callable[[], object]] = {}
        self.levels = self._directions = self._routed = 0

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
            self.clear_flags(self.mcu.now, value)
        elif 0xC8 <= offset < 0x128:
            self.machines[(offset - 0xC8) // 24].write((offset - 0xC8) % 24 // 4, value)
        else:
            raise NotImplementedError("writing PIO register 0x%03x" % offset)

    def raise_flag(self, time: float, flag: int) -> None:
        if flag in self.handlers:
            self.handlers[flag]()
        else:
            self.flags |= 1 << flag
            for machine in self.running:
                if not machine.starved:
                    machine.wake(time)

    def clear_flags(self, time: float, mask: int) -> None:
        self.flags &= ~mask
        self.mcu.wake_awaiting(time)

    def drive(self, time: float, group: "tuple[int, int]", value: int) -> None:
        first, mask = group
        changed = (self.levels ^ value << first) & mask << first
        if changed:
            self.levels ^= changed
            self._show(time, changed)

    def drives(self, pins: int) -> bool:
        return self._routed & self._directions & pins == pins

    def direct(self, time: float, group: "tuple[int, int]", value: int) -> None:
        first, mask = group
        self._directions ^= (self._directions ^ value << first) & mask << first
        self._show(time, mask << first)

    def route(self, pin: int, here: bool) -> None:
        self._routed = self._routed & ~(1 << pin) | here << pin
        self._show(self.mcu.now, 1 << pin)

    def _show(self, time: float, pins: int) -> None:
        if self.mcu.awaiting:
            self.mcu.wake_awaiting(time)
        pins &= self._routed
        while pins:
            bit = pins & -pins
            pins ^= bit
            level = int(self.levels & bit != 0) if self._directions & bit else None
            self.mcu.wires.edge(time, _PIN_OF[bit], level)

    def _control(self, value: int) -> None:
        for index, machine in enumerate(self.machines):
            if value >> 4 + index & 1:
                machine.restart()
            if value >> index & 1 and machine not in self.running:
                self.running.append(machine)
                machine.due = NEVER
                machine.wake(self.mcu.now)
            elif not value >> index & 1 and machine in self.running:
                self.running.remove(machine)


_PIN_OF = {1 << pin: pin for pin in range(32)}
