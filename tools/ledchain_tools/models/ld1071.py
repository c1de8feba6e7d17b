"""A cascade of LD1071s at its pins: timing, STROBE framing, and the light that comes out."""

import struct
from collections.abc import Mapping
from math import floor
from typing import Any, NamedTuple

from ledchain_tools.models.base import NEVER, Frame, Listener, Model, Picture, glow
from ledchain_tools.models.clocked import RACE, TOO_FAST, Clocked
from ledchain_tools.models.ld1071_commands import AUTOMATIC, Decoder
from ledchain_tools.models.ld1071_counter import CYCLE, Counter
from ledchain_tools.models.panel import over


class Table(NamedTuple):
    """Times are the shortest allowed, in nanoseconds."""

    clock_mhz: float = 25
    clock_pulse: int = 20
    setup: int = 15
    hold: int = 15
    strobe_pulse: int = 40
    latch_setup: int = 20
    pwm_mhz: float = 25
    pwm_mhz_at_3v3: float = 20
    pwm_high: int = 40


CHIPS = {"LD1071": Table()}  # "Recommended Operating Conditions", and tglc

_EXTERNAL_PERIOD_NS = 125.0  # the datasheet's typical PWMCK
_STOPPED_NS = 1e6  # with no PWMCK rise for this long, an eye sees the outputs as they stand


class Ld1071Chain(Clocked):
    """A chain that powers up with random contents. Bit n of a mask is channel n.

    A frame's bytes are its 16-bit words in wire order, each with its high byte first.
    """

    rest = {"data": 0, "clock": 0, "strobe": 0, "pwm_clock": 1}  # noqa: RUF012

    def __init__(
        self,
        chips: int,
        *,
        chip: str = "LD1071",
        vdd: float = 5.0,
        bits: int = 14,
        late_read: bool = False,
        seed: int | None = 1,
        sample_ns: float = 0.0,
    ) -> None:
        """With `seed=None` the chips power up cleared.

        A reply's first bit is on DOUT before the first clock, as on page 13; with `late_read`,
        after that clock, as on page 21. A scan of `bits` bits gives a row that many counts.
        """
        self.table = table = CHIPS[chip]
        super().__init__(
            chip, sample_ns, table.clock_mhz, table.clock_pulse, table.setup, table.hold
        )
        self._chips = chips
        self._unwatched = self.on_light
        # One more comparator, at the full level of `bits` bits, tells when a row is enabled.
        self._full = {14: CYCLE - 1, 13: CYCLE - 3}.get(bits, (1 << bits) - 1 << 2)
        self._strobe = 0
        self._dout = -1
        self._now = 0.0
        self._strobe_rose = self._strobe_moved = self._pwm_rose = NEVER
        self._lead_in = 0.0  # from STROBE's rise to the first clock
        self._strobed_clocks = self._held_edges = 0
        self._wave_period = self._wave_due = 0.0

        pwm_mhz = table.pwm_mhz_at_3v3 if vdd < 4.5 else table.pwm_mhz
        limit = self._limit
        self._pulse = limit("strobe pulse", "STROBE", table.strobe_pulse, cause="it needs a delay")
        self._after_clock = limit("clock to strobe", "STROBE", table.setup, cause=RACE)
        self._before_clock = limit("strobe to clock", "STROBE", table.setup, cause=RACE)
        self._latch_setup = limit("Global Latch set-up", "STROBE", table.latch_setup, cause=RACE)
        self._pwm_period = limit("PWMCK period", "PWMCK", 1000 / pwm_mhz, cause=TOO_FAST)
        self._pwm_high = limit("PWMCK high", "PWMCK", table.pwm_high, cause=TOO_FAST)
        self._decoder = Decoder(chips, limit, seed, late_read=late_read)
        self._counter = Counter(self._update_light)

    def __len__(self) -> int:
        return 16 * self._chips

    @property
    def levels(self) -> list[int]:
        """Each channel's level, as of the last Global Latch."""
        return list(self._decoder.levels)

    @property
    def configuration(self) -> list[int]:
        """Each chip's configuration register, nearest the controller first."""
        return list(self._decoder.configuration)

    def start(self, time: float, levels: Mapping[str, int]) -> None:
        self._data, self._clock, self._strobe = levels["data"], levels["clock"], levels["strobe"]
        if self.sample_ns:
            self._decoder.join_late()
        else:
            self._decoder.powered = time
        if "pwm_clock" not in levels:  # left unwired, it has an oscillator of its own
            self._wave_period, self._wave_due = _EXTERNAL_PERIOD_NS, time
        self._restart(time)
        self._update_dout()

    def listener(self, role: str) -> Listener:
        return {
            "data": self._on_data,
            "clock": self._on_clock,
            "strobe": self._on_strobe,
            "pwm_clock": self._on_pwm_clock,
        }[role]

    def wave(self, role: str, time: float, period_ns: float, high_ns: float) -> None:
        if role != "pwm_clock":
            super().wave(role, time, period_ns, high_ns)
        self.advance(time)
        self._wave_period, self._wave_due, self._pwm_rose = period_ns, time, NEVER
        if period_ns:
            self._pwm_period.measure(time, period_ns)
            self._pwm_high.measure(time, high_ns)

    def advance(self, time: float) -> None:
        self._now, period, due = time, self._wave_period, self._wave_due
        if period and time >= due:
            clocks = floor((time - due) / period) + 1
            self._wave_due += clocks * period
            self._counter.run(clocks, due, period, watched=self.on_light is not self._unwatched)

    def picture(self) -> Picture:
        counter, faults = self._counter, self._decoder.faults
        running = self._wave_period or self._now - self._pwm_rose < _STOPPED_NS
        row = []
        for channel, level in enumerate(self._decoder.levels):
            if running:
                share = level / CYCLE * (counter.counting >> channel & 1)
            else:
                share = counter.lit >> channel & 1
            share *= ((self._decoder.configuration[channel >> 4] & 255) + 1) / 256
            share = max(share, faults["short"] >> channel & 1)
            row.append(glow(0 if faults["open"] >> channel & 1 else share))
        return [row]

    def inject(self, fault: str, index: int) -> bool:
        """`open` takes a channel's LED away; `short` ties its output to ground, which lights it."""
        if fault not in self._decoder.faults or not 0 <= index < len(self):
            return False
        self._decoder.faults[fault] |= 1 << index
        self._update_light(self._now)
        return True

    def inherit(self, old: Model) -> bool:
        chips = old.chips
        if not isinstance(chips, Ld1071Chain) or len(chips) != len(self):
            return False
        self._decoder.inherit(chips._decoder)
        return True

    def figures(self) -> dict[str, float]:
        cut = self._decoder.sequences_cut
        return {"sequences_cut_by_a_reset": cut} if cut else {}

    def _on_clock(self, time: float, level: int) -> None:
        if level and self._strobe_moved >= self._clock_rose:
            self._lead_in = time - self._strobe_moved
            self._before_clock.measure(time, self._lead_in)
        self._time_clock(time, level)
        if level:
            self._strobed_clocks += self._strobe
            self._decoder.shift(self._data)
            return
        if self._held_edges and not self._strobe:
            self._latch_setup.measure(time, time - self._strobe_moved)
            self._end_held_edges(time)
        self._update_dout()

    def _on_strobe(self, time: float, level: int) -> None:
        self._strobe, self._strobe_moved = level, time
        if level:
            self._strobe_rose = time
        else:
            self._pulse.measure(time, time - self._strobe_rose)
        if self._clock:
            self._on_held_edge(time)
            return
        self._after_clock.measure(time, time - self._clock_fell)
        if self._held_edges:
            self._end_held_edges(time)
        elif not level:
            self.advance(time)
            clocks, self._strobed_clocks = self._strobed_clocks, 0
            if not clocks:
                self._decoder.data_strobe(time)
            elif self._decoder.command(time, clocks):
                self._restart(time)
            self._update_mode()
            self._update_dout()

    def _on_held_edge(self, time: float) -> None:
        """A Global Latch executes on STROBE's third fall while CLOCK is held high."""
        self._held_edges += 1
        if self._held_edges == 1:
            self._latch_setup.measure(time, time - self._clock_rose)
        elif self._held_edges == 5 and 8 < self._strobed_clocks <= 17:
            self._latch_setup.measure(time, self._lead_in)
            self.advance(time)
            if self._decoder.latch():
                self._restart(time)
                levels = self._decoder.levels
                words = [word for output in range(16) for word in levels[output::16][::-1]]
                self.frames.append(Frame(time, struct.pack(f">{len(words)}H", *words)))

    def _end_held_edges(self, time: float) -> None:
        self._decoder.clock_released(time, self._strobed_clocks - 1, self._held_edges)
        self._strobed_clocks = self._held_edges = 0

    def _on_pwm_clock(self, time: float, level: int) -> None:
        if level:
            self._pwm_period.measure(time, time - self._pwm_rose)
            self._pwm_rose = time
            self._counter.tick(time)
        else:
            self._pwm_high.measure(time, time - self._pwm_rose)

    def _restart(self, time: float) -> None:
        self._counter.restart([*self._decoder.levels, self._full])
        self._update_mode()
        self._update_light(time)

    def _update_mode(self) -> None:
        chips = enumerate([*self._decoder.configuration, self._decoder.configuration[0]])
        self._counter.repeating = sum(0xFFFF << 16 * at for at, word in chips if word & AUTOMATIC)

    def _update_light(self, time: float) -> None:
        faults = self._decoder.faults
        enabled = self._counter.lit != 0
        lit = (self._counter.lit | faults["short"]) & ~faults["open"] & (1 << len(self)) - 1
        if enabled != self.enabled:
            self.enabled = enabled
            self.on_enable(time, enabled)
        if lit != self.lit:
            self.lit = lit
            self.on_light(time, lit)

    def _update_dout(self) -> None:
        level = self._decoder.register & 1
        if level != self._dout:
            self._dout = level
            self.on_dout(level)


def wire(facts: Mapping[str, Any], pins: Mapping[str, int]) -> list[tuple[Model, dict[str, int]]]:
    """The model for one constructor call."""
    chain = Ld1071Chain(facts["chips"], bits=facts.get("bits", 14))
    return [(over(chain, facts) if "rows" in facts else chain, dict(pins))]
