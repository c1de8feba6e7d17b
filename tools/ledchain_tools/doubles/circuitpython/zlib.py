"""`zlib`, which has one function: it cannot compress, nor inflate a piece at a time."""

import zlib as _zlib

_MOST_BYTES = 196_800  # a Pico's free RAM
_DATA_ERROR = -3


def decompress(data: bytes, wbits: int = 0, bufsize: int = 0, /) -> bytearray:
    """`wbits` chooses only the wrapping: none below 0, and gzip's from 16."""
    state = _zlib.decompressobj(-15 if wbits < 0 else 15 if wbits < 16 else 31)
    try:
        inflated = state.decompress(data, _MOST_BYTES)
    except _zlib.error:
        raise ValueError(_DATA_ERROR) from None
    if len(inflated) == _MOST_BYTES:
        raise MemoryError("memory allocation failed")
    if not state.eof:
        raise ValueError(_DATA_ERROR)
    return bytearray(inflated)
