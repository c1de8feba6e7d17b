"""effects.py in viper."""

# ruff: noqa: F821, RUF046
# mypy: ignore-errors

import micropython


@micropython.viper
def sweep(raw: ptr8, n: int, palette: ptr8, phase: int, step: int):
    end = int(raw) + 3 * n
    while int(raw) != end:
        entry = ptr8(3 * (phase >> 16 & 255) + int(palette))
        raw[0] = entry[0]
        raw[1] = entry[1]
        raw[2] = entry[2]
        raw = ptr8(int(raw) + 3)
        phase += step


@micropython.viper
def look_up(raw: ptr8, n: int, palette: ptr8, indices: ptr8):
    for pixel in range(n):
        entry = 3 * indices[pixel]
        raw[0] = palette[entry]
        raw[1] = palette[entry + 1]
        raw[2] = palette[entry + 2]
        raw = ptr8(int(raw) + 3)


@micropython.viper
def ramp(raw: ptr8, n: int, first: int, last: int):
    size = 3 * n
    for channel in range(3):
        start = first >> 16 - 8 * channel & 255
        step = 0
        if n > 1:
            step = ((last >> 16 - 8 * channel & 255) - start << 20) // (n - 1)
        level = start << 20 | 1 << 19
        at = channel
        while at < size:
            raw[at] = level >> 20
            level += step
            at += 3


@micropython.viper
def mix(raw: ptr8, n: int, other, amount: int):
    targets = ptr8(other)
    size = int(len(other))
    source = 0
    for at in range(3 * n):
        gap = (targets[source] - raw[at]) * amount
        if gap > 0:
            gap += 255
        raw[at] += gap >> 8
        source += 1
        if source == size:
            source = 0


@micropython.viper
def _reverse(raw: ptr8, start: int, stop: int):
    low = ptr8(int(raw) + 3 * start)
    high = ptr8(int(raw) + 3 * stop - 3)
    for _ in range(stop - start >> 1):
        red = low[0]
        green = low[1]
        blue = low[2]
        low[0] = high[0]
        low[1] = high[1]
        low[2] = high[2]
        high[0] = red
        high[1] = green
        high[2] = blue
        low = ptr8(int(low) + 3)
        high = ptr8(int(high) - 3)


def flip(raw, n):
    _reverse(raw, 0, n)


def rotate(raw, n, by):
    _reverse(raw, 0, n)
    _reverse(raw, 0, by)
    _reverse(raw, by, n)
