"""Two state machines in one block, each fed an endless loop by DMA, on MicroPython.

A soft reset stops the machines that Python has claimed, wherever they are in their programs. So
only the data machine is claimed: the row machine ends its pulse, and then waits for it, dark.
"""

from array import array

import rp2
from machine import mem32
from micropython import const
from uctypes import addressof

from ledchain._ports import mpy_pio, mpy_pio_setup

if False:
    from collections.abc import Sequence
    from typing import Any

_EXECCTRL = const(4)
_SET = const(0x2000)
_CLEAR = const(0x3000)
_READ_ADDRESS_TRIGGER = const(0x5000003C)  # of DMA channel 0


def gpio(pin: int) -> int:
    return pin


class Loop(mpy_pio.Machine):
    """After each pass, a second DMA channel restarts the first on the buffer named in `_next`."""

    def __init__(self, number: int, plan: "Sequence[Any]") -> None:
        self._number = number
        self._next = array("I", [0])
        self._start = self._size = 0
        self._pending = False
        self._restarter = restarter = mpy_pio_setup.open_channel()
        try:
            mpy_pio_setup.start(self, self._place, *plan)
        except BaseException:
            restarter.close()
            raise
        mem32[mpy_pio._machine_at(number) + _EXECCTRL + _SET] = 31 << 24  # a scan's mark
        feeder = self._dma
        self._word_shift = size = plan[6] >> 4 if len(plan) > 6 else 0  # from `word_bits`
        feeder.ctrl = mpy_pio.channel_control(
            feeder,
            size=size,
            inc_write=0,
            treq_sel=8 * (number >> 2) + (number & 3),
            chain_to=restarter.channel,
        )
        restarter.read = self._next
        restarter.write = _READ_ADDRESS_TRIGGER + 64 * feeder.channel
        restarter.count = 1
        restarter.ctrl = mpy_pio.channel_control(restarter, inc_read=0, inc_write=0)

    def _place(self, code: "Sequence[int]") -> "tuple[int, Any]":
        return self._number, mpy_pio_setup._share_program(self._number >> 2, code)

    def loop(self, words: "Any") -> None:
        """Repeat this buffer, from the end of the present pass. All are equally long."""
        self._next[0] = self._start = addressof(words)
        self._pending = True
        if not self._size:
            self._dma.count = len(words)
            self._restarter.active(1)
            self._size = len(words) << self._word_shift

    def pending(self) -> bool:
        """Whether the buffer before the last is still in use."""
        if self._pending and 0 <= self._dma.read - self._start < self._size:
            self._pending = False
        return self._pending

    def halt(self) -> None:
        mem32[mpy_pio._block_at(self._number >> 2) + _CLEAR] = 1 << (self._number & 3)

    def close(self) -> None:
        mpy_pio.close_channel(self._restarter)
        super().close()


def _claim(number: int) -> bool:
    try:
        rp2.StateMachine(number)  # type: ignore[call-arg]
    except ValueError:  # C code, such as the wifi driver, holds it
        return False
    mpy_pio._claimed.add(number)
    return True


def _choose(block: int) -> "tuple[int, int] | None":
    """A data machine, now claimed, and a row machine that has never been."""
    numbers = range(4 * block + 3, 4 * block - 1, -1)
    # The wifi driver takes the first unclaimed machine of the last block with room.
    for rows in [number for number in numbers if number & 3 or not block]:
        if rows in mpy_pio._claimed or not mpy_pio_setup._is_free(rows, False):
            continue
        others = [number for number in numbers if number != rows]
        for data in sorted(others, key=lambda number: (number not in mpy_pio._claimed, -number)):
            if mpy_pio_setup._is_free(data, True) and _claim(data):
                return data, rows
    return None


def open_pair(data_plan: "Sequence[Any]", row_plan: "Sequence[Any]") -> "tuple[Loop, Loop]":
    """The data machine and the row machine. A plan is the arguments of a Machine."""
    for block in range(mpy_pio_setup._survey() >> 2):
        programs = [mpy_pio_setup._share_program(block, plan[0]) for plan in (data_plan, row_plan)]
        try:
            numbers = all(programs) and _choose(block)
            if numbers:
                rows = Loop(numbers[1], row_plan)
                try:
                    return Loop(numbers[0], data_plan), rows
                except BaseException:
                    rows.close()
                    raise
        finally:  # the machines have their own shares
            for program in programs:
                if program:
                    mpy_pio._drop_program(program)
    raise OSError(
        "no PIO block has %d words and two state machines free, one unused since the last reset"
        % (len(data_plan[0]) + len(row_plan[0]))
    )
