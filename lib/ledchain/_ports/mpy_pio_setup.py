"""Finds a free PIO state machine and memory on MicroPython, and starts a program there."""

from array import array

import rp2
from machine import Pin, mem32
from micropython import const

from ledchain._ports.mpy_pio import (
    Machine,
    _block_at,
    _claimed,
    _drop_program,
    _machine_at,
    _programs,
    _taken,
    channel_control,
)

if False:
    from collections.abc import Callable, Sequence
    from typing import Any

    Group = tuple[int, int, int] | None  # first pin, number of pins, their idle levels

# Registers, from the start of a block and from the start of a machine's own.
_FDEBUG = const(0x08)
_TXF = const(0x10)
_GPIOBASE = const(0x168)
_SET = const(0x2000)
_CLEAR = const(0x3000)
_EXECCTRL = const(4)
_SHIFTCTRL = const(8)
_INSTR = const(16)
_PINCTRL = const(20)
_EXECCTRL_RESET = const(0x1F000)
_PINCTRL_RESET = const(0x14000000)
# Two unused EXECCTRL fields mark our machines, so that they are known after a soft reset.
_MARK = const(0xA8000B)
_MARK_MASK = const(0xF8000F)


def _is_free(number: int, thorough: bool) -> bool:
    block = number >> 2
    if number in _taken or (hasattr(rp2.PIO, "gpio_base") and mem32[_block_at(block) + _GPIOBASE]):
        return False
    control = mem32[_machine_at(number) + _EXECCTRL]
    if control & _MARK_MASK == _MARK:
        return True
    if mem32[_block_at(block)] >> (number & 3) & 1:
        return False
    if control == _EXECCTRL_RESET and mem32[_machine_at(number) + _PINCTRL] == _PINCTRL_RESET:
        return True
    if thorough:
        from ledchain._ports.mpy_pio_stale import is_unloaded

        return is_unloaded(block, control >> 12 & 31)
    return False


def add_program(block: int, code: "Sequence[int]") -> "Any":
    """The program list, whose item `1 + block` is the offset; None when it does not fit."""
    program: Any = [array("H", code), -1, -1, -1, 0, 0, None, None, None]
    try:
        try:
            rp2.PIO(block).add_program(program)
        except (TypeError, ValueError):
            # Before 1.26 the list has one offset fewer, and none for a third block.
            if block > 1:
                return None
            del program[3]
            rp2.PIO(block).add_program(program)
    except OSError:
        return None
    return program


def _share_program(block: int, code: "Sequence[int]") -> "list[Any] | None":
    for entry in _programs:
        if entry[0] == block and list(entry[1][0]) == list(code):
            entry[2] += 1
            return entry
    program = add_program(block, code)
    if program is None:
        return None
    _programs.append([block, program, 1])
    return _programs[-1]


def _survey() -> int:
    """The number of machines, once any scan from before a soft reset has been stopped."""
    try:
        rp2.PIO(2)
        count = 12
    except ValueError:
        count = 8
    for number in range(count):
        control = _machine_at(number) + _EXECCTRL
        # A scan's machines also name GPIO 31 as their jump pin.
        if number not in _taken and mem32[control] & 0x1FF8000F == 0x1F000000 | _MARK:
            from ledchain._ports.mpy_scan_stale import stop

            stop(number)
    return count


def find(code: "Sequence[int]") -> "tuple[int, list[Any]]":
    """A claimed machine, and the program in its block."""
    count = _survey()
    lack = "no PIO state machine is free"
    for thorough in (False, True):
        # From the top of each block down: other code tends to take the low numbers.
        for number in (turn ^ 3 for turn in range(count)):
            if not _is_free(number, thorough):
                continue
            entry = _share_program(number >> 2, code)
            if entry is None:
                lack = "no PIO block with a free state machine has %d words free" % len(code)
                continue
            try:
                rp2.StateMachine(number)  # type: ignore[call-arg]
                _claimed.add(number)
                return number, entry
            except ValueError:  # C code, such as the wifi driver, holds it
                _drop_program(entry)
    raise OSError(lack)


def open_channel() -> "Any":
    try:
        return rp2.DMA()
    except OSError:
        raise OSError("no DMA channel is free")


def start(
    machine: Machine,
    place: "Callable[[Sequence[int]], tuple[int, Any]]",
    code: "Sequence[int]",
    divider: int,
    setup: "Sequence[int]",
    out: "Group" = None,
    side: "Group" = None,
    set: "Group" = None,
    word_bits: int = 8,
    lsb_first: bool = False,
) -> None:
    """Run `code`, wrapping at its end, at the system clock over `divider`.

    `setup` is run once first. Words of `word_bits` are pulled as they are needed.
    `place` gives the number of a state machine, and the program in its block.
    """
    machine._dma = dma = open_channel()
    try:
        number, machine._program = place(code)
    except BaseException:
        dma.close()
        raise
    _taken.append(number)
    machine._number = number
    block, index = number >> 2, number & 3
    base, own = _block_at(block), _machine_at(number)
    offset = machine._program[1][1 + block]
    machine._debug = base + _FDEBUG
    machine._stall = 1 << 24 + index
    machine._pins = [
        (group[0] + at, group[2] >> at & 1)
        for group in (out, side, set)
        if group
        for at in range(group[1])
    ]

    mem32[base + _CLEAR] = 1 << index
    mem32[own] = divider << 16
    mem32[own + _EXECCTRL] = _MARK | (offset + len(code) - 1) << 12 | offset << 7
    shifting = 1 << 17 | lsb_first << 19 | (word_bits & 31) << 25
    mem32[own + _SHIFTCTRL] = shifting
    mem32[own + _SHIFTCTRL] = shifting | 1 << 30  # joining the FIFOs also empties them
    mem32[base + _SET] = 0x110 << index  # restart the machine and its divider
    for pin, level in machine._pins:
        mem32[own + _PINCTRL] = 1 << 26 | pin << 5
        mem32[own + _INSTR] = 0xE000 | level  # set pins, level
        mem32[own + _INSTR] = 0xE081  # set pindirs, 1
        Pin(pin, Pin.ALT, alt=6 + block)
    for word in setup:
        mem32[own + _INSTR] = word
    mem32[own + _INSTR] = offset  # jmp
    mem32[own + _PINCTRL] = sum(
        group[0] << first | group[1] << count
        for group, first, count in ((out, 0, 20), (set, 5, 26), (side, 10, 29))
        if group
    )
    mem32[base + _SET] = 1 << index

    dma.write = base + _TXF + 4 * index
    dma.ctrl = channel_control(dma, size=word_bits >> 4, inc_write=0, treq_sel=8 * block + index)
    machine.feeding = dma.active
