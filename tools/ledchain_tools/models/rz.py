"""Single-wire return-to-zero pixels: the WS2818A and its relatives."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from ledchain_tools.models.base import NEVER, Colour, Frame, Listener, Model, Picture


class Table(NamedTuple):
    t0h: tuple[int, int]
    t0l: tuple[int, int]
    t1h: tuple[int, int]
    t1l: tuple[int, int]
    reset: int


CHIPS = {  # nanoseconds, from each datasheet's "Sequence Time"
    "WS2818A": Table((220, 380), (580, 1600), (580, 1600), (220, 420), 280_000),
    "WS2818B": Table((220, 380), (580, 1000), (580, 1000), (580, 1000), 280_000),
}

# Older pixels latch after 50 µs, so a pause that long was meant as a reset, even if too short.
_PAUSE_NS = 50_000


class _Line:
    """Turns the pulses on one input into bytes, and hands them over at each reset."""

    def __init__(
        self, model: "PixelChain", pin: str, latch: Callable[[float, bytes], None]
    ) -> None:
        table = CHIPS[model.chip]
        timing = "the sender uses another chip's timing, or runs at the wrong clock"
        stall = "the sender paused between bits or bytes, or uses another chip's timing"
        self._highs = [
            model._limit("T0H", pin, *table.t0h, cause=timing),
            model._limit("T1H", pin, *table.t1h, cause=timing),
        ]
        self._lows = [
            model._limit("T0L", pin, *table.t0l, cause=stall),
            model._limit("T1L", pin, *table.t1l, cause=stall),
        ]
        self._reset = model._limit(
            "reset", pin, table.reset, cause="frames follow each other too closely"
        )
        self._spare = model._limit(
            "spare bits", pin, 0, 0, unit="bits", cause="a frame was cut short, or noise added bits"
        )
        self._latch = latch
        self._word_bits = 8 * len(model.order)
        self._one_from = (table.t0h[1] + table.t1h[0]) / 2
        # In a coarse capture a high time between these two could be either bit.
        self._unclear = table.t1h[0] - model.sample_ns, table.t0h[1] + model.sample_ns
        self.unclear_bits = 0
        self._reset_ns = table.reset
        self._bits = bytearray()
        self._rose = self._fell = NEVER
        self._period = 1250.0
        self._pending = 0.0  # an unclear high time, until the low time after it is known
        self._level = 0
        self._began = NEVER
        self._whole = True

    def start(self, time: float, level: int, mid_frame: bool) -> None:
        self._level = level
        self._began = time if mid_frame else NEVER

    def edge(self, time: float, level: int) -> None:
        self._level = level
        if not level:
            self._fell = time
            if self._rose != NEVER:
                high = time - self._rose
                if self._unclear[0] < high < self._unclear[1]:
                    self._pending = high
                else:
                    self._take(high, high > self._one_from)
            return
        low = time - self._fell
        if self._rose == NEVER:
            self._whole = time - max(self._began, self._fell) >= _PAUSE_NS
        elif low < _PAUSE_NS:
            self._period = time - self._rose
            if self._pending:
                self._settle()
            self._lows[self._bits[-1] - 48].measure(time, low)
        else:
            self._reset.measure(time, low)
            self._finish(self._fell + min(low, self._reset_ns))
        self._rose = time

    def advance(self, time: float) -> None:
        if not self._level and time - self._fell >= self._reset_ns:
            self._finish(self._fell + self._reset_ns)

    def cut(self, time: float) -> None:
        paused = not self._level and time - self._fell >= _PAUSE_NS
        self._finish(min(time, self._fell + self._reset_ns), ended=paused)

    def _take(self, high: float, bit: bool) -> None:
        self._highs[bit].measure(self._fell, high)
        self._bits.append(48 + bit)

    def _settle(self) -> None:
        """An unclear bit is a 1 when it is high for most of the latest bit period."""
        self._take(self._pending, 2 * self._pending > self._period + 1)
        self._pending = 0.0
        self.unclear_bits += 1

    def _finish(self, time: float, ended: bool = True) -> None:
        if self._pending:
            self._settle()
        bits = self._bits
        if not bits:
            return
        spare = len(bits) % self._word_bits
        if self._whole and ended:
            self._spare.measure(time, spare)
        if self._whole or not ended:
            del bits[len(bits) - spare :]
        else:  # the start was missed, so pixels are counted back from the end
            del bits[:spare]
        if bits:
            self._latch(time, int(bits, 2).to_bytes(len(bits) // 8, "big"))
        bits.clear()
        self._whole = True


class PixelChain(Model):
    """A cascade. Each chip's BIN is the previous chip's DIN; the first chip's is the role `bin`.

    `order` names the LED on each output. With `pixels=None` it grows to the longest frame.
    """

    rest = {"din": 0, "bin": 0}  # noqa: RUF012

    def __init__(
        self,
        pixels: int | None,
        *,
        chip: str = "WS2818A",
        order: str = "RGB",
        dead: Iterable[int] = (),
        sample_ns: float = 0.0,
    ) -> None:
        super().__init__(chip, sample_ns)
        self.order = order
        self.dead = set(dead)
        self._grows = pixels is None
        self._held = bytearray(len(order) * (pixels or 0))
        self._on_backup: set[int] = set()
        self._lines: dict[str, _Line] = {}

    def __len__(self) -> int:
        return len(self._held) // len(self.order)

    @property
    def pixels(self) -> list[Colour]:
        """The colour of each pixel, as (red, green, blue)."""
        channels = (self._held[self.order.index(name) :: len(self.order)] for name in "RGB")
        return list(zip(*channels, strict=True))

    def start(self, time: float, levels: Mapping[str, int]) -> None:
        latches = {"din": self._from_din, "bin": self._from_bin}
        for role, level in levels.items():
            self._lines[role] = _Line(self, role.upper(), latches[role])
            self._lines[role].start(time, level, mid_frame=bool(self.sample_ns))

    def listener(self, role: str) -> Listener:
        return self._lines[role].edge

    def advance(self, time: float) -> None:
        for line in self._lines.values():
            line.advance(time)

    def cut(self, time: float) -> None:
        """A capture ends here: the whole pixels of a frame with no reset yet are a frame too."""
        for line in self._lines.values():
            line.cut(time)

    def figures(self) -> dict[str, float]:
        unclear = sum(line.unclear_bits for line in self._lines.values())
        return {"bits_read_by_duty": unclear} if unclear else {}

    def picture(self) -> Picture:
        return [self.pixels]

    def inject(self, fault: str, index: int) -> bool:
        if fault != "dead" or not 0 <= index < len(self):
            return False
        self.dead.add(index)
        size = len(self.order)
        self._held[index * size : (index + 1) * size] = bytes(size)
        return True

    def _from_din(self, time: float, data: bytes) -> None:
        self._cascade(time, data, b"")

    def _from_bin(self, time: float, data: bytes) -> None:
        # With both inputs fed, the first chip keeps to DIN while that is alive.
        if "din" not in self._lines or not self.frames or 0 in self._on_backup:
            self._cascade(time, b"", data)

    def _cascade(self, time: float, din: bytes, backup: bytes) -> None:
        self.frames.append(Frame(time, din or backup))
        size = len(self.order)
        if self._grows:
            self._held.extend(bytes(max(0, len(din or backup[size:]) - len(self._held))))
        if not (backup or self.dead or self._on_backup):
            taken = min(len(din), len(self._held))
            self._held[:taken] = din[:taken]
            return
        main, spare = memoryview(din), memoryview(backup)
        for index in range(len(self)):
            if not main and len(spare) > size:
                self._on_backup.add(index)
            heard = spare[size:] if index in self._on_backup else main
            if index in self.dead:
                heard = heard[:0]
            if heard:
                self._held[index * size : (index + 1) * size] = heard[:size]
            main, spare = heard[size:], main


def wire(facts: Mapping[str, Any], pins: Mapping[str, int]) -> list[tuple[Model, dict[str, int]]]:
    """The models for one constructor call: a chain for each lane."""
    lanes = facts.get("lanes", 1)
    ((role, first),) = pins.items()
    return [
        (
            PixelChain(facts["pixels"] // lanes, chip=facts["chip"], order=facts["order"]),
            {role: first + lane},
        )
        for lane in range(lanes)
    ]
