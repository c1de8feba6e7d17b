"""Runs the parts of the test on one board, and gathers what they find."""

from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, field
from typing import NamedTuple

from rich.console import Console
from rich.text import Text

from ledchain_tools.errors import InputError, ScriptError
from ledchain_tools.selftest import kernels, scenes
from ledchain_tools.selftest.judging import Chain, judge
from ledchain_tools.selftest.kernels import Kernel
from ledchain_tools.selftest.pins import ESP32_PINS, Layout
from ledchain_tools.selftest.sampling import Recorder, SamplerError, Samples
from ledchain_tools.selftest.scenes import Scene
from ledchain_tools.selftest.session import Identity, LackError, Session

PARTS = (*scenes.PARTS, "pulses", "kernels", "timing")
TIMED_PIXELS = 300

_CALLS = ("show()", "fill()", "strip[i] = colour, for each", "a new rainbow")
_FEWEST_PINS = {"lanes": 2, "shift": 4, "ld1071": 4, "scan": 6, "colour": 10}
_NAME_PINS = "no safe pins are known for this board: name some that are free with --pins"


class Played(NamedTuple):
    scene: Scene
    samples: Samples
    chains: list[Chain]


class Timing(NamedTuple):
    call: str
    pixels: int
    transport: str
    microseconds: int
    neopixel_microseconds: int | None


class Counted(NamedTuple):
    transport: str
    expected: int
    #: In each frame.
    counts: list[int]

    @property
    def ok(self) -> bool:
        return set(self.counts) == {self.expected}


class Remark(NamedTuple):
    what: str
    why: str


@dataclass
class Findings:
    identity: Identity
    library: str
    pins: list[int]
    played: list[Played] = field(default_factory=list)
    pulses: list[Counted] = field(default_factory=list)
    kernels: list[Kernel] = field(default_factory=list)
    timings: list[Timing] = field(default_factory=list)
    #: Checks that raised on the board, or whose samples were unsound.
    errors: list[Remark] = field(default_factory=list)
    not_checked: list[Remark] = field(default_factory=list)
    #: Whether one of those was left out for a lack that the user can mend.
    lacking: bool = False

    @property
    def chains(self) -> list[Chain]:
        return [chain for played in self.played for chain in played.chains]

    @property
    def failed(self) -> bool:
        checks: list[Chain | Counted | Kernel] = [*self.chains, *self.pulses, *self.kernels]
        return bool(self.errors) or not all(each.ok for each in checks)

    @property
    def ok(self) -> bool:
        checked = bool(self.played or self.pulses or self.kernels or self.timings)
        return checked and not (self.failed or self.lacking)


def drives_pins(identity: Identity, parts: Collection[str]) -> bool:
    sampled = identity.platform == "rp2" and any(part in scenes.PARTS for part in parts)
    counted = identity.platform == "esp32" and "pulses" in parts
    return sampled or counted or "timing" in parts


class Watcher:
    """Is told of each finding as it is made. This one keeps them to itself."""

    def began(self, found: Findings) -> None: ...

    def played(self, played: Played) -> None: ...

    def counted(self, pulses: Counted) -> None: ...

    def compared(self, kernels: list[Kernel]) -> None: ...

    def timed(self, timings: list[Timing]) -> None: ...

    def went_wrong(self, error: Remark) -> None: ...

    def ended(self, found: Findings) -> None: ...


def working(what: str) -> AbstractContextManager[object]:
    """Says what is going on for as long as it does, where there is a terminal to show it."""
    console = Console(stderr=True)
    return console.status(Text(what)) if console.is_terminal else nullcontext()


class Suite:
    def __init__(self, session: Session, pins: list[int], watcher: Watcher) -> None:
        self._session, self._pins, self._watcher = session, pins, watcher
        #: The latest check to begin.
        self.step = ""
        self._recorder = Recorder(session)
        self._found = Findings(session.identity, session.library, pins)

    def run(self, parts: Collection[str]) -> Findings:
        if self._pins:
            self._refuse_held_pins()
        self._watcher.began(self._found)
        self._sample([part for part in scenes.PARTS if part in parts])
        if "pulses" in parts and self._found.identity.platform == "esp32":
            self._count_pulses()
        elif "pulses" in parts and set(parts) != set(PARTS):
            self._skip("pulses", "only an ESP32 or ESP32-S3 counts them")
        if "kernels" in parts:
            self._recorder.close()
            self._check_kernels()
        if "timing" in parts:
            self._recorder.close()
            self._time()
        self._watcher.ended(self._found)
        return self._found

    def _skip(self, what: str, why: str) -> None:
        self._found.not_checked.append(Remark(what, why))

    @contextmanager
    def _checking(self, what: str) -> Iterator[None]:
        self.step = what
        try:
            with working(what):
                yield
        except (ScriptError, SamplerError) as error:
            self._found.errors.append(Remark(what, str(error)))
            self._watcher.went_wrong(self._found.errors[-1])
        except LackError as lack:
            self._skip(what, str(lack))
            self._found.lacking = True

    def _refuse_held_pins(self) -> None:
        try:
            self._session.load("pins")
            held = self._session.call("pins.held", self._pins)
        except LackError as lack:
            raise InputError(str(lack)) from lack
        except ScriptError as error:
            reason = str(error).splitlines()[-1]
            raise InputError(f"the board refuses these pins ({reason}): check --pins") from error
        if held:
            found = ", ".join(f"GPIO {pin} {level}" for pin, level in sorted(held.items()))
            raise InputError(
                f"outside wiring holds {found}, so nothing was driven. "
                "Disconnect it, or choose other pins with --pins"
            )

    def _sample(self, parts: list[str]) -> None:
        if parts and self._found.identity.platform != "rp2":
            self._skip(
                f"pin timing and frames ({', '.join(parts)})",
                "only an RP2040 or RP2350 can sample its own pins: "
                "use a logic analyser and `ledchain check`",
            )
        elif parts and not self._pins:
            self._skip(f"pin timing and frames ({', '.join(parts)})", _NAME_PINS)
        elif parts:
            self._play([scene for part in parts for scene in self._plan(part)])

    def _plan(self, part: str) -> list[Scene]:
        layout = Layout.of(self._pins)
        planned = scenes.scenes(part, layout)
        if not planned:
            self._skip(
                part, f"it needs {_FEWEST_PINS[part]} free pins in a row: name them with --pins"
            )
        elif part not in ("lanes", "colour") and not layout.bus:
            self._skip(f"{part} by SPI", "no SPI bus fits these pins")
        return planned

    def _play(self, planned: list[Scene]) -> None:
        chips = [scene.chip for scene in planned]
        for scene in sorted(planned, key=lambda scene: chips.index(scene.chip)):
            played = None
            with self._checking(scene.title):
                samples = self._recorder.record(scene)
                played = Played(scene, samples, judge(scene, samples))
            if played:
                self._found.played.append(played)
                self._watcher.played(played)

    def _count_pulses(self) -> None:
        with self._checking(what := "pulses in a frame"):
            self._session.load("pins", "pulses")
            if lack := self._session.call("pulses.lack") if self._pins else _NAME_PINS:
                self._skip(what, lack)
                return
            self._count_by("rmt")
            if len(self._pins) == ESP32_PINS:
                self._count_by("i2s")
            else:
                self._skip(f"{what} by I2S", "it needs three free pins: name them with --pins")

    def _count_by(self, transport: str) -> None:
        with self._checking(f"Pulses in a frame by {transport.upper()}"):
            counts = self._session.call("pulses.count", transport, self._pins, TIMED_PIXELS)
            self._found.pulses.append(Counted(transport, 24 * TIMED_PIXELS, counts))
            self._watcher.counted(self._found.pulses[-1])

    def _check_kernels(self) -> None:
        uses = self._session.target.uses
        for twin in kernels.twins():
            if twin.kind == "thumb" and "viper" in uses and "thumb" not in uses:
                continue  # for another processor, and this one has a twin of its own
            with self._checking(what := f"Fast code in {twin.name}"):
                try:
                    compared = kernels.compare(self._session, twin)
                except kernels.NotLoadedError as reason:
                    self._skip(what, f"{reason}, so the library does the same in slower Python")
                    continue
                self._found.kernels += compared
                for name in sorted(set(twin.functions) - {each.function for each in compared}):
                    self._skip(f"{what}.{name}", "the self-test has no case for it")
        if self._found.kernels:
            self._watcher.compared(self._found.kernels)

    def _time(self) -> None:
        if not self._pins:
            self._skip("timing", _NAME_PINS)
            return
        with self._checking("timing"):
            self._session.load("pins", "timing")
            transport, ours, theirs = self._session.call(
                "timing.measure", self._pins[0], TIMED_PIXELS
            )
            for call, own, peer in zip(_CALLS, ours, theirs or [None] * len(ours), strict=True):
                self._found.timings.append(Timing(call, TIMED_PIXELS, transport, own, peer))
            if not theirs:
                self._skip("timing of neopixel", "this firmware has no such module")
        if self._found.timings:
            self._watcher.timed(self._found.timings)
