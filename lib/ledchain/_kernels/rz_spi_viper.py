"""rz_spi.py in viper."""

# ruff: noqa: F821, RUF046
# mypy: ignore-errors

import micropython


@micropython.viper
def expand(wire, frame, codes):
    target, source, code = ptr8(wire), ptr8(frame), ptr8(codes)
    mask = int(len(codes)) - 1
    step = 2 if mask == 3 else 1
    at = 0
    for index in range(int(len(frame))):
        byte = source[index]
        shift = 8
        while shift:
            shift -= step
            target[at] = code[byte >> shift & mask]
            at += 1
