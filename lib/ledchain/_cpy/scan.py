"""Two state machines in one block, each fed an endless loop."""

import microcontroller

from ledchain._cpy.pio import Machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Gpio, Items
    from ledchain._seams.ports import Plan

_LOOKS = 8


def gpio(pin: "Gpio") -> int:
    named = microcontroller.pin  # type: ignore[attr-defined]
    return next(n for n in range(48) if getattr(named, "GPIO%d" % n, None) is pin)


class Loop(Machine):
    """The runtime restarts each pass from an interrupt; if that is late, the program stalls."""

    def loop(self, words: "Items") -> None:
        if self._started:
            self.state.background_write(loop=words)
        else:
            self._begin(None, words)

    def intact(self) -> bool:
        """A late interrupt stalls it for a moment; a halted channel, for good."""
        for _ in range(_LOOKS):
            if not self.state.txstall:
                return True
            self.state.clear_txstall()
        return not self._started

    def pending(self) -> bool:
        return self.state.pending > 0

    def halt(self) -> None:
        self._had_halted = not self.intact()  # a stopped machine no longer tells
        self.state.stop()


def _try_pair(data_plan: "Plan", row_plan: "Plan") -> "tuple[Loop, Loop]":
    # rp2pio lets nobody pick a block, but refuses to split the users of one pin between blocks.
    # So the row machine also names the data machine's clock, as a pin that it never sets.
    clock, _, idle = data_plan["side"]
    rows = Loop(row_plan, first_set_pin=clock, initial_set_pin_state=idle & 1)
    try:
        return Loop(data_plan, exclusive_pin_use=False), rows
    except BaseException:
        rows.close()
        raise


def open_pair(data_plan: "Plan", row_plan: "Plan") -> "tuple[Loop, Loop]":
    """The row machine must have no SET pins."""
    fillers = []
    try:
        while True:
            try:
                return _try_pair(data_plan, row_plan)
            except OSError:  # fill the block that had room for only one, to reach the next
                from ledchain._cpy.leftovers import spare_machine

            if not (filler := spare_machine()):
                raise OSError(
                    "no PIO block has %d words and two state machines free"
                    % (len(data_plan["code"]) + len(row_plan["code"]))
                )
            fillers.append(filler)
    finally:
        for filler in fillers:
            filler.deinit()
