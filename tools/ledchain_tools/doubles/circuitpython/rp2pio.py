"""`rp2pio`."""

from array import array
from collections.abc import Sequence
from typing import Any

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip.dma import Channel, Dma
from ledchain_tools.doubles.chip.pads import PIO0
from ledchain_tools.doubles.chip.pio import Block
from ledchain_tools.doubles.chip.pio_control import Control, load, unload
from ledchain_tools.doubles.chip.polling import note_poll
from ledchain_tools.doubles.circuitpython import PINS, Pin, PinUser

_ON_EVERY_LANE = {1: 0x01010101, 2: 0x10001, 4: 1}  # a narrow write to the FIFO, by its bytes
_JOIN_TX = 1 << 30
_PUSH = 4  # the opcode; a pull has bit 7 too
# In PINCTRL: the places of the base and the count.
_GROUPS = {"out": (0, 20), "set": (5, 26), "sideset": (10, 29)}

Buffer = Any  # whatever has the buffer protocol


def _swapped(buffer: Buffer) -> Buffer:
    words = array(memoryview(buffer).format, buffer)
    words.byteswap()
    return words


class _Feeder(Channel):
    """A DMA channel that goes on to the next buffer by itself, as the firmware's handler has it."""

    def __init__(self, dma: Dma, number: int, control: Control) -> None:
        super().__init__(dma)
        self.claimed = True
        self.queue: list[Buffer] = []
        self.loop: Buffer = None
        self.pending = 0
        request = control.machine.dreq
        self._control = sum(
            value << dma.layout[name][0]
            for name, value in {"enable": 1, "inc_read": 1, "treq_sel": request}.items()
        ) | (number << dma.layout["chain_to"][0])
        self.write = control.fifo_address

    def pump(self) -> None:
        super().pump()
        if not self.left and (self.queue or self.loop):
            buffer = self.queue.pop(0) if self.queue else self.loop
            self.pending = max(0, self.pending - 1)
            view = memoryview(buffer)
            self.control(self._control | view.itemsize // 2 << self._dma.layout["size"][0])
            self.read, self.count = self._dma.address_of(buffer), len(view)
            self.start()


class StateMachine(PinUser):
    def __init__(
        self,
        program: Sequence[int],
        frequency: int,
        *,
        init: Sequence[int] = (),
        first_in_pin: Pin | None = None,
        jmp_pin: Pin | None = None,
        sideset_enable: bool = False,
        sideset_pindirs: bool = False,
        exclusive_pin_use: bool = True,
        auto_pull: bool = False,
        pull_threshold: int = 32,
        out_shift_right: bool = True,
        wait_for_txstall: bool = True,
        auto_push: bool = False,
        push_threshold: int = 32,
        in_shift_right: bool = True,
        wrap_target: int = 0,
        wrap: int = -1,
        **pins: Any,
    ) -> None:
        """`pins` has the first pin, count, state and direction of each group, by rp2pio's names."""
        board = called()
        groups = {
            name: range(first.number, first.number + pins.get(f"{name}_pin_count", 1))
            for name in _GROUPS
            if (first := pins.get(f"first_{name}_pin"))
        }
        wanted = {number for group in groups.values() for number in group}
        if any(number > 31 for number in wanted):
            raise ValueError("PIO reaches only the first 32 pins")
        users = board.state.setdefault("pin_users", {})
        shared = {n for n in wanted if isinstance(users.get(n), StateMachine)}
        shared = set() if exclusive_pin_use else shared
        blocks = [board.blocks[board.functions[n] - PIO0] for n in shared] or board.blocks
        self._claim(*(PINS[number] for number in wanted - shared))
        self._program, self._init, self._waits = tuple(program), init, wait_for_txstall
        self._feeder: _Feeder | None = None
        try:
            self._control, offset = self._take_machine(blocks)
        except RuntimeError:
            super().deinit()
            raise
        self._open = True

        pinctrl = first_in_pin.number << 15 if first_in_pin else 0
        for name, group in groups.items():
            base_at, count_at = _GROUPS[name]
            count = len(group) + (sideset_enable and name == "sideset")
            pinctrl |= group[0] << base_at | count << count_at
            levels = pins.get(f"initial_{name}_pin_state", 0)
            outputs = pins.get(f"initial_{name}_pin_direction", -1)
            self._control.take_pins(group[0], len(group), levels, outputs)
        execctrl = sideset_enable << 30 | sideset_pindirs << 29
        execctrl |= (jmp_pin.number if jmp_pin else 0) << 24
        execctrl |= wrap % len(program) << 12 | wrap_target << 7
        receives = auto_push or any(word & 0xE080 == _PUSH << 13 for word in program)
        shiftctrl = _JOIN_TX * (not receives) | (pull_threshold & 31) << 25
        shiftctrl |= (push_threshold & 31) << 20 | out_shift_right << 19 | in_shift_right << 18
        shiftctrl |= auto_pull << 17 | auto_push << 16
        divider = self._divider(frequency)
        self.frequency = board.hz * 256 // divider
        self._control.configure(offset, divider, execctrl, shiftctrl, pinctrl)
        self.restart()

    def restart(self) -> None:
        self._control.restart()
        self.run(self._init)
        self._control.enable(True)

    def run(self, instructions: Sequence[int]) -> None:
        called()
        for word in instructions:
            self._control.execute(word)

    def stop(self) -> None:
        called()
        self._control.enable(False)

    def write(
        self, buffer: Buffer, *, start: int = 0, end: int | None = None, swap: bool = False
    ) -> None:
        called()
        words = memoryview(_swapped(buffer) if swap else buffer)[start:end]
        lanes, mask = _ON_EVERY_LANE[words.itemsize], (1 << 8 * words.itemsize) - 1
        self._control.feed((word & mask) * lanes for word in words)
        machine = self._control.machine
        if self._waits:
            self._control.await_none(lambda: len(machine.fifo) + (not machine.starved))

    def background_write(
        self, once: Buffer = None, *, loop: Buffer = None, swap: bool = False
    ) -> None:
        feeder = self._feeder = self._feeder or self._take_channel()
        called()
        once, loop = (_swapped(each) if swap and each else each for each in (once, loop))
        if once or loop:
            self._control.await_none(lambda: feeder.pending)
            feeder.queue, feeder.loop = [once] if once else [], loop
            feeder.pending = bool(once) + bool(loop)
            feeder.pump()

    def stop_background_write(self) -> None:
        if feeder := self._feeder:
            feeder.queue, feeder.loop = [], None
            feeder.left = feeder.pending = 0

    @property
    def writing(self) -> bool:
        board = called(hardware=False)
        if self._feeder:
            note_poll(board, self._feeder)
        return not self._feeder or bool(self._feeder.left)  # true before the first write, too

    @property
    def pending(self) -> int:
        called(hardware=False)
        return self._feeder.pending if self._feeder else 0

    pending_write = pending

    @property
    def txstall(self) -> bool:
        board, began = current(), current().now
        called(hardware=False)
        if board.state.get("polled") == began:  # a loop that asks both is still only waiting
            board.state["polled"] = board.now
        return bool(self._control.block.read(8) >> 24 + self._control.index & 1)

    def clear_txstall(self) -> None:
        called()
        self._control.block.write(8, 1 << 24 + self._control.index)

    def deinit(self) -> None:
        if not self._open:
            return
        self._open = False
        self.stop_background_write()
        self.stop()
        block = self._control.block
        block.claimed &= ~(1 << self._control.index)
        if self._feeder:
            self._feeder.claimed = False
        offset, users = self._loaded(block)[self._program]
        users.remove(self)
        if not users:
            del self._loaded(block)[self._program]
            unload(block, offset, len(self._program))
        super().deinit()

    @staticmethod
    def _divider(frequency: int) -> int:
        """In 256ths, rounded up, so that the clock is never faster than was asked."""
        hz = called().hz
        return min(max(256, -(-hz * 256 // (frequency or hz))), 1 << 24)

    @staticmethod
    def _loaded(block: Block) -> dict[tuple[int, ...], tuple[int, list["StateMachine"]]]:
        """Each program's offset, and the machines that run it."""
        return current().state.setdefault(f"programs{block.number}", {})  # type: ignore[no-any-return]

    def _take_machine(self, blocks: Sequence[Block]) -> tuple[Control, int]:
        for block in blocks:
            free = [index for index in range(4) if not block.claimed >> index & 1]
            loaded = self._loaded(block)
            is_new = free and self._program not in loaded
            if is_new and (offset := load(block, self._program)) is not None:
                loaded[self._program] = offset, []
            if free and self._program in loaded:
                offset, users = loaded[self._program]
                users.append(self)
                block.claimed |= 1 << free[0]
                return Control(block, free[0]), offset
        raise RuntimeError("All state machines in use")

    def _take_channel(self) -> _Feeder:
        dma = current().dma
        for number, channel in enumerate(dma.channels):
            if not channel.claimed:
                feeder = dma.channels[number] = _Feeder(dma, number, self._control)
                feeder.errors = channel.errors  # rp2pio does not clear them
                return feeder
        raise OSError(5)
