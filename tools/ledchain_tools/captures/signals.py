"""A capture's channels, as the edges on a chip's pins."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ledchain_tools.captures.base import Block, Capture, Probe, States, Times, refusal
from ledchain_tools.captures.rates import infer_period

_EVIDENCE = 50_000  # edges from which a sample period is inferred
_ROUNDING_NS = 1.01  # the most that printing to the nanosecond moves one time against another
_NEXT_TO_NOTHING_NS = 1e-6
_PROBES_AT_ONCE = 32  # the bits in a state


class Edges(NamedTuple):
    """Edges in order of time. `pins` counts along `Signals.roles`."""

    times: list[float]
    pins: list[int]
    levels: list[int]
    until: float
    done: float  # the share of the file read so far


class Signals:
    """The probed channels. Of edges in one sample, falls come first, then rises in role order."""

    def __init__(self, capture: Capture, probes: Mapping[str, Probe]) -> None:
        self.capture = capture
        self.roles = list(probes)
        self._probes = list(probes.values())
        first = next(self._blocks(), None)
        if first is None:
            raise refusal(capture.path, "it holds no samples")
        self.began = float(first.times[0])
        if capture.emulated:  # nothing drove the pins before the trace began
            self._state = sum(probe.rest << n for n, probe in enumerate(self._probes))
        else:
            self._state = int(first.states[0])
        self.levels = {role: self._state >> n & 1 for n, role in enumerate(self.roles)}
        #: Nanoseconds between samples; 0 when the times are exact.
        self.sample_ns = 1e9 / capture.samplerate if capture.samplerate else 0.0
        self.inferred = not (capture.exact or capture.samplerate)
        if self.inferred:
            self.sample_ns = self._infer() or 1.0
        #: For the models, which take any sample period to mean that they may start in mid-frame.
        self.slack_ns = self.sample_ns
        if capture.exact and not capture.emulated and self.began > 0:
            self.slack_ns = _NEXT_TO_NOTHING_NS

    def __iter__(self) -> Iterator[Edges]:
        origin = None
        places = np.arange(len(self.roles), dtype=np.uint32)
        for block, times, before, after in self._changes():
            if len(times) and self.sample_ns:
                origin = times[0] if origin is None else origin
                grid = origin + np.rint((times - origin) / self.sample_ns) * self.sample_ns
                near = np.abs(grid - times) <= min(_ROUNDING_NS, self.sample_ns / 4)
                times = np.where(near, grid, times)
            moved = np.stack((before & ~after, after & ~before), axis=1)
            rows, levels, pins = np.nonzero(moved[:, :, None] >> places & 1)
            until = float(block.times[-1])
            yield Edges(times[rows].tolist(), pins.tolist(), levels.tolist(), until, block.done)

    def take_as_exact(self) -> None:
        """The grid that was inferred is the sender's own. The capture may begin in mid-frame."""
        self.inferred, self.sample_ns, self.slack_ns = False, 0.0, _NEXT_TO_NOTHING_NS

    def _blocks(self) -> Iterator[Block]:
        """The rows of one moment are one sample, or a simulator settling: the last counts."""
        if self.capture.emulated:
            yield from self.capture.blocks(self._probes)
            return
        held = None  # the next block may say more about the latest moment
        for times, states, done in self.capture.blocks(self._probes):
            if held:
                times, states = np.append(held.times, times), np.append(held.states, states)
            held = Block(times[-1:], states[-1:], done)
            rows = np.flatnonzero(times[1:] != times[:-1])
            if len(rows):
                yield Block(times[rows], states[rows], done)
        if held:
            yield held

    def _changes(self) -> Iterator[tuple[Block, Times, States, States]]:
        """For each block: when the state changed, from what and to what."""
        state = np.uint32(self._state)
        for block in self._blocks():
            before = np.append(state, block.states[:-1])
            rows = np.flatnonzero(before != block.states)
            yield block, block.times[rows], before[rows], block.states[rows]
            state = block.states[-1]

    def _infer(self) -> float:
        evidence = np.array(self.capture.sample_times)
        for _, times, _, _ in self._changes():
            evidence = np.append(evidence, times)
            if len(evidence) >= _EVIDENCE:
                break
        return infer_period(evidence, self.capture.resolution_ns)


def pulsing(capture: Capture) -> list[int]:
    """The channels that carry a pulse. It stops looking once it has found two."""
    channels, found = capture.distinct(), list[int]()
    for first in range(0, len(channels), _PROBES_AT_ONCE):
        batch = channels[first : first + _PROBES_AT_ONCE]
        rose = fell = 0
        latest = np.zeros(0, np.uint32)
        for block in capture.blocks([Probe(channel, 0) for channel in batch]):
            states = np.append(latest, block.states)
            rose |= int(np.bitwise_or.reduce(states[1:] & ~states[:-1]))
            fell |= int(np.bitwise_or.reduce(states[:-1] & ~states[1:]))
            latest = states[-1:]
            if (rose & fell).bit_count() > 1:
                break
        found += [channel for n, channel in enumerate(batch) if (rose & fell) >> n & 1]
        if len(found) > 1:
            break
    return found
