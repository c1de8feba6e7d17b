"""Writes a file whole or not at all; and writes FSEQ, as version 2."""

import os
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from ledchain._live.fseq import HEADER, MAGIC, PLAIN, ZLIB
from ledchain_tools.convert.shows import Film
from ledchain_tools.errors import InputError

#: CircuitPython inflates a block at once, and any board must inflate up to a frame to skip to it.
_BLOCK_BYTES = 8192
_MOST_BLOCKS, _MOST_IN_2_0 = 4095, 255
#: MicroPython allocates the window for each block: from 512 bytes to 4 KB.
_WINDOW_BITS = range(9, 13)
_ROWS_BITS = 11  # for large frames: it reaches some rows, and a full heap is collected less often
_LOOKAHEAD = 262  # the part of its window that zlib cannot look back into
_FIXED_BYTES = 32


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` once it is whole."""
    real = Path(os.path.realpath(path))
    part = real.with_name(f".ledchain-{os.getpid()}.part")
    try:
        file = part.open("wb")
        try:
            with file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            part.replace(real)
        finally:
            part.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error


def block_frames(film: Film) -> int:
    return min(film.count, max(1, _BLOCK_BYTES // film.channels, -(-film.count // _MOST_BLOCKS)))


def _window_bits(channels: int) -> int:
    """Enough to reach the frame before, where a board can afford that."""
    return next((bits for bits in _WINDOW_BITS if channels + _LOOKAHEAD <= 1 << bits), _ROWS_BITS)


def write_fseq(file: BinaryIO, film: Film, compressed: bool) -> None:
    each = block_frames(film)
    firsts = range(0, film.count if compressed else 0, each)
    ranges = b"".join(number.to_bytes(3, "little") for part in film.ranges for number in part)
    tables_end = _FIXED_BYTES + 8 * len(firsts) + len(ranges)
    start = tables_end + -tables_end % 4
    file.write(bytes(start))
    frames, index = iter(film.frames), b""
    for first in firsts:
        place = file.tell()
        packer = zlib.compressobj(zlib.Z_BEST_COMPRESSION, wbits=_window_bits(film.channels))
        file.writelines(map(packer.compress, islice(frames, each)))
        file.write(packer.flush())
        index += struct.pack("<II", first, file.tell() - place)
    file.writelines(frames)  # all of them, if there are no blocks
    minor = int(len(firsts) > _MOST_IN_2_0)
    packing = len(firsts) >> 8 << 4 | (ZLIB if compressed else PLAIN)
    fixed = struct.pack(
        HEADER, MAGIC[0], start, minor, 2, tables_end, film.channels, film.count, film.step_ms
    ) + bytes((0, packing, len(firsts) & 255, len(film.ranges)))
    file.seek(0)
    file.write(fixed.ljust(_FIXED_BYTES, b"\0") + index + ranges)
