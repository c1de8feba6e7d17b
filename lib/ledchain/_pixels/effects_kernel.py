"""The loops behind the bulk operations. `raw` holds `n` pixels of `size` bytes."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Bytes, Target


def sweep(raw: "Target", n: int, size: int, palette: "Bytes", phase: int, step: int) -> None:
    """Walk round 256 RGB colours. `phase` and `step` are in 65,536ths of one."""
    for at in range(0, size * n, size):
        entry = 3 * (phase >> 16)
        raw[at + size - 1] = 0
        raw[at] = palette[entry]
        raw[at + 1] = palette[entry + 1]
        raw[at + 2] = palette[entry + 2]
        phase = phase + step & 0xFFFFFF


def look_up(raw: "Target", size: int, palette: "Bytes", wide: int, indices: "Bytes") -> None:
    """The palette's colours are `wide` bytes."""
    at = 0
    for index in indices:
        entry = wide * index
        if size == 4:
            raw[at + 3] = palette[entry + 3] if wide == 4 else 0
        raw[at] = palette[entry]
        raw[at + 1] = palette[entry + 1]
        raw[at + 2] = palette[entry + 2]
        at += size


def ramp(raw: "Target", n: int, size: int, first: "Bytes", last: "Bytes") -> None:
    """Go in even steps from one colour to the other."""
    for channel in range(size):
        step = (last[channel] - first[channel] << 20) // (n - 1) if n > 1 else 0
        level = first[channel] << 20 | 1 << 19
        for at in range(channel, size * n, size):
            raw[at] = level >> 20
            level += step


def mix(raw: "Target", n: int, size: int, other: "Bytes", amount: int) -> None:
    """Move `amount` 256ths of the way to `other`, which repeats if it is shorter.

    Rounding is towards `other`, so that small steps do arrive.
    """
    length = len(other)
    for at in range(size * n):
        gap = (other[at % length] - raw[at]) * amount
        raw[at] += (gap + 255 if gap > 0 else gap) >> 8


def flip(raw: "Target", start: int, stop: int, size: int) -> None:
    """Reverse the pixels from `start` to `stop - 1`."""
    for pixel in range(stop - start >> 1):
        low, high = size * (start + pixel), size * (stop - 1 - pixel)
        for part in range(size):
            raw[low + part], raw[high + part] = raw[high + part], raw[low + part]


def rotate(raw: "Target", n: int, size: int, by: int) -> None:
    """Move the pixels up by 0 to `n - 1` places."""
    kept = size * (n - by)
    wrapped = bytes(raw[kept:])
    raw[size * by :] = raw[:kept]
    raw[: size * by] = wrapped


def add(raw: "Target", n: int, size: int, other: "Bytes") -> None:
    """Add `other`, which repeats if it is shorter, up to 255."""
    length = len(other)
    for at in range(size * n):
        total = raw[at] + other[at % length]
        raw[at] = total if total < 255 else 255


def blur(raw: "Target", length: int, span: int, step: int, side: int) -> None:
    """Within each `span` bytes, trade `side` 256ths of each value with those `step` away."""
    for start in range(0, length, span):
        last = start + span - step
        for first in range(start, start + step):
            before = here = raw[first]
            for at in range(first, start + span, step):
                after = raw[at + step] if at < last else here
                raw[at] = here + ((before + after - 2 * here) * side + 128 >> 8)
                before, here = here, after


def _between(first: int, second: int, part: int) -> int:
    """Go `part` 256ths of the way, slowly at each end so that no corner shows."""
    return first + ((second - first) * (part * part * (768 - 2 * part) >> 16) >> 8)


def _random(x: int, y: int, t: int) -> int:
    bits = x * 0x2F6B + y * 0x45D9 + t * 0x1B87 & 0x7FFF
    bits = (bits ^ bits >> 7) * 0x5A6D & 0x7FFF
    return (bits ^ bits >> 6) * 0x3C4F >> 7 & 255


def _knot(x: int, y: int, t: int) -> int:
    """The level at a point of the lattice. Each keeps its own time, or all would pause at once."""
    t += x * 97 + y * 163 & 255
    return _between(_random(x, y, t >> 8), _random(x, y, (t >> 8) + 1), t & 255)


def noise(
    raw: "Target", n: int, size: int, palette: "Bytes", width: int, t: int, scale: int
) -> None:
    """Value noise, through 256 RGB colours. `t` and a pixel's `scale` are in 256ths of a cell."""
    at = 0
    for y in range(0, scale * (n // width), scale):
        reached, left, right = -1, 0, 0
        for x in range(0, scale * width, scale):
            while reached <= x >> 8:
                reached += 1
                left, right = right, _knot(reached, y >> 8, t)
                if y & 255:
                    right = _between(right, _knot(reached, (y >> 8) + 1, t), y & 255)
            entry = 3 * _between(left, right, x & 255)
            raw[at + size - 1] = 0
            raw[at] = palette[entry]
            raw[at + 1] = palette[entry + 1]
            raw[at + 2] = palette[entry + 2]
            at += size
