"""dither.py in viper."""

# ruff: noqa: F821
# mypy: ignore-errors

import micropython


@micropython.viper
def dither(frame: ptr8, raw: ptr8, curve: ptr16, plan: ptr32, phase: int) -> int:
    total = 0
    step = plan[1]
    for run in range(1, 1 + plan[2]):
        source = int(raw) + plan[3 * run]
        end = source + plan[0]
        target = int(frame) + plan[3 * run + 1]
        scale = plan[3 * run + 2]
        threshold = phase
        while source != end:
            level = (curve[ptr8(source)[0]] * scale >> 14) + threshold >> 8
            ptr8(target)[0] = level
            total += level
            source += 3
            target += step
            threshold = threshold + 159 & 255
    return total
