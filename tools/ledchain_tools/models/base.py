"""What every chip model has in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from math import inf
from typing import NamedTuple

from ledchain_tools.models.limits import Limit, Violation
from ledchain_tools.models.pulses import Pulses

Colour = tuple[int, int, int]
Picture = list[list[Colour]]
Listener = Callable[[float, int], None]  # time in nanoseconds, new level
#: A time, and bits from the highest down, and how many. For each, `clock` falls as `data` takes its
#: level, and rises later.
SerialInput = Callable[[float, int, int], None]
#: Likewise, with a byte for each clock, whose bit n is the level of the nth data line.
ParallelInput = Callable[[float, bytes], None]

NEVER = -inf  # the time of an edge that was not seen: spans from it are infinite


class Frame(NamedTuple):
    """What the chips latched at one moment, as the bytes went over the wire."""

    time_ns: float
    data: bytes


def glow(share: float) -> Colour:
    """A single-colour LED that is lit for `share` of the time."""
    return round(255 * share), round(96 * share), round(16 * share)


class Model(ABC):
    """A chain of chips, fed with the edges on its pins in order of time.

    `sample_ns` is the sample period of a capture: times that close to a limit cannot be judged.
    """

    #: Input roles, and the level that each rests at while nothing drives it.
    rest: Mapping[str, int]
    #: Whether its LEDs have colours of their own, or all `glow` in one.
    coloured = False
    #: The roles of a module's data lines.
    lines: Sequence[str] = ()

    def __init__(self, chip: str, sample_ns: float = 0.0) -> None:
        self.chip = chip
        self.sample_ns = sample_ns
        self.frames: list[Frame] = []
        self._forgotten = 0
        self.limits: list[Limit] = []
        #: Called with the level of the last chip's serial output.
        self.on_dout: Callable[[int], None] = lambda level: None

    @abstractmethod
    def start(self, time: float, levels: Mapping[str, int]) -> None:
        """Take the levels of the roles that are wired, before any edge."""

    @abstractmethod
    def listener(self, role: str) -> Listener:
        """The function to call whenever that input changes level."""

    @abstractmethod
    def advance(self, time: float) -> None:
        """Time has passed with no further edge."""

    @abstractmethod
    def picture(self) -> Picture:
        """What an eye sees now, as rows of colours."""

    @abstractmethod
    def __len__(self) -> int:
        """The number of LEDs."""

    @property
    def frame_count(self) -> int:
        """All the frames so far, forgotten ones too."""
        return self._forgotten + len(self.frames)

    def lights(self, frame: Frame) -> bool:
        """Whether any LED is on in one of its frames."""
        return any(frame.data)

    def forget_frames(self) -> None:
        """For an endless run. The last frame stays, and one that shows whether any was lit."""
        frames = self.frames
        lit = next((frame for frame in reversed(frames[:-1]) if self.lights(frame)), None)
        count, frames[:-1] = self.frame_count, [lit] if lit else []
        self._forgotten = count - len(frames)

    def wave(self, role: str, time: float, period_ns: float, high_ns: float) -> None:
        """A clock too fast to pass on edge by edge starts; a period of 0 ends it."""
        raise NotImplementedError(f"{self.chip} has no use for a free-running clock on {role}")

    def serial_input(self, low_ns: float, high_ns: float) -> SerialInput | None:
        """A quick way in for a run of bits with this clock, if they can break no limit.

        It must leave the model just as their edges would.
        """
        return None

    def parallel_input(self, low_ns: float, high_ns: float) -> ParallelInput | None:
        """Likewise for several data lines."""
        return None

    def pulse_input(self, role: str) -> Callable[[Pulses], None] | None:
        """A quick way in for single-wire bits. It must leave the model as their edges would."""
        return None

    def inject(self, fault: str, index: int) -> bool:
        """Break one part; False when this kind of chip has no such fault."""
        return False

    @property
    def chips(self) -> "Model":
        """The model of the chips themselves, where this one only looks at their light."""
        return self

    def inherit(self, old: "Model") -> bool:
        """Go on from the state of the model that had these pins; False if its chips were others."""
        return False

    def figures(self) -> dict[str, float]:
        """Measurements worth reporting that are not limits."""
        return {}

    def hints(self) -> list[str]:
        """Lines for the user to read beside the verdict."""
        return []

    def fits(self) -> list[str] | None:
        """For chips that nobody has named: the known tables that the signal keeps to."""
        return None

    @property
    def violations(self) -> list[Violation]:
        found = [violation for limit in self.limits for violation in limit.violations]
        return sorted(found, key=lambda violation: violation.time_ns)

    def _limit(
        self,
        rule: str,
        pin: str,
        low: float = -inf,
        high: float = inf,
        *,
        unit: str = "ns",
        cause: str,
    ) -> Limit:
        slack = self.sample_ns if unit == "ns" else 0.0
        self.limits.append(Limit(rule, pin, low, high, unit, cause, slack))
        return self.limits[-1]


class Scan(Model):
    """LEDs that show a picture only while it is sent over and over."""

    #: From the start of one whole refresh to the next; 0 until that has been seen.
    period_ns = 0.0

    @property
    @abstractmethod
    def moved(self) -> float:
        """When the scan last went on to another row or bit plane."""

    @abstractmethod
    def has_shown(self, since: float, spare: int = 0) -> bool:
        """Whether a refresh that was queued after `since`, and `spare` more, have been judged."""


class Source(Model):
    """Chips whose light a `Panel` can sum. They tell of each change by the end of `advance`."""

    def __init__(self, chip: str, sample_ns: float = 0.0) -> None:
        super().__init__(chip, sample_ns)
        #: The channels that sink current now: bit n is channel n.
        self.lit = 0
        #: Called with the time and the new `lit` whenever that changes.
        self.on_light: Callable[[float, int], None] = lambda time, lit: None
        #: Whether a channel at its full level would be lit now.
        self.enabled = True
        #: Called with the time and the new `enabled` whenever that changes.
        self.on_enable: Callable[[float, bool], None] = lambda time, enabled: None
