"""On/off shift registers with a latch and an active-low enable: the LD1018 and its relatives."""

import random
from collections import deque
from collections.abc import Mapping
from typing import Any, NamedTuple

from ledchain_tools.models.base import (
    NEVER,
    Frame,
    Listener,
    Model,
    Picture,
    SerialInput,
    glow,
)
from ledchain_tools.models.clocked import RACE, Clocked


class Table(NamedTuple):
    """Times are the shortest allowed, in nanoseconds."""

    outputs: int
    clock_mhz: float
    clock_pulse: int
    data_setup: int
    data_hold: int
    latch_pulse: int
    latch_setup: int
    latch_hold: int
    enable_pulse: int
    dout_on_rise: bool = False
    transparent: bool = True


CHIPS = {  # at 5 V, from each datasheet's switching characteristics
    "LD1018": Table(16, 30, 10, 10, 10, 40, 10, 10, 60),
    "LD1016H": Table(16, 30, 10, 10, 10, 40, 10, 10, 60),
    "CS8818": Table(8, 25, 15, 20, 20, 15, 15, 20, 180, dout_on_rise=True),
    # Relatives, whose pulse, set-up and hold times are assumed: see docs/datasheets.md.
    "MBI5026": Table(16, 25, 20, 10, 10, 20, 20, 10, 200, dout_on_rise=True),
    "STP16CP05": Table(16, 30, 16, 10, 10, 20, 20, 10, 100, dout_on_rise=True),
    "74HC595": Table(8, 25, 20, 25, 5, 20, 20, 0, 40, dout_on_rise=True, transparent=False),
}
AT_3V3 = {
    "LD1018": CHIPS["LD1018"]._replace(latch_setup=40, enable_pulse=100),
    "CS8818": CHIPS["CS8818"]._replace(clock_mhz=20),
    "74HC595": CHIPS["74HC595"]._replace(clock_mhz=5),  # its rating at 2 V
}

_EYE_NS = 10e6  # an enable pin that repeats faster than this reads as a steady glow
_RECENT_FRAMES = 128


class ShiftChain(Clocked):
    """A chain that powers up with random contents. Bit n of a mask is channel n."""

    rest = {"data": 0, "clock": 0, "latch": 0, "enable": 1}  # noqa: RUF012
    latched: int
    _register: int
    _stride = 1  # the bits of a mask that one clock moves

    def __init__(
        self,
        chips: int,
        *,
        chip: str = "LD1018",
        vdd: float = 5.0,
        seed: int | None = 1,
        sample_ns: float = 0.0,
        invert: bool = False,
    ) -> None:
        """With `seed=None` the chips power up dark. With `invert`, a 0 lights a channel."""
        self.table = table = AT_3V3.get(chip, CHIPS[chip]) if vdd < 4.5 else CHIPS[chip]
        super().__init__(
            chip, sample_ns, table.clock_mhz, table.clock_pulse, table.data_setup, table.data_hold
        )
        self.invert = invert
        #: The newest frames, which are never forgotten.
        self.recent: deque[Frame] = deque(maxlen=_RECENT_FRAMES)
        self._power_up(chips * table.outputs, seed)
        self._latch = self._enable = 0
        self._dout = -1
        self.now = 0.0
        self._latch_rose = self._latch_fell = self._enabled = self._disabled = NEVER
        self._enable_period = self._enable_width = 0.0
        self._open_clocks = 0
        self._passed_clock = 0.0, 0.0

        limit = self._limit
        self._latch_pulse = limit(
            "latch pulse", "LATCH", table.latch_pulse, cause="the latch pulse needs a delay"
        )
        self._latch_setup = limit("latch set-up", "LATCH", table.latch_setup, cause=RACE)
        self._latch_hold = limit("latch hold", "LATCH", table.latch_hold, cause=RACE)
        self._clocks_open = limit(
            "clocks while latch is open",
            "LATCH",
            0,
            0,
            unit="clocks",
            cause="the latch is transparent, so passing bits blip the LEDs",
        )
        self._enable_pulse = limit(
            "enable pulse", "ENABLE", table.enable_pulse, cause="the lowest level is too brief"
        )

    def __len__(self) -> int:
        return self._channels

    @property
    def outputs(self) -> list[int]:
        """Whether each channel is latched on, whatever the enable pin does."""
        on = self.latched ^ self._dark
        return [on >> channel & 1 for channel in range(self._channels)]

    @property
    def duty(self) -> float:
        """The share of the time for which the outputs are enabled."""
        period = self._enable_period
        if 0 < period < _EYE_NS and self.now - self._enabled <= 2 * period:
            return self._enable_width / period
        return 1.0 - self._enable

    def start(self, time: float, levels: Mapping[str, int]) -> None:
        self._data, self._clock, self._latch = levels["data"], levels["clock"], levels["latch"]
        self._enable = levels.get("enable", 0)  # left unwired, it is tied to ground
        self.enabled = not self._enable
        self._update_light(time)
        self._update_dout(self._register)

    def listener(self, role: str) -> Listener:
        return {
            "data": self._on_data,
            "clock": self._on_clock,
            "latch": self._on_latch,
            "enable": self._on_enable,
        }[role]

    def serial_input(self, low_ns: float, high_ns: float) -> SerialInput | None:
        return self._shift_in if self._takes_run(low_ns, high_ns) else None

    def advance(self, time: float) -> None:
        self.now = time

    def picture(self) -> Picture:
        return [[glow(on * self.duty) for on in self.outputs]]

    def lights(self, frame: Frame) -> bool:
        return int.from_bytes(frame.data, "big") != self._dark

    def inject(self, fault: str, index: int) -> bool:
        """`cut` breaks the data line into chip `index`, whose input then reads low."""
        first = index * self.table.outputs * self._stride
        if fault != "cut" or not 0 <= first < self._channels:
            return False
        self._reached &= ~(1 << first)
        return True

    def inherit(self, old: Model) -> bool:
        chips = old.chips
        if not isinstance(chips, ShiftChain) or (chips.chip, len(chips)) != (self.chip, len(self)):
            return False
        self._register, self.latched = chips._register, chips.latched
        return True

    def _power_up(self, clocks: int, seed: int | None) -> None:
        self._channels = channels = clocks * self._stride
        self._reached = (1 << channels) - 1
        self._dark = self._reached * self.invert  # the bits that light nothing
        noise = random.Random(seed)
        self._register = self._dark if seed is None else noise.getrandbits(channels)
        self.latched = self._dark if seed is None else noise.getrandbits(channels)
        # A capture can begin in mid-frame: nothing is a frame until every bit has been seen.
        self._unseen = clocks if self.sample_ns else 0

    def _takes_run(self, low_ns: float, high_ns: float) -> bool:
        """Whether bits with this clock can break no limit, and all arrive."""
        if self._latch or self._unseen or self._reached.bit_count() < self._channels:
            return False
        if (low_ns, high_ns) != self._passed_clock:
            spans = (self._low, low_ns), (self._high, high_ns), (self._period, low_ns + high_ns)
            any_data = self._setup.allows(low_ns) and self._hold.allows(high_ns)
            if not (any_data and all(limit.has_passed(ns) for limit, ns in spans)):
                return False
            self._passed_clock = low_ns, high_ns
        return True

    def _shift_in(self, time: float, bits: int, count: int) -> None:
        """Only the first clock has spans of its own; the others are counted."""
        low, high = self._passed_clock
        count -= 1
        stride, later = self._stride, self._stride * count
        if self._clock:
            self._on_clock(time, 0)
        if bits >> later != self._data:
            self._on_data(time, bits >> later)
        self._on_clock(time + low, 1)
        if not count:
            return
        self._clock_fell = time + count * (low + high)
        self._clock_rose = self._clock_fell + low
        self._period.count += count
        self._low.count += count
        self._high.count += count
        if changes := (bits ^ bits >> stride) & (1 << later) - 1:
            moves = self._clocks_among(changes, count)
            self._setup.measure_many(time, low, moves)
            self._hold.measure_many(time, high, moves)
            since = ((changes & -changes).bit_length() - 1) // stride
            self._data = bits & (1 << stride) - 1
            self._data_moved = self._clock_fell - since * (low + high)
        shifted = self._register << later | bits & (1 << later) - 1
        self._register = shifted & self._reached
        self._update_dout(shifted >> (not self.table.dout_on_rise))

    def _clocks_among(self, mask: int, count: int) -> int:
        """How many of `count` clocks have any bit set."""
        return mask.bit_count()

    def _on_clock(self, time: float, level: int) -> None:
        if level and self._latch_fell >= self._clock_rose:
            self._latch_hold.measure(time, time - self._latch_fell)
        self._time_clock(time, level)
        if level:
            self._register = (self._register << self._stride | self._data) & self._reached
            if self._unseen:
                self._unseen -= 1
            if self._latch and self.table.transparent:
                self._open_clocks += 1
                self._take(time)
        if level == self.table.dout_on_rise:
            self._update_dout(self._register)

    def _on_latch(self, time: float, level: int) -> None:
        self._latch = level
        if level:
            self._latch_setup.measure(time, time - self._clock_rose)
            self._latch_rose = time
            self._take(time)
            if not self.table.transparent:  # many senders then leave the latch high
                self._note_frame(time)
            return
        self._latch_pulse.measure(time, time - self._latch_rose)
        self._clocks_open.measure(time, self._open_clocks)
        self._latch_fell, self._open_clocks = time, 0
        if self.table.transparent:
            self._note_frame(time)

    def _note_frame(self, time: float) -> None:
        if not self._unseen:
            self.frames.append(Frame(time, self.latched.to_bytes(self._channels // 8, "big")))
            self.recent.append(self.frames[-1])

    def _on_enable(self, time: float, level: int) -> None:
        self._enable, self.now = level, time
        if level:
            self._enable_pulse.measure(time, time - self._enabled)
            self._disabled = time
        else:
            if self._enabled != NEVER:
                self._enable_period = time - self._enabled
                self._enable_width = self._disabled - self._enabled
            self._enabled = time
        self.enabled = not level
        self.on_enable(time, not level)
        self._update_light(time)

    def _take(self, time: float) -> None:
        self.latched = self._register
        self._update_light(time)

    def _update_light(self, time: float) -> None:
        lit = 0 if self._enable else self.latched ^ self._dark
        if lit != self.lit:
            self.lit = lit
            self.on_light(time, lit)

    def _update_dout(self, register: int) -> None:
        level = register >> self._channels - 1 & 1
        if level != self._dout:
            self._dout = level
            self.on_dout(level)


def described(facts: Mapping[str, Any]) -> ShiftChain:
    """The chain that a constructor's facts describe."""
    return ShiftChain(facts["chips"], chip=facts["chip"], invert=facts.get("invert", False))


def wire(facts: Mapping[str, Any], pins: Mapping[str, int]) -> list[tuple[Model, dict[str, int]]]:
    """The model for one constructor call."""
    return [(described(facts), dict(pins))]
