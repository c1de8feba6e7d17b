"""What the four state machines of a PIO block share: its pins, its program and its flags."""

from ledchain_tools.doubles.chip.pads import Pads, PioPins

if False:
    from collections.abc import Callable


class Shared(PioPins):
    def __init__(self, pads: Pads) -> None:
        super().__init__(pads)
        self.memory = [0] * 32
        self.debug = self.flags = 0
        #: By flag, what the processor does when it is raised, after clearing it.
        self.handlers: dict[int, Callable[[], object]] = {}
        #: These wake the machines that are stalled until a flag is raised.
        self.awaiting_flag: list[Callable[[float], None]] = []
        #: Called with a machine's DREQ and the time, when its FIFO has room.
        self.on_request: Callable[[int, float], None] = lambda dreq, time: None

    def raise_flag(self, time: float, flag: int) -> None:
        if flag in self.handlers:
            self.handlers[flag]()
            return
        self.flags |= 1 << flag
        while self.awaiting_flag:
            self.awaiting_flag.pop()(time)

    def clear_flags(self, time: float, mask: int) -> None:
        self.flags &= ~mask
        self.pads.wake_awaiting(time)
