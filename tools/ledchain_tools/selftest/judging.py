"""Plays a scene's samples to the chip models, and compares their frames with what was set."""

import struct
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ledchain_tools.captures.base import Probe
from ledchain_tools.captures.families import CHIPS
from ledchain_tools.captures.playback import Film, play
from ledchain_tools.captures.signals import Signals
from ledchain_tools.models.base import NEVER, Model, Source
from ledchain_tools.models.ld1071 import Ld1071Chain
from ledchain_tools.models.modules import Hub75
from ledchain_tools.models.panel import Panel
from ledchain_tools.models.rz import PixelChain
from ledchain_tools.models.shift import ShiftChain
from ledchain_tools.selftest.sampling import Samples
from ledchain_tools.selftest.scenes import Scene

_DARK_REFRESHES = 1.5  # a scan that is dark for longer than this has stopped


@dataclass
class Chain:
    """The chips on some of a scene's pins, and the frames that they should have had."""

    model: Model
    pins: Mapping[str, int]
    expected: list[bytes]
    #: What is wrong, beside the model's violations.
    faults: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not (self.faults or self.model.violations)


class _LightMeter:
    """Notes when a chain's outputs last changed."""

    def __init__(self, source: Source) -> None:
        self.changed = NEVER
        self._source, self._next = source, source.on_light
        source.on_light = self._on_light

    def dark_ns(self, now: float) -> float:
        return 0.0 if self._source.lit else now - self.changed

    def _on_light(self, time: float, lit: int) -> None:
        self.changed = time
        self._next(time, lit)


def _pixel_bytes(colours: Sequence[int]) -> bytes:
    return b"".join(colour.to_bytes(3, "big") for colour in colours)


def _shift_bytes(outputs: Sequence[int]) -> bytes:
    return sum(on << channel for channel, on in enumerate(outputs)).to_bytes(
        len(outputs) // 8, "big"
    )


def _ld1071_bytes(levels: Sequence[int]) -> bytes:
    words = [word for output in range(16) for word in levels[output::16][::-1]]
    return struct.pack(f">{len(words)}H", *words)


def _chains(scene: Scene, sample_ns: float) -> Iterator[Chain]:
    if scene.chip == "WS2818A":
        # The runtime's own sender is known to be outside the table, so only its frames are judged.
        chip = None if scene.transport == "bitbang" else scene.chip
        size = len(scene.frame) // scene.lanes
        for lane in range(scene.lanes):
            yield Chain(
                PixelChain(size, chip=chip, order="RGB", sample_ns=sample_ns),
                {"din": scene.pins["din"] + lane},
                [_pixel_bytes(frame[lane * size :][:size]) for frame in scene.frames],
            )
        return
    if scene.chip == Hub75.name:
        columns, rows = scene.options["width"], scene.options["height"] // 2
        module = Hub75(columns, rows, bits=scene.panel["bits"], seed=None, sample_ns=sample_ns)
        levels = [bytes(part // 0x11 for part in _pixel_bytes(frame)) for frame in scene.frames]
        yield Chain(module, scene.pins, levels)
        return
    chips, bits = scene.options.get("chips", 1), scene.panel.get("bits", 14)
    source: Source
    encode: Callable[[Sequence[int]], bytes]
    if scene.chip == "LD1071":
        source = Ld1071Chain(chips, bits=bits, seed=None, sample_ns=sample_ns)
        encode = _ld1071_bytes
    else:
        source = ShiftChain(chips, chip=scene.chip, seed=None, sample_ns=sample_ns)
        encode = _shift_bytes
    if scene.panel:
        panel = Panel(source, len(scene.frame) // len(source), bits=bits)
        yield Chain(panel, scene.pins, list(map(bytes, scene.frames)))
    else:
        yield Chain(source, scene.pins, list(map(encode, scene.frames)))


def _play(samples: Samples, scene: Scene, chain: Chain) -> None:
    family, model = CHIPS[scene.chip], chain.model
    rows = [role for role in chain.pins if role not in family.roles]
    probes = {
        role: Probe(samples.pins.index(chain.pins[role]), model.rest[role])
        for role in [*family.roles, *rows]  # the order in which rises of one sample are taken
        if role in chain.pins
    }
    film = Film(model, family.picture, 2)
    play(Signals(samples, probes), family, model, film, lambda done: None)


def _compare(chain: Chain) -> None:
    seen = [frame.data for frame in chain.model.frames]
    if isinstance(chain.model, Panel) and seen[1:] == chain.expected:
        return  # the first refresh may show data that was shifted in before sampling began
    if seen != chain.expected:
        wanted, found = (" ".join(map(bytes.hex, frames)) for frames in (chain.expected, seen[:4]))
        chain.faults.append(f"wrong frames: set {wanted}, but the pins showed {found or 'none'}")


def judge(scene: Scene, samples: Samples) -> list[Chain]:
    chains = list(_chains(scene, 1e9 / samples.samplerate))
    for chain in chains:
        model = chain.model
        if isinstance(model, Panel) and scene.goes_dark:
            meter = _LightMeter(model.source)
            _play(samples, scene, chain)
            if meter.dark_ns(samples.times[-1]) <= _DARK_REFRESHES * model.period_ns:
                chain.faults.append("the scan did not go dark")
        else:
            _play(samples, scene, chain)
        _compare(chain)
    return chains
