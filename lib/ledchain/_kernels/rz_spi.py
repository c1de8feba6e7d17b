"""Pixel bits into SPI bytes."""

if False:
    from typing import Any


def expand(wire: "Any", frame: bytearray, codes: bytes) -> None:
    """`codes` has the byte for each value of two bits, or of one bit."""
    at = 0
    if len(codes) == 4:
        for byte in frame:
            wire[at] = codes[byte >> 6]
            wire[at + 1] = codes[byte >> 4 & 3]
            wire[at + 2] = codes[byte >> 2 & 3]
            wire[at + 3] = codes[byte & 3]
            at += 4
    else:
        for byte in frame:
            for shift in b"\7\6\5\4\3\2\1\0":
                wire[at] = codes[byte >> shift & 1]
                at += 1
