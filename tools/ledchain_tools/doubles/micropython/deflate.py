"""`deflate`, which stock firmware builds without its compressor. The unix port has its own."""

import errno
import io
import zlib
from typing import BinaryIO

AUTO, RAW, ZLIB, GZIP = range(4)
_WRAPPINGS = {AUTO: 47, RAW: -15, ZLIB: 15, GZIP: 31}  # as CPython's `wbits`
_CHUNK = 512


class DeflateIO(io.RawIOBase):
    def __init__(
        self, stream: BinaryIO, format: int = AUTO, wbits: int = 0, close: bool = False, /
    ) -> None:
        self._stream, self._closes = stream, close
        if format not in _WRAPPINGS:
            raise ValueError("format")
        if wbits and not 5 <= wbits <= 15:
            raise ValueError("wbits")
        self._state = zlib.decompressobj(_WRAPPINGS[format])

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: bytearray | memoryview, most: int | None = None, /) -> int:  # type: ignore[override]
        """Fills it unless the data ends. A stream that ends first raises EOFError."""
        if self.closed:
            raise OSError(errno.EINVAL, "EINVAL")
        state, rest = self._state, memoryview(buffer).cast("B")[:most]
        wanted = len(rest)
        while rest and not state.eof:
            data = state.unconsumed_tail or self._stream.read(_CHUNK)
            try:
                part = state.decompress(data, len(rest))
            except zlib.error:
                raise OSError(errno.EINVAL, "EINVAL") from None
            if not (part or data):
                raise EOFError
            if state.unused_data:  # a board reads no byte past the end
                self._stream.seek(-len(state.unused_data), io.SEEK_CUR)
            rest[: len(part)] = part
            rest = rest[len(part) :]
        return wanted - len(rest)

    def close(self) -> None:
        if self._closes and not self.closed:
            self._stream.close()
        super().close()
