"""Two state machines in one block, each fed an endless loop by DMA.

A soft reset stops the machines that Python has claimed, wherever they are in their programs. So
only the data machine is claimed: the row machine ends its pulse, and then waits for it, dark.
"""

from array import array

from micropython import const
from uctypes import addressof

from ledchain._mpy import pio

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Items
    from ledchain._seams.ports import Plan

_CH0_AL3_READ_ADDR_TRIG = const(0x5000003C)
_DMA_CHANNEL_BYTES = const(64)


def gpio(pin: int) -> int:
    return pin


class Loop(pio.Machine):
    """After each pass, a second DMA channel restarts the first on the buffer named in `_next`."""

    def __init__(self, plan: "Plan", number: int) -> None:
        self._next = array("I", [0])
        self._address = self._size = 0
        self._word_bytes = plan.get("word_bits", 8) >> 3
        self._pending = False
        self._restarter = restarter = pio.open_channel()
        try:
            super().__init__(plan, number, chain_to=restarter.channel)
        except BaseException:
            restarter.close()
            raise
        restarter.read = self._next
        restarter.write = _CH0_AL3_READ_ADDR_TRIG + _DMA_CHANNEL_BYTES * self._dma.channel
        restarter.count = 1
        restarter.ctrl = pio.channel_control(restarter, inc_read=0, inc_write=0)

    def loop(self, words: "Items") -> None:
        self._next[0] = self._address = addressof(words)
        self._pending = True
        if not self._size:
            size = len(words) * (1 if isinstance(words, bytearray) else self._word_bytes)
            self._dma.count = size // self._word_bytes
            self._restarter.active(1)
            self._size = size

    def pending(self) -> bool:
        if self._pending and 0 <= self._dma.read - self._address < self._size:
            self._pending = False
        return self._pending

    def intact(self) -> bool:
        registers, function = pio.mem32, self._function
        for route in self._routes:
            if registers[route] & 31 != function:
                return False
        # The channel rests for a few cycles between passes, so it is asked twice.
        return self._dma.ctrl == self._at_work or not self._size or self.feeding()

    def close(self) -> None:
        pio.stopped(self._restarter).close()
        super().close()


def _choose(block: int) -> "tuple[int, int] | None":
    """A data machine, now claimed, and a row machine that has never been."""
    numbers = range(4 * block + 3, 4 * block - 1, -1)
    # The wifi driver takes the first unclaimed machine of the last block with room.
    for rows in [number for number in numbers if number & 3 or not block]:
        if rows in pio.claimed or not pio.is_free(rows, False):
            continue
        others = [number for number in numbers if number != rows]
        for data in sorted(others, key=lambda number: (number not in pio.claimed, -number)):
            if pio.is_free(data, True) and pio.claim(data):
                return data, rows
    return None


def open_pair(data_plan: "Plan", row_plan: "Plan") -> "tuple[Loop, Loop]":
    pio.clear_leftovers()
    # Others' machines, wifi's too, may have pins in the gaps: try their blocks last.
    theirs = [pio.block_of(pin) for plan in (data_plan, row_plan) for pin in plan.get("gaps", ())]
    for block in sorted(range(pio.MACHINES >> 2), key=lambda block: (block in theirs, block)):
        if pio.clashes(block, data_plan) or pio.clashes(block, row_plan):
            continue
        programs = []
        try:
            try:
                for plan in (data_plan, row_plan):
                    programs.append(pio.share_program(block, plan["code"]))
            except OSError:
                continue
            if numbers := _choose(block):
                rows = Loop(row_plan, numbers[1])
                try:
                    return Loop(data_plan, numbers[0]), rows
                except BaseException:
                    rows.close()
                    raise
        finally:  # the machines have their own shares
            for program in programs:
                program.drop()
    raise OSError(
        "no PIO block has %d words and two state machines free, one unused since the last reset"
        % (len(data_plan["code"]) + len(row_plan["code"]))
    )
