"""The LD1071's commands, sent so that no exception leaves the chips in the middle of one."""

from ledchain._ld1071 import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    from ledchain._seams import Table
    from ledchain._seams.chains import Ld1071Link

    Result = TypeVar("Result")

_RESET, _CONFIGURE = 0x0001, 0x0034  # LD1071 1.0, "Command Table"


class Commands:
    """`configuration` is what each chip's register should hold, nearest first."""

    #: While the chips may be in mid-command: the frame to show once they have been reset.
    owed: "Table | None" = None

    def __init__(self, link: "Ld1071Link", configuration: "list[int]") -> None:
        self.link, self.configuration, self.chips = link, configuration, len(configuration)
        link.on_break = self.restart

    def exchange(self, work: "Callable[[], Result]") -> "Result":
        """Call `work`. If it is stopped midway, start the chips afresh, as they were."""
        if self.owed:
            self.restart()
        self.owed = self.link.shown
        try:
            result = work()
        except BaseException:
            self.restart()
            raise
        self.owed = None
        return result

    def restart(self) -> None:
        """Reset the chips, and give them their configuration and picture."""
        link = self.link
        self.owed = frame = self.owed or link.shown
        link.rest()
        self.command(_RESET)
        self.configure()
        link.send(frame)
        link.rest()
        self.owed = None

    def command(self, command: int) -> None:
        self.link.shift([command] * (self.chips - 1), 0)
        self.link.shift([command], 1)

    def configure(self, words: "list[int] | None" = None) -> None:
        self.command(_CONFIGURE)
        self.link.shift((words or self.configuration)[::-1], 0)
        self.link.pulse()

    def send_dark(self) -> None:
        self.link.rest()
        self.link.send(Frame(self.chips).words)
