"""Single-wire pixels from the runtime's own sender, which blocks and adds no reset gap."""

from ledchain._ports import port
from ledchain._transports.rz_timing import allows

if False:
    from typing import Any

    from ledchain._transports.rz_timing import Timing

_RMT_HZ = 40_000_000
_RMT_STEP_NS = 25


class RzBitbang:
    name = "bitbang"
    within_datasheet = False

    def __init__(self, pin: "Any", size: int, timing: "Timing") -> None:
        self.frame = bytearray(size)
        self._gap_us = timing.reset * 103 // 100_000 + 1
        self._sleep_us = port("pins").sleep_us
        self._gap_owed = True  # the pin may have been high until now
        zero, one, period = self._aim(timing)
        self._line = port("bitstream").Line(pin, (zero, period - zero, one, period - one))

    def _aim(self, timing: "Timing") -> "tuple[int, ...]":
        return tuple(timing.aim)

    def send(self) -> None:
        # The gap is slept, not read from a clock, so no tick wrap or long idle can shorten it.
        if self._gap_owed:
            self._sleep_us(self._gap_us)
        self._gap_owed = True
        self._line.write(self.frame)
        self._sleep_us(self._gap_us)
        self._gap_owed = False

    def busy(self) -> bool:
        return False

    def close(self) -> None:
        self._line.close()


class RzRmt(RzBitbang):
    name = "rmt"

    @property
    def within_datasheet(self) -> bool:  # type: ignore[override]
        """A script can take RMT away from `machine.bitstream` at any time."""
        return bool(port("bitstream").has_rmt())

    def _aim(self, timing: "Timing") -> "tuple[int, ...]":
        steps = [(ns + _RMT_STEP_NS // 2) // _RMT_STEP_NS for ns in timing.aim]
        if not allows(timing, _RMT_HZ, *steps):
            raise ValueError("RMT's steps of 25 ns cannot keep the pulses in the table")
        return tuple(count * _RMT_STEP_NS for count in steps)
