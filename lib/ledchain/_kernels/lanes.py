"""Turns the bytes of eight lanes into the levels of eight pins."""

if False:
    from typing import Any


def transpose(frame: "Any", size: int) -> None:
    """In each 8 bytes, byte k holds lane k's byte. Afterwards bit k does, first bit first."""
    for at in range(0, size, 8):
        # Three bits a word, which keeps to MicroPython's small ints.
        first = middle = last = 0
        for lane in range(8):
            byte = frame[at + lane]
            first |= ((byte >> 5) * 0x4081 & 0x10101) << lane
            middle |= ((byte >> 2 & 7) * 0x4081 & 0x10101) << lane
            last |= ((byte & 3) * 0x81 & 0x101) << lane
        frame[at], frame[at + 1], frame[at + 2] = first >> 16, first >> 8 & 255, first & 255
        frame[at + 3], frame[at + 4], frame[at + 5] = middle >> 16, middle >> 8 & 255, middle & 255
        frame[at + 6], frame[at + 7] = last >> 8, last & 255
