"""What the PIO links share: following the system clock."""

from ledchain._ports import port

if False:
    from typing import Any


class PioLink:
    """A subclass supplies `_plan(hz)`: the arguments of the port's Machine for that clock."""

    name = "pio"
    _plan: "Any"
    _machine: "Any" = None
    _hz = 0

    def __init__(self) -> None:
        self._clock_hz = port("pins").clock_hz
        self._ready()

    def _ready(self) -> "Any":
        """The machine, made again if the system clock has changed, as its divider does not."""
        if self._clock_hz() != self._hz:
            hz = self._clock_hz()
            plan = self._plan(hz)
            while self.busy():
                pass
            self.close()
            self._machine = port("pio").Machine(*plan)
            self._hz = hz
        return self._machine

    def busy(self) -> bool:
        return self._machine is not None and self._machine.busy()

    def close(self) -> None:
        machine, self._machine, self._hz = self._machine, None, 0
        if machine:
            machine.close()
