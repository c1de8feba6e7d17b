"""MicroPython's `rp2`."""

import errno

from ledchain_tools.doubles import called, current, polled
from ledchain_tools.doubles.chip.pio_control import Control, load, unload
from ledchain_tools.doubles.chip.polling import note_poll
from ledchain_tools.doubles.micropython.pins import Pin
from ledchain_tools.doubles.micropython.rp2_asm import PIOASMError as PIOASMError
from ledchain_tools.doubles.micropython.rp2_asm import as_levels, asm_pio_encode
from ledchain_tools.doubles.micropython.rp2_asm import asm_pio as asm_pio

if False:
    from collections.abc import Callable
    from typing import Any

    from ledchain_tools.doubles.chip.mcu import Mcu

# In SHIFTCTRL: the first bit and the mask.
_SHIFT_FIELDS = {
    "in_shiftdir": (18, 1),
    "out_shiftdir": (19, 1),
    "push_thresh": (20, 31),
    "pull_thresh": (25, 31),
}
_PIN_FIELDS = ((0, 20), (5, 26), (10, 29))  # in PINCTRL: base and count of OUT, SET and side-set


class PIO:
    IN_LOW, IN_HIGH, OUT_LOW, OUT_HIGH = range(4)
    SHIFT_LEFT, SHIFT_RIGHT = range(2)
    JOIN_NONE, JOIN_TX, JOIN_RX = range(3)

    def __init__(self, id: int) -> None:
        blocks = called().blocks
        if not 0 <= id < len(blocks):
            raise ValueError("invalid PIO")
        self._block = blocks[id]

    def add_program(self, program: "list[Any]") -> None:
        offset = load(self._block, self._code(program))
        if offset is None:
            raise OSError(errno.ENOMEM)
        program[1 + self._block.number] = offset

    def remove_program(self, program: "list[Any] | None" = None) -> None:
        if program is None:
            unload(self._block, 0, 32)
            return
        block, code = self._block, self._code(program)
        offset = program[1 + block.number]
        if offset < 0:
            raise ValueError("prog not in instruction memory")
        unload(block, offset, len(code))
        program[1 + block.number] = -1

    def state_machine(self, id: int, *program: "Any", **options: "Any") -> "StateMachine":
        return StateMachine(4 * self._block.number + id, *program, **options)

    def _code(self, program: "list[Any]") -> "Any":
        wanted = 9 if current().profile.release >= 26 else 8  # 1.26 added a third offset
        if len(program) != wanted:
            raise ValueError(
                "requested length %d but object has length %d" % (wanted, len(program))
            )
        if wanted == 8 and self._block.number == 2:
            raise AssertionError("before 1.26, the third block's offset overwrites EXECCTRL")
        return program[0]


class StateMachine:
    def __init__(self, id: int, *program: "Any", **options: "Any") -> None:
        blocks = called().blocks
        if not 0 <= id < 4 * len(blocks):
            raise ValueError("invalid StateMachine")
        if blocks[id >> 2].held_by_c >> (id & 3) & 1:
            raise ValueError("StateMachine claimed by external resource")
        blocks[id >> 2].claimed |= 1 << (id & 3)
        self._control = Control(blocks[id >> 2], id & 3)
        self.fifo_address = self._control.fifo_address
        if program or options:
            self.init(*program, **options)

    def init(
        self,
        prog: "list[Any]",
        freq: int = -1,
        *,
        in_base: "Any" = 0,
        out_base: "Any" = None,
        set_base: "Any" = None,
        jmp_pin: "Any" = 0,
        sideset_base: "Any" = None,
        **shifting: int,
    ) -> None:
        control, board = self._control, called()
        if prog[1 + control.block.number] < 0:
            PIO(control.block.number).add_program(prog)
        divider = 256 if freq < 0 else board.hz * 256 // freq if freq else 1 << 24
        if not 256 <= divider <= 1 << 24:
            raise ValueError("freq out of range")
        execctrl, shiftctrl = prog[-5:-3]
        for name, value in shifting.items():
            if name not in _SHIFT_FIELDS:
                raise TypeError("unexpected keyword argument '%s'" % name)
            at, mask = _SHIFT_FIELDS[name]
            shiftctrl = shiftctrl & ~(mask << at) | (value & mask) << at
        pinctrl = Pin(in_base).number << 15
        bases = (out_base, set_base, sideset_base)
        for base, init, (base_at, count_at) in zip(bases, prog[-3:], _PIN_FIELDS):
            if base is not None:
                first, states = Pin(base).number, list(enumerate(as_levels(init)))
                enable_bit = execctrl >> 30 & 1 if count_at == 29 else 0
                pinctrl |= first << base_at | len(states) + enable_bit << count_at
                levels = sum((state & 1) << at for at, state in states)
                outputs = sum((state >> 1) << at for at, state in states)
                control.take_pins(first, len(states), levels, outputs)
        execctrl |= Pin(jmp_pin).number << 24
        control.configure(prog[1 + control.block.number], divider, execctrl, shiftctrl, pinctrl)

    def active(self, value: "Any" = None) -> bool:
        called()
        if value is not None:
            self._control.enable(bool(value))
        return self._control.running

    def restart(self) -> None:
        called()
        self._control.restart()

    def exec(self, instruction: "int | str") -> None:
        called()
        if isinstance(instruction, str):
            _, execctrl, _, _, _, pinctrl = self._control.machine.registers
            instruction = asm_pio_encode(instruction, pinctrl >> 29, bool(execctrl >> 30 & 1))
        self._control.execute(instruction)

    def put(self, value: "Any", shift: int = 0) -> None:
        called()
        words = [value] if isinstance(value, int) else memoryview(value)
        self._control.feed(word << shift for word in words)

    def get(self, buf: "Any" = None, shift: int = 0) -> "Any":
        called()
        if buf is None:
            return self._control.take() >> shift
        mask = (1 << 8 * memoryview(buf).itemsize) - 1
        for at in range(len(buf)):
            buf[at] = self._control.take() >> shift & mask
        return buf

    def irq(self, handler: "Any" = None, trigger: int = 1, hard: bool = False) -> None:
        board, control = called(), self._control
        control.block.handlers.pop(control.index, None)
        if handler:
            control.block.handlers[control.index] = lambda: board.schedule(handler, self)

    def rx_fifo(self) -> int:
        called(hardware=False)
        return len(self._control.machine.received)

    def tx_fifo(self) -> int:
        called(hardware=False)
        return len(self._control.machine.fifo)


def bootsel_button() -> int:
    return 0


def _address(place: "Any") -> int:
    if isinstance(place, StateMachine):
        return place.fifo_address
    return place if isinstance(place, int) else current().dma.address_of(place)


class DMA:
    def __init__(self) -> None:
        for number, channel in enumerate(called().dma.channels):
            if not channel.claimed:
                channel.claimed = True
                self.channel = number
                return
        raise OSError(16)  # EBUSY, which MicroPython's errno does not name

    def _open(self, call: "Callable[[], Mcu]" = called) -> "Any":
        if self.channel == 0xFF:
            raise ValueError("channel closed")
        return call().dma.channels[self.channel]

    read = property(
        lambda self: self._open(polled).read,
        lambda self, to: setattr(self._open(), "read", _address(to)),
    )
    write = property(
        lambda self: self._open().write,
        lambda self, to: setattr(self._open(), "write", _address(to)),
    )
    count = property(
        lambda self: self._open().left, lambda self, to: setattr(self._open(), "count", to)
    )
    ctrl = property(lambda self: self._polled().ctrl, lambda self, to: self._open().control(to))

    def _polled(self) -> "Any":
        channel = self._open(polled)
        note_poll(current(), channel)
        return channel

    def pack_ctrl(self, **fields: int) -> int:
        chosen = {"enable": 1, "size": 2, "inc_read": 1, "inc_write": 1, "irq_quiet": 1}
        chosen["treq_sel"] = 0x3F
        chosen.update(fields)
        board = current()
        layout = board.dma.layout
        # Before 1.26 the default `chain_to` goes where the RP2040 has it, on either chip.
        word: int = self.channel << (layout["chain_to"][0] if board.profile.release >= 26 else 11)
        for name, value in chosen.items():
            if name not in layout:
                raise TypeError
            at, bits = layout[name]
            if value >> bits:
                raise ValueError("bad field value")
            word = word & ~((1 << bits) - 1 << at) | value << at
        return word

    def config(self, *, trigger: bool = False, **registers: "Any") -> None:
        for name in ("read", "write", "count", "ctrl"):
            if (value := registers.pop(name, None)) is not None:
                setattr(self, name, value)
        if registers:
            raise TypeError("extra keyword arguments given")
        if trigger:
            self.active(1)

    def active(self, value: "int | None" = None) -> bool:
        channel = self._open()
        if value:
            channel.start()
        elif value is not None:
            channel.abort()
        else:
            note_poll(current(), channel)
        return bool(channel.left)

    def close(self) -> None:
        """As before 1.27, this does not stop the channel."""
        if self.channel != 0xFF:
            self._open().claimed = False
            self.channel = 0xFF
