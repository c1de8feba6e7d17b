"""Twins for CircuitPython, in ulab. Its operations in place are the only quick ones."""

from ulab import numpy as np

from ledchain._draw.weave_kernel_cpy import as_bytes, copy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._draw.weave_kernel_cpy import Array
    from ledchain._seams import Bytes, Table, Target


def _words(count: int) -> "Array":
    return np.zeros(count, dtype=np.uint16)


def tone(frame: "Target", raw: "Bytes", curve: "Bytes", plan: "Table") -> int:
    """For a curve that leaves every value as it is."""
    length, size, step, count = plan[0], plan[1], plan[2], plan[0] // plan[1]
    sources, targets, wide, sums = as_bytes(raw), as_bytes(frame), _words(count), _words(count)
    levels = as_bytes(wide)[1::2]
    for run in range(4, 4 + 3 * plan[3], 3):
        start, target = plan[run], plan[run + 1]
        copy(wide, sources[start : start + length - size + 1 : size])
        wide *= plan[run + 2]
        copy(targets[target : target + step * (count - 1) + 1 : step], levels)
        sums += levels
    return sum(memoryview(sums).cast("B").cast("H"))


def mix(raw: "Target", n: int, size: int, other: "Bytes", amount: int) -> None:
    """For an `other` of one pixel or of `n`."""
    values, others, wide, share = as_bytes(raw), as_bytes(other), _words(n), _words(n)
    levels = as_bytes(wide)[1::2]
    for channel in range(size):
        value, goal = values[channel::size], others[channel::size]
        copy(wide, as_bytes(goal > value))
        wide *= 255
        for part, weight in ((value, 256 - amount), (goal, amount)):
            copy(share, part)
            share *= weight
            wide += share
        copy(value, levels)


def add(raw: "Target", n: int, size: int, other: "Bytes") -> None:
    """For an `other` of one pixel or of `n`."""
    values, others, wide = as_bytes(raw), as_bytes(other), _words(n)
    low, carry = as_bytes(wide)[0::2], as_bytes(wide)[1::2]
    for channel in range(size):
        value = values[channel::size]
        copy(wide, value)
        wide += others[channel::size]
        copy(value, as_bytes(carry == 0))
        value *= low
        carry *= 255
        value += carry


def blur(raw: "Target", length: int, span: int, step: int, side: int) -> None:
    if span == step:
        return
    values, wide, shares = as_bytes(raw), _words(length), _words(length)
    levels = as_bytes(wide)[1::2]
    copy(wide, values)
    wide *= 256 - 2 * side
    wide += 128
    copy(shares, values)
    shares *= side
    wide, shares = (each.reshape((length // span, span)) for each in (wide, shares))
    # From the value before, and from the one after; at each end, from the value itself.
    for target, source in (
        (wide[:, step:], shares[:, :-step]),
        (wide[:, :-step], shares[:, step:]),
        (wide[:, :step], shares[:, :step]),
        (wide[:, -step:], shares[:, -step:]),
    ):
        target += source
    copy(values, levels)
