"""PIO programs, assembled from the .pio files under drivers/, and what times and runs them."""

from ledchain._core import port

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Items
    from ledchain._seams.ports import Machine, Plan

_CLEAR_ISR, _SET_X, _IN_X_5 = 0xA0C3, 0xE020, 0x4025
#: Where an instruction has its extra cycles.
DELAY = 8


def cycles(ns: int, hz: int, divider: int = 1) -> int:
    """The fewest cycles of `hz / divider` that last `ns`."""
    return -(-ns * hz // (divider * 1_000_000_000))


def load_isr(value: int) -> "list[int]":
    """Instructions that leave a constant in ISR, five bits at a time."""
    words = [_CLEAR_ISR]
    for shift in range(25, -1, -5):
        words += (_SET_X | value >> shift & 31, _IN_X_5)
    return words


class PioLink:
    """A link on one state machine, which follows the system clock. A subclass supplies `_plan`."""

    name = "pio"
    _machine: "Machine | None" = None
    _hz = 0

    def __init__(self) -> None:
        self._clock_hz = port.pins().clock_hz
        self._ready()

    def _plan(self, hz: int) -> "Plan":
        raise NotImplementedError

    def _ready(self) -> "Machine":
        """The machine, made again if the system clock has changed, as its divider does not."""
        machine = self._machine
        if machine is None or self._clock_hz() != self._hz:
            hz = self._clock_hz()
            plan = self._plan(hz)
            self.rest()
            self.close()
            self._machine = machine = port.pio().Machine(plan)
            self._hz = hz
        return machine

    def _send(self, words: "Items") -> None:
        if not self._ready().send(words):
            self._send_afresh(words)

    def _send_afresh(self, words: "Items") -> None:
        """On a new machine: for when the script has taken a pin, or DMA has halted in mid-frame."""
        self.rest()
        self.close()
        if not self._ready().send(words):
            raise OSError("DMA halts as soon as it is started")

    def busy(self) -> bool:
        return self._machine is not None and self._machine.busy()

    def rest(self) -> None:
        """The hardware finishes whatever it was sent, so the pins come to rest by themselves."""
        while self.busy():
            pass

    def close(self) -> None:
        machine, self._machine = self._machine, None
        if machine:
            machine.close()
