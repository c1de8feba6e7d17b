"""Single-wire return-to-zero pixels: the WS2818A, the WS2812B and their relatives."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ledchain_tools.models.base import Colour, Frame, Listener, Model, Picture
from ledchain_tools.models.pulses import Pulses
from ledchain_tools.models.rz_line import AnyLine, Line, Miss
from ledchain_tools.models.rz_tables import CHIPS as CHIPS
from ledchain_tools.models.rz_tables import EARLIER, WHICH_CLASS
from ledchain_tools.models.rz_tables import Table as Table


def _with_white(red: int, green: int, blue: int, white: int) -> Colour:
    """The sum of the four LEDs' light, dimmed to what a screen can show so that its tint stays."""
    top = max(255, white + max(red, green, blue))
    return (red + white) * 255 // top, (green + white) * 255 // top, (blue + white) * 255 // top


def _unlikeness(data: bytes, size: int) -> int:
    """How much each pixel differs from the next, if each has `size` bytes."""
    return sum(abs(one - other) for one, other in zip(data, data[size:], strict=False))


class PixelChain(Model):
    """A cascade. A chip's BIN, if it has one, is the previous chip's DIN; the first's is `bin`.

    `order` names the LED on each output, and is the chip's usual one unless given. With `grows`
    or `pixels=None` the chain grows to the longest frame. With `chip=None` it has no limits.
    With `any_bytes`, `order` may lack a colour, and have "-" for a byte that is not drawn.
    """

    rest = {"din": 0, "bin": 0}  # noqa: RUF012
    coloured = True

    def __init__(
        self,
        pixels: int | None,
        *,
        chip: str | None = "WS2818A",
        order: str | None = None,
        dead: Iterable[int] = (),
        sample_ns: float = 0.0,
        grows: bool = False,
        any_bytes: bool = False,
    ) -> None:
        super().__init__(chip or "Pixels", sample_ns)
        self._table = CHIPS[chip] if chip else None
        self.order = order or (self._table.order if self._table else "GRB")
        if not any_bytes and sorted(self.order) not in (sorted("RGB"), sorted("RGBW")):
            raise ValueError(f"order must be R, G, B and perhaps W, each once: not {order!r}")
        self.dead = set(dead)
        self._grows = grows or pixels is None
        self._held = bytearray(len(self.order) * (pixels or 0))
        self._on_backup: set[int] = set()
        self._lines: dict[str, Line] = {}

    def __len__(self) -> int:
        return len(self._held) // len(self.order)

    @property
    def pixels(self) -> list[tuple[int, ...]]:
        """Each pixel as (red, green, blue), or as (red, green, blue, white)."""
        size, dark = len(self.order), bytes(len(self))
        channels = (
            self._held[self.order.index(name) :: size] if name in self.order else dark
            for name in ("RGBW" if "W" in self.order else "RGB")
        )
        return list(zip(*channels, strict=True))

    def start(self, time: float, levels: Mapping[str, int]) -> None:
        latches = {"din": self._from_din, "bin": self._from_bin}
        for role, level in levels.items():
            self._lines[role] = self._line(role.upper(), 8 * len(self.order), latches[role])
            self._lines[role].start(time, level, mid_frame=bool(self.sample_ns))

    def listener(self, role: str) -> Listener:
        return self._lines[role].edge

    def pulse_input(self, role: str) -> Callable[[Pulses], None]:
        return self._lines[role].pulses

    def advance(self, time: float) -> None:
        for line in self._lines.values():
            line.advance(time)

    def cut(self, time: float) -> None:
        """A capture ends here: the whole pixels of a frame with no reset yet are a frame too."""
        for line in self._lines.values():
            line.cut(time)

    def figures(self) -> dict[str, float]:
        unclear = sum(line.unclear_bits for line in self._lines.values())
        return {"bits_read_by_duty": unclear} if unclear and self._table else {}

    def fits(self) -> list[str] | None:
        if self._table:
            return None
        return [name for name, misses in self._misses().items() if not misses]

    def hints(self) -> list[str]:
        hints = []
        tables = self._misses()
        if tables and all(tables.values()):
            name = min(tables, key=lambda name: sum(miss.by for miss in tables[name]))
            reasons = "; ".join(map(str, tables[name]))
            hints.append(f"fits no known table. The nearest is the {name}: {reasons}")
        if sorted(self.order) == sorted("RGB") and self._grows and self._comes_in_fours():
            hints.append(f"the bytes come in fours: for RGBW pixels, add --order {self.order}W")
        if self.chip == "WS2813":
            hints.append(WHICH_CLASS[self.chip])
        return hints

    def picture(self) -> Picture:
        if "W" in self.order:
            return [[_with_white(*pixel) for pixel in self.pixels]]
        return [[(red, green, blue) for red, green, blue in self.pixels]]

    def inject(self, fault: str, index: int) -> bool:
        if fault != "dead" or not 0 <= index < len(self):
            return False
        self.dead.add(index)
        size = len(self.order)
        self._held[index * size : (index + 1) * size] = bytes(size)
        return True

    def _misses(self) -> dict[str, list[Miss]]:
        """For a chip with no name that has heard something: how that misses each known table."""
        lines = [line for line in self._lines.values() if isinstance(line, AnyLine)]
        if not (lines and any(limit.count for limit in self.limits)):
            return {}
        return {
            name: [miss for line in lines for miss in line.misses(table)]
            for name, table in (CHIPS | EARLIER).items()
        }

    def _comes_in_fours(self) -> bool:
        """Whether only four bytes make whole pixels, or neighbours are far more alike that way."""
        data = next((frame.data for frame in reversed(self.frames) if any(frame.data)), b"")
        spare = max((line.spare_bits for line in self._lines.values()), default=0)
        if not data or (8 * len(data) + spare) % 32:
            return False
        return bool(spare) or 2 * _unlikeness(data, 4) < _unlikeness(data, 3)

    def _line(self, pin: str, word_bits: int, latch: Callable[[float, bytes], None]) -> Line:
        if self._table:
            return Line(self, pin, self._table, word_bits, latch)
        return AnyLine(self, pin, word_bits, latch)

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
        has_backup = self._table is not None and self._table.backup
        for index in range(len(self)):
            if has_backup and not main and len(spare) > size:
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
            PixelChain(
                facts["pixels"] // lanes, chip=facts["chip"], order=facts["order"], any_bytes=True
            ),
            {role: first + lane},
        )
        for lane in range(lanes)
    ]
