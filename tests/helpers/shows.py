"""FSEQ files, built from the format's description alone, and played back."""

import struct
import zlib

from helpers.packets import Screen, ramp
from ledchain import Player


def numbered(count, channels):
    """Frames whose first byte is their number, from 1."""
    return [ramp(channels, 1 + number) for number in range(count)]


def fseq(frames, step=25, *, version=2, ranges=(), block=0, pack=zlib.compress, kind=2, spare=0):
    """With `block`, so many frames are packed into each. `spare` index entries are left empty."""
    firsts = range(0, len(frames), block) if block else ()
    blocks = [pack(b"".join(frames[first : first + block])) for first in firsts]
    tables = b"".join(map(struct.Struct("<II").pack, firsts, map(len, blocks))) + bytes(8 * spare)
    entries = len(tables) // 8
    tables += b"".join(number.to_bytes(3, "little") for part in ranges for number in part)
    rest = b"\0\0\0\0\1\2\0\0"
    if version == 2:
        packing = entries >> 8 << 4 | (kind if block else 0)
        rest = bytes((packing, entries & 255, len(ranges), 0)) + b"uniqueid" + tables
    media, end = b"\x0d\0mfsong.mp3\0", 20 + len(rest)
    sizes = struct.pack("<HBBHII", end + len(media), 0, version, end, len(frames[0]), len(frames))
    return b"PSEQ" + sizes + bytes((step, 0)) + rest + media + b"".join(blocks or frames)


def patched(data, at, form, value):
    data = bytearray(data)
    struct.pack_into(form, data, at, value)
    return bytes(data)


class Channels(Screen):
    """Stands for a driver with a level for each channel."""

    def __init__(self, n):
        super().__init__(n, 1)
        del self.bpp

    def load(self, data):
        self.loaded = data


def played(path, channels, step, **settings):
    """Each frame of a file, as a Player shows it."""
    with Player(screen := Channels(channels), path, **settings) as player:
        for number in range(round(player.length * 1000 / step)):
            player.seek(number * step / 1000)
            player.poll()
        return screen.shown[:]
