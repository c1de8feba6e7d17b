"""What `machine` has for sleeping and restarting, on every port."""

from ledchain_tools.doubles import called
from ledchain_tools.doubles.chip.power import DEEPSLEEP_RESET, doze, restart


def reset() -> None:
    restart("machine.reset()")


def soft_reset() -> None:
    restart("machine.soft_reset()")


def lightsleep(ms: "int | None" = None) -> None:
    doze("machine.lightsleep()", None if ms is None else ms * 1e6)


def deepsleep(ms: "int | None" = None) -> None:
    restart("machine.deepsleep()", DEEPSLEEP_RESET, None if ms is None else ms * 1e6)


class WDT:
    callback = None

    def __init__(self, id: int = 0, timeout: int = 5000) -> None:
        self._timeout_ns = timeout * 1e6
        self.feed()
        board = called()
        if "watchdog" in board.state:
            board.timers.remove(board.state["watchdog"])
        board.state["watchdog"] = self
        board.timers.append(self)

    def feed(self) -> None:
        self.due = called(hardware=False).now + self._timeout_ns

    def fire(self) -> None:
        self.due = float("inf")
        restart("the watchdog's reset")
