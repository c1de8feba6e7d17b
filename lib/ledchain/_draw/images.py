"""Reads BMP files."""

import struct

from ledchain._draw import cell
from ledchain._draw.picture import ColourCanvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from os import PathLike
    from typing import BinaryIO

    from ledchain._seams import Colour, Place

_FILE_HEADER = 14
_OS2_HEADER = 12
_HEADERS = _OS2_HEADER, 40, 52, 56, 108, 124
_MASKS_AT, _MASKS_END = 54, 70
_RGB, _BITFIELDS = 0, 3  # the kinds of "compression" that are none
_BYTE_MASKS = 0xFF, 0xFF00, 0xFF0000, 0xFF000000
_LONGEST_SIDE = 0xFFFF  # framebuf's
_MOST_PIXELS = 1 << 20
_CURE = "On a computer, make one that fits with: ledchain convert %s new.bmp --size 32x8"


class Image(ColourCanvas):
    """A picture on no LEDs, to `blit` or to draw on."""

    def __getitem__(self, place: "Place") -> "tuple[int, ...]":
        return self._get(self._checked_index(place))

    def __setitem__(self, place: "Place", colour: "Colour") -> None:
        self._put(self._checked_index(place), self._ink(colour))

    def _checked_index(self, place: object) -> int:
        return cell(place if isinstance(place, tuple) else (place,), self._width, self._height)

    def _auto_show(self) -> None:
        pass


class _Bmp:
    """A file whose header has been checked against its length."""

    def __init__(self, file: "BinaryIO") -> None:
        self._file = file
        head, length = file.read(_MASKS_END), file.seek(0, 2)
        if head[:2] != b"BM":
            raise ValueError("is not a BMP file")
        head += bytes(_MASKS_END - len(head))
        self._start, header = struct.unpack_from("<II", head, 10)
        if length < _FILE_HEADER + max(_OS2_HEADER, min(header, _HEADERS[-1])):
            raise ValueError("is cut short, in its header")
        if header not in _HEADERS:
            raise ValueError("is damaged, or a rare kind of BMP: its header is %d bytes" % header)
        if header == _OS2_HEADER:
            fields = struct.unpack_from("<HHHH", head, 18) + (_RGB, 0, 0, 0, 0)
        else:
            fields = struct.unpack_from("<iiHHIIIII", head, 18)
        self.width, height, _, self._bits, compression, _, _, _, colours = fields
        self.height, self._is_top_down = abs(height), height < 0
        if self._bits not in (1, 4, 8, 24, 32):
            raise ValueError("has %d bits a pixel, not 1, 4, 8, 24 or 32" % self._bits)
        #: Which of a pixel's bytes are its red, green, blue and alpha.
        self._places = [2, 1, 0, 3 if self._bits == 32 else -1]
        if compression == _BITFIELDS and self._bits == 32:
            self._take_masks(struct.unpack_from("<IIII", head, _MASKS_AT), header)
        elif compression != _RGB:
            raise ValueError("is compressed")
        size = "%d by %d pixels" % (self.width, self.height)
        if self.width < 1 or not height:
            raise ValueError("is damaged: it claims " + size)
        if max(self.width, self.height) > _LONGEST_SIDE or self.width * self.height > _MOST_PIXELS:
            raise ValueError("is too large, at " + size)
        self._stride = (self.width * self._bits + 31) // 32 * 4
        if self._start < _FILE_HEADER + header:
            raise ValueError("is damaged: its pixels start inside its header")
        if self._start + self._stride * self.height > length:
            raise ValueError("is cut short: %d bytes cannot hold %s" % (length, size))
        if self._bits <= 8:
            self._entry = 3 if header == _OS2_HEADER else 4
            room = (self._start - file.seek(_FILE_HEADER + header)) // self._entry
            self._palette = file.read(self._entry * min(colours or 256, 1 << self._bits, room))

    def read_into(self, planes: bytearray) -> None:
        # Many programs leave the fourth byte at 0, and do not mean that all is transparent.
        alpha = self._places[3]
        if alpha >= 0 and not any(
            any(row[at] for at in range(alpha, len(row), 4)) for _, row in self._rows()
        ):
            self._places[3] = -1
        for first, row in self._rows():
            (self._look_up if self._bits <= 8 else self._copy)(row, planes, first)

    def _take_masks(self, masks: "tuple[int, ...]", header: int) -> None:
        self._places = [_BYTE_MASKS.index(mask) if mask in _BYTE_MASKS else -1 for mask in masks]
        if min(self._places[:3]) < 0:
            raise ValueError("has colours that are not 8 bits each")
        if _FILE_HEADER + header < _MASKS_END:  # it has no mask for alpha
            self._places[3] = -1

    def _rows(self) -> "Iterator[tuple[int, bytes]]":
        """Each row's first pixel, and its bytes."""
        self._file.seek(self._start)
        for count in range(self.height):
            y = count if self._is_top_down else self.height - 1 - count
            yield y * self.width, self._file.read(self._stride)

    def _look_up(self, row: bytes, planes: bytearray, to: int) -> None:
        bits, palette, entry, n = self._bits, self._palette, self._entry, len(planes) // 3
        for bit in range(0, bits * self.width, bits):
            at = entry * (row[bit >> 3] >> 8 - bits - (bit & 7) & (1 << bits) - 1)
            if at >= len(palette):
                raise ValueError("is damaged: its palette has no colour %d" % (at // entry))
            planes[to], planes[to + n] = palette[at + 2], palette[at + 1]
            planes[to + 2 * n] = palette[at]
            to += 1

    def _copy(self, row: bytes, planes: bytearray, first: int) -> None:
        size, alpha = self._bits >> 3, self._places[3]
        for part in range(3):
            to, place = first + part * len(planes) // 3, self._places[part]
            for at in range(0, size * self.width, size):
                level = row[at + place]
                planes[to] = level if alpha < 0 else (level * row[at + alpha] + 127) // 255
                to += 1


def load_image(name: "str | PathLike[str]") -> Image:
    """Read an uncompressed BMP file, to `blit`. What is transparent in it becomes black."""
    if not (isinstance(name, str) or hasattr(name, "__fspath__")):
        raise TypeError("load_image() takes a file's name, not %r" % (name,))
    try:
        with open(name, "rb") as file:
            bmp = _Bmp(file)
            try:
                image = Image(bmp.width, bmp.height)
            except MemoryError:
                size = name, bmp.width, bmp.height, _CURE % name
                raise MemoryError("%s, of %d by %d pixels, does not fit in RAM. %s" % size)
            bmp.read_into(image._planar()[0])
    except OSError as error:
        raise OSError(error.args[0], "cannot read the image %s" % name)
    except ValueError as error:
        raise ValueError("%s %s. %s" % (name, error, _CURE % name))
    return image
