"""Plays a capture to a chip model, and keeps pictures of its frames."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ledchain_tools.captures.families import Family
from ledchain_tools.captures.signals import Signals
from ledchain_tools.models.base import Model

Shot = TypeVar("Shot")


@dataclass
class Still(Generic[Shot]):
    frame: int  # counted from 1
    time_ns: float
    picture: Shot


class Film(Generic[Shot]):
    """At most `most` pictures, spread evenly over the frames that differ from the one before."""

    def __init__(self, model: Model, picture: Callable[[Model], Shot], most: int) -> None:
        self.stills: list[Still[Shot]] = []
        self.changes = 0
        self._model, self._picture, self._most = model, picture, most
        self._stride = 1
        self._newest: tuple[int, bytes] | None = None

    def look(self) -> None:
        """Call when the model has a new frame."""
        frames = self._model.frames
        if self._newest and self._newest[1] == frames[-1].data:
            return
        self._newest = len(frames), frames[-1].data
        if self.changes % self._stride == 0:
            self._shoot(len(frames))
            if len(self.stills) == self._most:
                del self.stills[1::2]
                self._stride *= 2
        self.changes += 1

    def close(self) -> None:
        """The last picture is always kept."""
        if self._newest and self.stills[-1].frame != self._newest[0]:
            self._shoot(self._newest[0])

    def _shoot(self, frame: int) -> None:
        picture = self._picture(self._model)
        self.stills.append(Still(frame, self._model.frames[frame - 1].time_ns, picture))


def play(
    signals: Signals,
    family: Family[Any],
    model: Model,
    film: Film[Shot],
    progress: Callable[[float], None],
) -> None:
    """`progress` is told the share of the file that has been read."""
    model.start(signals.began, signals.levels)
    listeners = [model.listener(role) for role in signals.roles]
    frames, seen, end = model.frames, 0, signals.began
    for edges in signals:
        for time, pin, level in zip(edges.times, edges.pins, edges.levels, strict=True):
            listeners[pin](time, level)
            if len(frames) != seen:
                seen = len(frames)
                film.look()
        end = edges.until
        progress(edges.done)
    model.advance(end)
    if not signals.capture.emulated:  # a trace of the emulator shows just what its chips showed
        family.cut(model, end)
    if len(frames) != seen:
        film.look()
    film.close()
