"""The loops behind the bulk operations. `raw` holds `n` pixels. It and palettes are RGB."""

if False:
    from typing import Any


def sweep(raw: "Any", n: int, palette: "Any", phase: int, step: int) -> None:
    """Walk round 256 colours. `phase` and `step` are in 65,536ths of one."""
    for at in range(0, 3 * n, 3):
        entry = 3 * (phase >> 16)
        raw[at] = palette[entry]
        raw[at + 1] = palette[entry + 1]
        raw[at + 2] = palette[entry + 2]
        phase = phase + step & 0xFFFFFF


def look_up(raw: "Any", n: int, palette: "Any", indices: "Any") -> None:
    for pixel in range(n):
        at, entry = 3 * pixel, 3 * indices[pixel]
        raw[at] = palette[entry]
        raw[at + 1] = palette[entry + 1]
        raw[at + 2] = palette[entry + 2]


def ramp(raw: "Any", n: int, first: int, last: int) -> None:
    """Go in even steps from one 0xRRGGBB colour to the other."""
    for channel in range(3):
        start, end = first >> 16 - 8 * channel & 255, last >> 16 - 8 * channel & 255
        step = (end - start << 20) // (n - 1) if n > 1 else 0
        level = start << 20 | 1 << 19
        for at in range(channel, 3 * n, 3):
            raw[at] = level >> 20
            level += step


def mix(raw: "Any", n: int, other: "Any", amount: int) -> None:
    """Move `amount` 256ths of the way to `other`, which repeats if it is shorter.

    Rounding is towards `other`, so that small steps do arrive.
    """
    size = len(other)
    for at in range(3 * n):
        gap = (other[at % size] - raw[at]) * amount
        raw[at] += (gap + 255 if gap > 0 else gap) >> 8


def flip(raw: "Any", n: int) -> None:
    for low in range(0, 3 * (n >> 1), 3):
        high = 3 * n - 3 - low
        raw[low], raw[high] = raw[high], raw[low]
        raw[low + 1], raw[high + 1] = raw[high + 1], raw[low + 1]
        raw[low + 2], raw[high + 2] = raw[high + 2], raw[low + 2]


def rotate(raw: "Any", n: int, by: int) -> None:
    """Move the pixels up by 0 to `n - 1` places."""
    kept = 3 * (n - by)
    wrapped = bytes(raw[kept:])
    raw[3 * by :] = raw[:kept]
    raw[: 3 * by] = wrapped
