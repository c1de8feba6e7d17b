"""FSEQ, the format of xLights and FPP: a header, and then each frame's channels.

Version 2 may hold only some ranges of a show's channels, and may pack its frames into compressed
blocks, which an index lists. All numbers are little-endian.
"""

import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from io import BufferedIOBase

    #: Where in a frame some channels are, and where they go.
    Pieces = list[tuple[int, memoryview]]

MAGIC = b"PSEQ", b"FSEQ"
#: The magic, where the frames start, the minor and major version, where the tables end, the
#: channels in a frame, the frames, and the milliseconds for each.
HEADER = "<4sHBBHIIB"
PLAIN, ZSTD, ZLIB = 0, 1, 2
_V1_BYTES, _V2_BYTES = 28, 32
_PACKING, _BLOCKS, _RANGES = 20, 21, 22  # version 2's bytes
_ENTRY, _RANGE = 8, 6
_ENTRIES_READ = 32


class Show:
    """An open file, whose header has been checked against its size."""

    def __init__(self, file: "BufferedIOBase", name: str) -> None:
        self.file, self.name = file, name
        self._size = file.seek(0, 2)
        file.seek(0)
        if file.read(4) not in MAGIC:
            raise ValueError("%s is no FSEQ file: `ledchain convert` makes one" % name)
        head = self._bytes(0, _V1_BYTES)
        _, self._start, _, version, _, channels, frames, step_ms = struct.unpack_from(HEADER, head)
        self.channels: int = channels
        self.frames: int = frames
        self.step_ms: int = step_ms
        if version not in (1, 2):
            raise ValueError("%s is FSEQ version %d, and only 1 and 2 are known" % (name, version))
        if not (channels and frames and step_ms):
            raise self.damaged(
                "it has %d channels and %d frames of %d ms" % (channels, frames, step_ms)
            )
        self.packing, self._entries, ranges, tables_end = PLAIN, 0, 0, _V1_BYTES
        if version == 2:
            self.packing, ranges = head[_PACKING] & 15, head[_RANGES]
            self._entries = head[_PACKING] >> 4 << 8 | head[_BLOCKS]
            tables_end = _V2_BYTES + _ENTRY * self._entries + _RANGE * ranges
        if self.packing > ZLIB or self._start < tables_end:
            raise self.damaged("its header makes no sense")
        #: The first channel, from 0, and the count, of each part of a frame.
        self.ranges = self._ranges(tables_end, ranges) or [(0, channels)]
        if sum([count for _, count in self.ranges]) != channels:
            raise self.damaged("its ranges do not add up to its %d channels" % channels)
        #: The bytes that the largest block inflates to.
        self.largest_block = 0
        if self.packing == PLAIN:
            self._reach(self._start + frames * channels)
        else:
            for first, end, _, _ in self.blocks():
                self.largest_block = max(self.largest_block, (end - first) * channels)

    def damaged(self, why: str) -> ValueError:
        return ValueError("%s is damaged: %s" % (self.name, why))

    def unplayable(self, why: str, option: str = "") -> ValueError:
        cure = "`ledchain convert %s new.fseq%s`" % (self.name, option)
        return ValueError("%s %s: on a computer, run %s" % (self.name, why, cure))

    def pieces(self, first: int, slots: memoryview) -> "Pieces":
        """What a frame has for `slots`, which stand for the channels from `first`."""
        found, at = [], 0
        for start, count in self.ranges:
            low, high = max(start, first), min(start + count, first + len(slots))
            if low < high:
                found.append((at + low - start, slots[low - first : high - first]))
            at += count
        return found

    def describe_channels(self) -> str:
        """As xLights numbers them, from 1."""
        return ",".join(["%d-%d" % (start + 1, start + count) for start, count in self.ranges])

    def read(self, number: int, pieces: "Pieces") -> None:
        """Fill the pieces from a frame that is not compressed."""
        frame = self._start + number * self.channels
        for at, slots in pieces:
            self.file.seek(frame + at)
            if self.file.readinto(slots) != len(slots):
                raise self.damaged("frame %d has gone from it" % number)

    def blocks(self) -> "Iterator[tuple[int, int, int, int]]":
        """Each block's first frame, the frame after its last, and its place and size in the file.

        The index is read as it is needed, since it grows with the show.
        """
        first, place, size = -1, self._start, 0
        for next_first, next_size in self._index():
            if not first < next_first < (self.frames if size else 1):
                raise self.damaged("its blocks are out of order")
            if size:
                yield first, next_first, place, size
            first, place, size = next_first, place + size, next_size
        if not size:
            raise self.damaged("it lists no blocks")
        self._reach(place + size)
        yield first, self.frames, place, size

    def _index(self) -> "Iterator[tuple[int, int]]":
        for done in range(0, self._entries, _ENTRIES_READ):
            count = min(_ENTRIES_READ, self._entries - done)
            table = self._bytes(_V2_BYTES + _ENTRY * done, _ENTRY * count)
            for at in range(0, len(table), _ENTRY):
                first, size = struct.unpack_from("<II", table, at)
                if size:  # xLights leaves spare entries empty
                    yield first, size

    def _ranges(self, end: int, count: int) -> "list[tuple[int, int]]":
        table = self._bytes(end - _RANGE * count, _RANGE * count)
        numbers = [int.from_bytes(table[at : at + 3], "little") for at in range(0, len(table), 3)]
        return [(numbers[at], numbers[at + 1]) for at in range(0, len(numbers), 2)]

    def _bytes(self, place: int, count: int) -> bytes:
        self._reach(place + count)
        self.file.seek(place)
        data = self.file.read(count)
        if len(data) != count:
            raise self.damaged("its header has gone from it")
        return data

    def _reach(self, end: int) -> None:
        if end > self._size:
            raise ValueError(
                "%s is cut short: it has %d bytes, and needs %d" % (self.name, self._size, end)
            )
