"""Two state machines in one block, each fed an endless loop, on CircuitPython."""

from array import array

import microcontroller
import rp2pio

from ledchain._ports.cpy_pio import Machine

if False:
    from collections.abc import Sequence
    from typing import Any

_IDLE = array("H", [0xA042])  # nop


def gpio(pin: "Any") -> int:
    named = microcontroller.pin  # type: ignore[attr-defined]
    return next(n for n in range(48) if getattr(named, "GPIO%d" % n, None) is pin)


class Loop(Machine):
    """The runtime restarts each pass from an interrupt; if that is late, the program stalls."""

    def __init__(self, plan: "Sequence[Any]", **options: "Any") -> None:
        self._options = options
        super().__init__(*plan)

    def loop(self, words: "Any") -> None:
        """Repeat this buffer, from the end of the present pass. All are equally long."""
        self._write(None, words)

    def pending(self) -> bool:
        """Whether the buffer before the last is still in use."""
        return self._machine.pending > 0

    def halt(self) -> None:
        self._machine.stop()


def _try_pair(data_plan: "Sequence[Any]", row_plan: "Sequence[Any]") -> "tuple[Loop, Loop]":
    # rp2pio lets nobody pick a block, but refuses to split the users of one pin between blocks.
    # So the row machine also names the data machine's clock, as a pin that it never sets.
    clock, _, idle = data_plan[4]
    rows = Loop(row_plan, first_set_pin=clock, initial_set_pin_state=idle & 1)
    try:
        return Loop(data_plan, exclusive_pin_use=False), rows
    except BaseException:
        rows.close()
        raise


def open_pair(data_plan: "Sequence[Any]", row_plan: "Sequence[Any]") -> "tuple[Loop, Loop]":
    """The data machine and the row machine, which has no SET pins. A plan is as for a Machine."""
    fillers = []
    try:
        while True:
            try:
                return _try_pair(data_plan, row_plan)
            except OSError:  # fill the block that had room for only one, to reach the next
                fillers.append(rp2pio.StateMachine(_IDLE, 10_000))
    except RuntimeError:
        raise OSError(
            "no PIO block has %d words and two state machines free"
            % (len(data_plan[0]) + len(row_plan[0]))
        )
    finally:
        for filler in fillers:
            filler.deinit()
