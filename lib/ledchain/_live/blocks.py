"""The frames of a compressed show, with whatever inflater the runtime has."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from io import BufferedIOBase

    from ledchain._live.fseq import Pieces, Show
    from ledchain._seams.live import Inflated

    #: Opens the block of so many bytes at which the file stands, and may write in some room.
    Inflater = Callable[[BufferedIOBase, int, memoryview], Inflated]

_UNCOMPRESSED = " --uncompressed"
_CHUNK = 4096
_EINVAL = 22  # MicroPython's word for bad data
_GZIP = 0x1F  # its first byte: the format allows either wrapping
_ZLIB_ONLY, _GZIP_ONLY, _EITHER = 15, 31, 47  # as `wbits`


def _read(file: "BufferedIOBase", into: memoryview) -> memoryview:
    if file.readinto(into) != len(into):
        raise EOFError
    return into


class _Stream:
    """CPython's inflater, which can be told when to stop."""

    def __init__(self, file: "BufferedIOBase", size: int, room: memoryview) -> None:
        import zlib

        self._file, self._left, self._error = file, size, zlib.error
        self._state = zlib.decompressobj(_EITHER)

    def readinto(self, slots: memoryview) -> int:
        state, done = self._state, 0
        while done < len(slots) and not state.eof:
            data = state.unconsumed_tail
            if not data:
                data = self._file.read(min(self._left, _CHUNK))
                self._left -= len(data)
            try:
                part = state.decompress(data, len(slots) - done)
            except self._error:
                raise ValueError
            if not (part or data):
                raise EOFError
            slots[done : done + len(part)] = part
            done += len(part)
        return done


class _Whole:
    """CircuitPython's, which takes a block at once, and stops only when RAM runs out."""

    def __init__(
        self,
        decompress: "Callable[[memoryview, int], bytes]",
        file: "BufferedIOBase",
        size: int,
        room: memoryview,
    ) -> None:
        # Beside a panel, a Pico has a run of free RAM for the frames, but not for these as well.
        data = _read(file, room[:size] if size <= len(room) else memoryview(bytearray(size)))
        self._rest = memoryview(decompress(data, _GZIP_ONLY if data[0] == _GZIP else _ZLIB_ONLY))

    def readinto(self, slots: memoryview) -> int:
        count = min(len(slots), len(self._rest))
        slots[:count] = self._rest[:count]
        self._rest = self._rest[count:]
        return count


def _deflate_io(largest_block: int) -> "Inflater":
    """MicroPython's, which reads a byte at a time: that is quicker from RAM than from a file."""
    from io import BytesIO

    from deflate import AUTO, DeflateIO  # type: ignore[import-not-found]

    # It allocates the window that a block asks for, or this one if that is less.
    bits = min([15] + [bits for bits in range(8, 15) if largest_block <= 1 << bits])
    copy = BytesIO()  # one for all blocks, since collecting garbage would cost what this saves

    def open_block(file: "BufferedIOBase", size: int, room: memoryview) -> "Inflated":
        if size <= len(room):
            copy.seek(0)
            copy.write(_read(file, room[:size]))
            copy.seek(0)
            file = copy
        stream: Inflated = DeflateIO(file, AUTO, bits)
        return stream

    return open_block


def zlib_inflater(show: "Show") -> "Inflater":
    try:
        return _deflate_io(show.largest_block)
    except ImportError:
        pass
    try:
        import zlib
    except ImportError:
        raise show.unplayable("is compressed, and this firmware cannot inflate", _UNCOMPRESSED)
    if hasattr(zlib, "decompressobj"):
        return _Stream
    import gc

    gc.collect()
    # A block may be copied as it grows.
    if 2 * show.largest_block > gc.mem_free():  # type: ignore[attr-defined]
        raise show.unplayable("has blocks of %d bytes, too many for the RAM" % show.largest_block)
    return lambda file, size, room: _Whole(zlib.decompress, file, size, room)


class Blocks:
    """Frames are quickest in order: an earlier one means inflating its block from the start."""

    def __init__(self, show: "Show", inflater: "Inflater", spare: int = 256) -> None:
        """Channels that nobody wants are inflated `spare` at a time."""
        self._show, self._inflater = show, inflater
        self._blocks: Iterator[tuple[int, int, int, int]] = show.blocks()
        self._stream: Inflated | None = None
        # The open block's frames, the next of them, and the bytes that it has given.
        self._first = self._end = self._next = self._at = 0
        self._spare = memoryview(bytearray(spare))

    def read(self, number: int, pieces: "Pieces") -> None:
        """Fill the pieces, which are in the frame's order."""
        show = self._show
        if number < self._next:
            self._blocks, self._end = show.blocks(), 0
        place = size = 0
        while number >= self._end:
            self._stream = None  # whose RAM the next block needs
            self._first, self._end, place, size = next(self._blocks)
        self._next = number + 1
        try:
            if self._stream is None:
                show.file.seek(place)
                self._stream, self._at = self._inflater(show.file, size, pieces[0][1]), 0
            if self._take(self._stream, (number - self._first) * show.channels, pieces):
                return
            why = "holds more than its %d frames" % (self._end - self._first)
        except MemoryError:
            raise show.unplayable("is damaged, or needs more RAM to inflate", _UNCOMPRESSED)
        except EOFError:
            why = "ends too soon"
        except (ValueError, OSError) as error:
            if isinstance(error, OSError) and error.errno != _EINVAL:
                raise  # the storage's fault, and not the file's
            why = "does not inflate"
        raise show.damaged("the block at frame %d %s" % (self._first, why))

    def _take(self, stream: "Inflated", frame: int, pieces: "Pieces") -> bool:
        """Returns False if the block goes on past its last frame."""
        for at, slots in pieces:
            self._skip(stream, frame + at)
            self._fill(stream, slots)
        if self._next < self._end:
            return True
        self._skip(stream, frame + self._show.channels)
        return not stream.readinto(self._spare[:1])  # which also has its checksum tested

    def _skip(self, stream: "Inflated", to: int) -> None:
        while self._at < to:
            self._fill(stream, self._spare[: min(to - self._at, len(self._spare))])

    def _fill(self, stream: "Inflated", slots: memoryview) -> None:
        if stream.readinto(slots) != len(slots):
            raise EOFError
        self._at += len(slots)
