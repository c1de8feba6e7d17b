"""The shift registers of a panel module: chains side by side, on one clock, latch and enable."""

from collections.abc import Mapping, Sequence
from functools import partial

from ledchain_tools.models.base import NEVER, Listener, Model, ParallelInput, SerialInput
from ledchain_tools.models.shift import CHIPS, ShiftChain

#: Chips that have registers, each written with the latch high over so many clocks: those without
#: which it stays dark. Their datasheets were not to be had, so the times are the LD1018's.
WITH_REGISTERS = {
    "FM6124": (),
    "FM6126A": (11, 12),
    "FM6127": (11, 12),
    "ICN2038S": (),
    "MBI5124": (),
}
MODULE_CHIPS = (*CHIPS, *WITH_REGISTERS)

_LONGEST_DATA_LATCH = 3  # clocks
_WORD = 16
#: How many of the latest clocks `line` is sure to know.
REMEMBERED = 1 << 18
_FROM_DIGITS = bytes.maketrans(b"01", b"\0\1")


def limits_of(chip: str) -> str:
    """The chip whose table judges this one."""
    return chip if chip in CHIPS else "LD1018"


def resting(lines: Sequence[str], invert: bool) -> dict[str, int]:
    """The level of each role while nothing drives it, which leaves the module dark."""
    return {**dict.fromkeys(lines, 0), "clock": 0, "latch": 0, "enable": int(not invert)}


class ModuleChain(ShiftChain):
    """A mask has a byte for each clock, the newest lowest, and bit n of a byte is `lines[n]`.

    With `invert`, a 0 lights an LED, and a high enable pin the module.
    """

    _stride = 8

    def __init__(
        self,
        columns: int,
        lines: Sequence[str],
        *,
        chip: str = "LD1018",
        vdd: float = 5.0,
        seed: int | None = 1,
        sample_ns: float = 0.0,
        invert: bool = False,
    ) -> None:
        self.columns, self.lines = columns, lines
        self._wired = int.from_bytes(bytes([(1 << len(lines)) - 1]) * columns, "big")
        table = limits_of(chip)
        super().__init__(1, chip=table, vdd=vdd, seed=seed, sample_ns=sample_ns, invert=invert)
        self.chip = chip
        self.rest = resting(lines, invert)
        #: How many clocks there have been, and how many there had when `latched` was taken.
        self.clocks = self.latched_at = 0
        self._stream = bytearray()  # the data at the latest of them
        #: Each start-up write: the clocks under the latch, and the word on the first line.
        self.writes: list[tuple[int, int]] = []
        self._held = 0  # what was latched as the latch rose
        # A capture may have begun after they were made.
        self._unwritten = set(() if sample_ns else WITH_REGISTERS.get(chip, ()))
        if self._unwritten:
            cause = (
                f"the {chip} stays dark until its registers are written: tell the driver its chip"
            )
            self._missing = self._limit(
                "start-up writes missing", "LATCH", 0, 0, unit="", cause=cause
            )

    def start(self, time: float, levels: Mapping[str, int]) -> None:
        data = sum(levels.get(role, 0) << n for n, role in enumerate(self.lines))
        enable = levels.get("enable", self.invert) ^ self.invert
        super().start(time, {**levels, "data": data, "enable": enable})

    def listener(self, role: str) -> Listener:
        if role in self.lines:
            return partial(self._on_line, 1 << self.lines.index(role))
        if role == "enable" and self.invert:
            return lambda time, level: self._on_enable(time, 1 - level)
        return super().listener(role)

    def serial_input(self, low_ns: float, high_ns: float) -> SerialInput | None:
        if not self._takes_run(low_ns, high_ns):
            return None
        return lambda time, bits, count: self._run_in(
            time, f"{bits:0{count}b}".encode().translate(_FROM_DIGITS)
        )

    def parallel_input(self, low_ns: float, high_ns: float) -> ParallelInput | None:
        return self._run_in if self._takes_run(low_ns, high_ns) else None

    def line(self, clocks: int) -> int:
        """The mask of LEDs that were on in the register, after so many clocks."""
        end = len(self._stream) - self.clocks + clocks
        return int.from_bytes(self._stream[max(0, end - self.columns) : end], "big") ^ self._dark

    @property
    def takes_any_data(self) -> bool:
        """Whether the clock of the last run is known to be fine, whatever is sent with it."""
        return self._passed_clock != (0, 0) and self._reached.bit_count() == self._channels

    def repeat(self, values: bytes, ahead: bool) -> None:
        """The last `len(values)` clocks come again, with their latches, but with this data.

        With `ahead`, the lines have their levels for the next clock already. Nobody is told.
        """
        self._stream += bytes([self._data]) + values[:-1] if ahead else values
        self._data = values[-1]
        self.clocks += len(values)
        self.latched_at += len(values)
        self._register = self.line(self.clocks) ^ self._dark
        passing = self._latch and self.table.transparent
        self.latched = self._register if passing else self.line(self.latched_at) ^ self._dark
        self.lit = 0 if self._enable else self.latched ^ self._dark
        del self._stream[:-REMEMBERED]

    def inherit(self, old: Model) -> bool:
        chips = old.chips
        if not (isinstance(chips, ModuleChain) and super().inherit(old)):
            return False
        self._unwritten &= chips._unwritten
        return True

    def _power_up(self, clocks: int, seed: int | None) -> None:
        super()._power_up(self.columns, seed)
        self._dark &= self._wired
        self._register &= self._wired
        self.latched &= self._wired

    def _on_line(self, bit: int, time: float, level: int) -> None:
        self._on_data(time, self._data | bit if level else self._data & ~bit)

    def _on_clock(self, time: float, level: int) -> None:
        if level:
            self.clocks += 1
            self._stream.append(self._data)
        super()._on_clock(time, level)

    def _run_in(self, time: float, values: bytes) -> None:
        self._shift_in(time, int.from_bytes(values, "big"), len(values))
        self.clocks += len(values) - 1  # the first came as an edge
        self._stream += values[1:]

    def _clocks_among(self, mask: int, count: int) -> int:
        return count - mask.to_bytes(count, "big").count(0)

    def _on_latch(self, time: float, level: int) -> None:
        if level:
            self._held = self.latched
        elif self._open_clocks and self._enable and self._disabled <= self._latch_rose:
            self._end_dark_clocks()
        super()._on_latch(time, level)
        if level or self.table.transparent:
            self.latched_at = self.clocks
        del self._stream[:-REMEMBERED]

    def _on_enable(self, time: float, level: int) -> None:
        if level and not self.clocks:  # a pin that is set up low, and then high, shows no level
            self._enabled = NEVER
        super()._on_enable(time, level)

    def _end_dark_clocks(self) -> None:
        """With the outputs off, passing bits blip nothing. Enough of them make a command."""
        count = self._open_clocks
        if count > _LONGEST_DATA_LATCH:
            word = sum((self._register >> self._stride * n & 1) << n for n in range(_WORD))
            self.writes.append((count, word))
            self._unwritten.discard(count)
            if self.chip in WITH_REGISTERS:
                self.latched = self._held
        elif self.chip == "MBI5124":  # which any such clock upsets
            return
        self._open_clocks = 0

    def _note_frame(self, time: float) -> None:
        """A line of one bit plane is no frame."""

    def _update_light(self, time: float) -> None:
        if not self._unwritten:
            super()._update_light(time)
        elif self.enabled and self.clocks:
            self._missing.measure(time, len(self._unwritten))
