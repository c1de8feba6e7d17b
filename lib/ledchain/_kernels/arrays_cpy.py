"""Twins for CircuitPython, in ulab. Its operations in place are the only quick ones."""

from ulab import numpy as np

if False:
    from typing import Any


def _bytes(buffer: "Any") -> "Any":
    return np.frombuffer(buffer, dtype=np.uint8)  # type: ignore[attr-defined]


def copy(target: "Any", source: "Any") -> None:
    """Ten times faster than assigning to a slice."""
    target *= 0
    target += source


def tone(frame: "Any", raw: "Any", curve: "Any", plan: "Any") -> int:
    """strip.py's, for a curve that leaves every value as it is."""
    size, step, count = plan[0], plan[1], plan[0] // 3
    sources, targets = _bytes(raw), _bytes(frame)
    wide: Any = np.zeros(count, dtype=np.uint16)
    sums: Any = np.zeros(count, dtype=np.uint16)
    levels = _bytes(wide)[1::2]
    for run in range(3, 3 + 3 * plan[2], 3):
        start, target = plan[run], plan[run + 1]
        copy(wide, sources[start : start + size - 2 : 3])
        wide *= plan[run + 2]
        copy(targets[target : target + step * (count - 1) + 1 : step], levels)
        sums += levels
    return sum(memoryview(sums).cast("B").cast("H"))


def mix(raw: "Any", n: int, other: "Any", amount: int) -> None:
    """effects.py's, for an `other` of one pixel or of `n`."""
    values, others = _bytes(raw), _bytes(other)
    wide: Any = np.zeros(n, dtype=np.uint16)
    share: Any = np.zeros(n, dtype=np.uint16)
    levels = _bytes(wide)[1::2]
    for channel in range(3):
        value, goal = values[channel::3], others[channel::3]
        copy(wide, _bytes(goal > value))
        wide *= 255
        for part, weight in ((value, 256 - amount), (goal, amount)):
            copy(share, part)
            share *= weight
            wide += share
        copy(value, levels)


def tile_views(raw: "Any", planes: "Any", layout: "Any") -> "list[tuple[Any, Any]]":
    """Pairs of views, so that copying each second to its first does what grid.py's `weave` does."""
    mounting, columns, rows = layout.mounting, layout.columns, layout.rows
    wired = _bytes(raw).reshape((len(raw) // (3 * columns), 3 * columns))
    pairs = []
    for channel, plane in enumerate(planes):
        panel = _bytes(plane).reshape((mounting.height, mounting.width))
        if layout.is_turned:
            panel = panel.T
        panel = panel[:: 1 if mounting.down > 0 else -1, :: 1 if mounting.across > 0 else -1]
        for tile, (left, top) in enumerate(layout.corners):
            source = panel[top : top + rows, left : left + columns]
            target = wired[tile * rows : (tile + 1) * rows, channel::3]
            if layout.serpentine and rows > 1:
                pairs += [(target[::2, :], source[::2, :]), (target[1::2, :], source[1::2, ::-1])]
            else:
                pairs.append((target, source))
    return pairs


def channel_views(raw: "Any", planes: "Any") -> "list[tuple[Any, Any]]":
    """The same for `unweave`."""
    return [(_bytes(plane), _bytes(raw)[channel::3]) for channel, plane in enumerate(planes)]
