"""A PIO state machine fed by DMA. Registers and fields have the RP2040 datasheet's names."""

from array import array

import rp2
from micropython import const

from ledchain._mpy import Pin, machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, TypeAlias

    from ledchain._seams import Items
    from ledchain._seams.ports import Plan

    Dma: TypeAlias = Any  # the stubs lack a channel's registers

# Adding one of these to a register's address sets or clears just the bits that are written.
_SET = const(0x2000)
_CLEAR = const(0x3000)

# A block's registers, and their fields.
_PIO0_BASE = const(0x50200000)
_CTRL = const(0)
_SM_RESTART = const(1 << 4)
_CLKDIV_RESTART = const(1 << 8)
_FDEBUG = const(0x08)
_TXSTALL = const(1 << 24)
_TXF0 = const(0x10)
_SM0_CLKDIV = const(0xC8)
_GPIOBASE = const(0x168)

# A machine's own registers, and their fields.
_CLKDIV = const(0)
_INT = const(16)
_EXECCTRL = const(4)
_STATUS_N = const(0)
_WRAP_BOTTOM = const(7)
_WRAP_TOP = const(12)
_OUT_EN_SEL = const(19)
_SHIFTCTRL = const(8)
_AUTOPULL = const(1 << 17)
_OUT_SHIFTDIR = const(19)
_PULL_THRESH = const(25)
_FJOIN_TX = const(1 << 30)
_INSTR = const(16)
_PINCTRL = const(20)
_OUT_BASE = const(0)
_SET_BASE = const(5)
_SIDESET_BASE = const(10)
_OUT_COUNT = const(20)
_SET_COUNT = const(26)
_SIDESET_COUNT = const(29)
_EXECCTRL_RESET = const(31 << _WRAP_TOP)
_PINCTRL_RESET = const(5 << _SET_COUNT)

# Fields that our programs do not use mark our machines, so that they are known after a soft reset.
_MARK = const(21 << _OUT_EN_SEL | 11 << _STATUS_N)
_MARK_MASK = const(31 << _OUT_EN_SEL | 15 << _STATUS_N)

_SET_PINS = const(0xE000)
_SET_PINDIRS = const(0xE080)
_FUNCSEL_PIO0 = const(6)

mem32 = machine.mem32

# The RP2350 has a third block, and moves GPIO0_CTRL and a DMA channel's BUSY bit.
try:
    rp2.PIO(2)
    MACHINES, _GPIO0_CTRL, _BUSY = 12, 0x40028004, 1 << 26
except ValueError:
    MACHINES, _GPIO0_CTRL, _BUSY = 8, 0x40014004, 1 << 24

#: The machines that Python has claimed. It keeps them until a soft reset, which stops them.
claimed: "set[int]" = set()
#: Our machines, each with its pins and their idle levels, and its gaps.
_taken: "dict[int, tuple[list[tuple[int, int]], Sequence[int]]]" = {}
_programs: "list[Program]" = []


def refusal(pins: "Sequence[int]") -> "str | None":
    return "PIO reaches GPIO 0-31 only" if max(pins) > 31 else None


def _block_at(block: int) -> int:
    return _PIO0_BASE + (block << 20)


def _machine_at(number: int) -> int:
    return _block_at(number >> 2) + _SM0_CLKDIV + 24 * (number & 3)


class Program:
    """Words in a block's memory, which like machines share. OSError if they do not fit."""

    def __init__(self, block: int, code: "list[int]") -> None:
        self.block, self.code, self.users = block, code, 1
        # MicroPython's own form of a program: its words, an offset for each block, and settings.
        listing: Any = [array("H", code), -1, -1, -1, 0, 0, None, None, None]
        try:
            rp2.PIO(block).add_program(listing)
        except (TypeError, ValueError):
            # Before 1.26 the list has one offset fewer, and none for a third block.
            if block > 1:
                raise OSError
            del listing[3]
            rp2.PIO(block).add_program(listing)
        self._listing = listing
        self.offset: int = listing[1 + block]
        _programs.append(self)

    def drop(self) -> None:
        self.users -= 1
        if not self.users:
            _programs.remove(self)
            rp2.PIO(self.block).remove_program(self._listing)


def share_program(block: int, code: "list[int]") -> Program:
    for program in _programs:
        if program.block == block and program.code == code:
            program.users += 1
            return program
    return Program(block, code)


def _leftovers() -> "Any":
    from ledchain._mpy import leftovers

    return leftovers


def is_free(number: int, thorough: bool) -> bool:
    """If `thorough`, a stopped machine is free when its program went with a soft reset."""
    block = number >> 2
    base, own = _block_at(block), _machine_at(number)
    if number in _taken or mem32[base + _CTRL] >> (number & 3) & 1:
        return False
    if hasattr(rp2.PIO, "gpio_base") and mem32[base + _GPIOBASE]:
        return False
    if mem32[own + _EXECCTRL] == _EXECCTRL_RESET and mem32[own + _PINCTRL] == _PINCTRL_RESET:
        return True
    return thorough and _leftovers().free_if_unloaded(number, MACHINES, Program)


def claim(number: int) -> bool:
    try:
        rp2.StateMachine(number)  # type: ignore[call-arg]
    except ValueError:  # C code, such as the wifi driver, holds it
        return False
    claimed.add(number)
    return True


def clear_leftovers() -> None:
    """Free the machines that were ours before a soft reset. They have stopped, or stalled dark."""
    for number in range(MACHINES):
        if mem32[_machine_at(number) + _EXECCTRL] & _MARK_MASK == _MARK and number not in _taken:
            _leftovers().free(number, MACHINES)


def _pins_of(plan: "Plan") -> "list[tuple[int, int]]":
    """Each with its idle level."""
    pins, gaps = [], plan.get("gaps", ())
    for group in (plan.get("out"), plan.get("side"), plan.get("set")):
        first, count, levels = group or (0, 0, 0)
        pins += [(first + at, levels >> at & 1) for at in range(count) if first + at not in gaps]
        gaps = ()  # only OUT has any
    return pins


def block_of(pin: int) -> int:
    """The block that has a pin; any other number if none has."""
    return int(mem32[_GPIO0_CTRL + 8 * pin] & 31) - _FUNCSEL_PIO0


def clashes(block: int, plan: "Plan") -> bool:
    """A block's machines share one output register, so none may have a pin in another's gaps."""
    gaps = plan.get("gaps", ())
    for number, (their_pins, their_gaps) in _taken.items():
        if number >> 2 == block and (gaps or their_gaps):
            ours = [pin in their_gaps for pin, _ in _pins_of(plan)]
            if any(ours) or any(pin in gaps for pin, _ in their_pins):
                return True
    return False


def _find(plan: "Plan") -> "tuple[int, Program]":
    """A claimed machine, and the program in its block."""
    clear_leftovers()
    code, lack = plan["code"], "no PIO state machine is free"
    for thorough in (False, True):
        for turn in range(MACHINES):
            number = turn ^ 3  # from the top of each block: other code tends to take the low ones
            if clashes(number >> 2, plan) or not is_free(number, thorough):
                continue
            try:
                program = share_program(number >> 2, code)
            except OSError:
                lack = "no PIO block with a free state machine has %d words free" % len(code)
                continue
            if claim(number):
                return number, program
            program.drop()
    raise OSError(lack)


def open_channel() -> "Dma":
    try:
        return stopped(rp2.DMA())
    except OSError:
        raise OSError("no DMA channel is free")


def channel_control(dma: "Dma", **fields: int) -> int:
    # On RP2350, 1.24 and 1.25 put wrong defaults in these three.
    fields.setdefault("chain_to", dma.channel)
    return int(dma.pack_ctrl(ring_size=0, ring_sel=0, **fields))


def stopped(dma: "Dma") -> "Dma":
    """Before 1.27, neither close() nor a soft reset stops a channel. Ones clear its errors."""
    dma.ctrl = channel_control(dma, enable=0, read_err=1, write_err=1)
    dma.active(0)
    return dma


class Machine:
    """Runs a plan on any free machine, or as one of a scan on the one with that `number`."""

    def __init__(self, plan: "Plan", number: "int | None" = None, **feeding: int) -> None:
        """`feeding` are further fields for the DMA channel."""
        self._dma = dma = open_channel()
        try:
            if number is None:
                number, self._program = _find(plan)
            else:
                self._program = share_program(number >> 2, plan["code"])
        except BaseException:
            dma.close()
            raise
        self._pins = _pins_of(plan)
        _taken[number] = self._pins, plan.get("gaps", ())
        self._number = number
        block, index = number >> 2, number & 3
        self._debug, self._stall = _block_at(block) + _FDEBUG, _TXSTALL << index
        self._function = _FUNCSEL_PIO0 + block
        self._start(plan)
        self._routes = [_GPIO0_CTRL + 8 * pin for pin, _ in self._pins]
        dma.write = _block_at(block) + _TXF0 + 4 * index
        feeding.update(size=plan.get("word_bits", 8) >> 4, inc_write=0, treq_sel=8 * block + index)
        dma.ctrl = self._at_rest = channel_control(dma, **feeding)
        # A channel that a bus error has halted reads as neither of these.
        self._at_work = self._at_rest | _BUSY

    def _start(self, plan: "Plan") -> None:
        block, bit = self._number >> 2, 1 << (self._number & 3)
        base, own, offset = _block_at(block), _machine_at(self._number), self._program.offset
        pin_control = 0
        for group, first_at, count_at in (
            (plan.get("out"), _OUT_BASE, _OUT_COUNT),
            (plan.get("side"), _SIDESET_BASE, _SIDESET_COUNT),
            (plan.get("set"), _SET_BASE, _SET_COUNT),
        ):
            if group:
                pin_control |= group[0] << first_at | group[1] << count_at

        mem32[own + _CLKDIV] = plan["divider"] << _INT
        last = offset + len(plan["code"]) - 1
        mem32[own + _EXECCTRL] = _MARK | last << _WRAP_TOP | offset << _WRAP_BOTTOM
        shifting = _AUTOPULL | plan.get("lsb_first", False) << _OUT_SHIFTDIR
        shifting |= (plan.get("word_bits", 8) & 31) << _PULL_THRESH
        mem32[own + _SHIFTCTRL] = shifting
        mem32[own + _SHIFTCTRL] = shifting | _FJOIN_TX  # joining the FIFOs also empties them
        mem32[base + _CTRL + _SET] = (_SM_RESTART | _CLKDIV_RESTART) * bit
        instruction = own + _INSTR
        for pin, level in self._pins:
            mem32[own + _PINCTRL] = 1 << _SET_COUNT | pin << _SET_BASE
            mem32[instruction] = _SET_PINS | level
            mem32[instruction] = _SET_PINDIRS | 1
            Pin(pin, Pin.ALT, alt=self._function)
        for word in plan["setup"]:
            mem32[instruction] = word
        mem32[instruction] = offset  # jmp
        mem32[own + _PINCTRL] = pin_control
        mem32[base + _CTRL + _SET] = bit

    def feeding(self) -> bool:
        return self._dma.ctrl == self._at_work  # type: ignore[no-any-return]

    def send(self, words: "Items") -> bool:
        # With any more local names, MicroPython would borrow heap for each call, at 25 us a time.
        dma = self._dma
        while dma.ctrl != self._at_rest:
            if dma.ctrl | _BUSY != self._at_work:
                return False
        for route in self._routes:
            if mem32[route] & 31 != self._function:
                return False
        dma.read = words
        dma.count = len(words)
        dma.active(1)
        mem32[self._debug] = self._stall
        return True

    def busy(self) -> bool:
        return self._dma.ctrl == self._at_work or not mem32[self._debug] & self._stall

    def halt(self) -> None:
        mem32[_block_at(self._number >> 2) + _CTRL + _CLEAR] = 1 << (self._number & 3)

    def close(self) -> None:
        self.halt()
        for pin, level in self._pins:
            Pin(pin, Pin.OUT, value=level)
        stopped(self._dma).close()
        own = _machine_at(self._number)
        mem32[own + _EXECCTRL] = _EXECCTRL_RESET
        mem32[own + _PINCTRL] = _PINCTRL_RESET
        del _taken[self._number]
        self._program.drop()
