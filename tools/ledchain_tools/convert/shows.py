"""Frames for an FSEQ file, from another one or from an animation."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from io import BufferedIOBase
from itertools import accumulate, pairwise, repeat
from math import gcd

import zstandard

from ledchain._live.blocks import Blocks, zlib_inflater
from ledchain._live.fseq import PLAIN, ZSTD, Show
from ledchain_tools.errors import InputError

#: As many as a sparse range can number.
MOST_CHANNELS = 1 << 24
_EXACT_STEPS = range(255, 19, -1)  # a step is one byte, and a shorter one makes large files
_LONGEST_INEXACT_STEP, _USUAL_STEP = 50, 25


@dataclass(frozen=True)
class Film:
    channels: int
    count: int
    step_ms: int
    frames: Iterable[bytes]
    #: The first channel and the count of each part of a frame, in a sparse show.
    ranges: Sequence[tuple[int, int]] = ()


class _Zstd:
    """One block. It is also the source of its decompressor, which must not read past the end."""

    def __init__(self, file: BufferedIOBase, size: int, room: memoryview) -> None:
        self._file, self._left = file, size
        self._stream = zstandard.ZstdDecompressor().stream_reader(self, read_across_frames=True)  # type: ignore[arg-type]

    def read(self, most: int) -> bytes:
        data = self._file.read(min(most, self._left))
        self._left -= len(data)
        return data

    def readinto(self, slots: memoryview) -> int:
        try:
            return self._stream.readinto(slots)
        except zstandard.ZstdError as error:
            raise ValueError from error


def _checked(channels: int, cure: str) -> int:
    if channels > MOST_CHANNELS:
        raise InputError(f"{channels:,} channels are too many for any board: use {cure}")
    return channels


def _frames(show: Show, frame: bytearray, pieces: list[tuple[int, memoryview]]) -> Iterator[bytes]:
    read = show.read
    if show.packing != PLAIN:
        read = Blocks(show, _Zstd if show.packing == ZSTD else zlib_inflater(show), 1 << 16).read
    for number in range(show.frames):
        try:
            read(number, pieces)
        except ValueError as error:
            raise InputError(str(error)) from error
        yield bytes(frame)


def cut(file: BufferedIOBase, name: str, wanted: Sequence[range] | None) -> Film:
    """The `wanted` channels, from 0 and none twice, in a row; or all of them as they are."""
    try:
        show = Show(file, name)
    except ValueError as error:
        raise InputError(str(error)) from error
    size = sum(map(len, wanted)) if wanted else show.channels
    frame = bytearray(_checked(size, "--channels"))
    if not wanted:
        sparse = show.ranges if show.ranges != [(0, size)] else []
        frames = _frames(show, frame, [(0, memoryview(frame))])
        return Film(size, show.frames, show.step_ms, frames, sparse)
    pieces, last = [], max(start + count for start, count in show.ranges)
    for part, at in zip(wanted, accumulate(map(len, wanted), initial=0), strict=False):
        found = show.pieces(part.start, memoryview(frame)[at : at + len(part)])
        if not found or part.stop > last:
            raise InputError(
                f"{name} has channels {show.describe_channels()}, not {part.start + 1}-{part.stop}"
            )
        pieces += found
    pieces.sort(key=lambda piece: piece[0])
    return Film(size, show.frames, show.step_ms, _frames(show, frame, pieces))


def _step(durations: Sequence[int]) -> int:
    """One that divides them all, if there is one; and never longer than any, so none is lost."""
    common, shortest = gcd(*durations), min(durations)
    inexact = shortest if shortest <= _LONGEST_INEXACT_STEP else _USUAL_STEP
    return next((step for step in _EXACT_STEPS if not common % step), inexact)


def timed(pictures: Iterable[bytes], channels: int, durations: Sequence[int]) -> Film:
    """FSEQ has one step for all frames, so a picture is repeated for as long as it lasts."""
    step = _step(durations)
    # Rounding each start, and not each duration, lets no error add up.
    starts = [(ms + step // 2) // step for ms in accumulate(durations, initial=0)]
    frames = (
        frame
        for picture, (start, end) in zip(pictures, pairwise(starts), strict=True)
        for frame in repeat(picture, end - start)
    )
    return Film(_checked(channels, "--size"), starts[-1], step, frames)
