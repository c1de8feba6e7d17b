"""rp2040py's instruction loop, kept away from the PIO blocks, which `ExactPio` steps."""

from functools import cached_property
from typing import Any

from rp2040py.simulator import Simulator


class Processor(Simulator):
    """The loop takes the list of blocks once, just before it first reads `stopped`.

    So the list is empty until then, which also makes the loop a third quicker.
    """

    def __init__(self, mcu: Any) -> None:
        super().__init__(rp2040=mcu)
        self._mcu = mcu
        self._blocks = mcu.pio
        self._pause = mcu.clock.create_alarm(lambda: setattr(self, "stopped", True))

    @cached_property
    def stopped(self) -> bool:  # type: ignore[override]
        self._mcu.pio = self._blocks
        return False

    def run_for(self, ns: float) -> None:
        self._pause.schedule(ns)
        while True:
            self._mcu.pio = ()
            del self.stopped
            self._execute_batch()
            if self.stopped:
                return
