"""A PIO state machine fed by DMA, on MicroPython."""

import rp2
from machine import Pin, mem32
from micropython import const

if False:
    from collections.abc import Callable, Sequence
    from typing import Any

# Registers, from the start of a block.
_MACHINES = const(0xC8)
_CLEAR = const(0x3000)
# From the start of a machine's own registers, and their values after a reset.
_EXECCTRL = const(4)
_PINCTRL = const(20)
_EXECCTRL_RESET = const(0x1F000)
_PINCTRL_RESET = const(0x14000000)

_taken: "list[int]" = []
_claimed: "set[int]" = set()  # MicroPython keeps these until a soft reset, which stops them
_programs: "list[list[Any]]" = []  # block, program list, number of users


def refusal(pins: "Sequence[int]") -> "str | None":
    return "PIO reaches GPIO 0-31 only" if max(pins) > 31 else None


def _block_at(block: int) -> int:
    return 0x50200000 + (block << 20)


def _machine_at(number: int) -> int:
    return _block_at(number >> 2) + _MACHINES + 24 * (number & 3)


def _drop_program(entry: "list[Any]") -> None:
    entry[2] -= 1
    if not entry[2]:
        _programs.remove(entry)
        rp2.PIO(entry[0]).remove_program(entry[1])


def channel_control(dma: "Any", **fields: int) -> int:
    # On RP2350, 1.24 and 1.25 put wrong defaults in these three.
    fields.setdefault("chain_to", dma.channel)
    return int(dma.pack_ctrl(ring_size=0, ring_sel=0, **fields))


def close_channel(dma: "Any") -> None:
    # Before 1.27, close() leaves a channel running.
    dma.ctrl = channel_control(dma, enable=0)
    dma.active(0)
    dma.close()


class Machine:
    """`plan` is what `start` in mpy_pio_setup.py takes, from `code` on."""

    _dma: "Any"
    _number: int
    _program: "list[Any]"
    _pins: "list[tuple[int, int]]"  # each with its idle level
    _debug: int  # the address of FDEBUG
    _stall: int  # this machine's bit in it
    #: Whether the last buffer is still being read.
    feeding: "Callable[[], bool]"

    def __init__(self, *plan: "Any") -> None:
        from ledchain._ports.mpy_pio_setup import find, start

        start(self, find, *plan)

    def send(self, words: "Any") -> None:
        """Start on a buffer once the last is read. The caller keeps it alive and unchanged."""
        dma = self._dma
        while dma.active():
            pass
        dma.read = words
        dma.count = len(words)
        dma.active(1)
        mem32[self._debug] = self._stall

    def busy(self) -> bool:
        """Whether the program has yet to run out of words."""
        return self._dma.active() or not mem32[self._debug] & self._stall

    def close(self) -> None:
        number = self._number
        mem32[_block_at(number >> 2) + _CLEAR] = 1 << (number & 3)
        for pin, level in self._pins:
            Pin(pin, Pin.OUT, value=level)
        close_channel(self._dma)
        mem32[_machine_at(number) + _EXECCTRL] = _EXECCTRL_RESET
        mem32[_machine_at(number) + _PINCTRL] = _PINCTRL_RESET
        _taken.remove(number)
        _drop_program(self._program)
