"""Twins for CircuitPython, in ulab. Its operations in place are the only quick ones."""

from ulab import numpy as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    from ledchain._draw.layout import Layout
    from ledchain._seams import Bytes, Table, Target

    Array: TypeAlias = Any  # ulab's stubs lack most of what its arrays do


def as_bytes(buffer: object) -> "Array":
    return np.frombuffer(buffer, dtype=np.uint8)  # type: ignore[attr-defined]


def copy(target: "Array", source: "Array") -> None:
    """Ten times faster than assigning to a slice."""
    target *= 0
    target += source


def _parts(raw: "Bytes", planes: "Bytes", size: int) -> "list[tuple[Array, Array]]":
    """Each colour's values in the pixels, and its plane."""
    n, values, levels = len(planes) // size, as_bytes(raw), as_bytes(planes)
    return [(values[part::size], levels[part * n : part * n + n]) for part in range(size)]


def weave(raw: "Target", order: "Table | None", planes: "Bytes", size: int) -> None:
    """For no `order`: see `tile_views`."""
    for values, plane in _parts(raw, planes, size):
        copy(values, plane)


def unweave(raw: "Bytes", planes: "Target", size: int) -> None:
    for values, plane in _parts(raw, planes, size):
        copy(plane, values)


def tile_views(
    raw: "Target", planes: "Bytes", size: int, layout: "Layout"
) -> "list[tuple[Array, Array]]":
    """Pairs of views, so that copying each second to its first weaves a folded layout."""
    columns, rows, n = layout.columns, layout.rows, len(planes) // size
    length, lines = (rows, columns) if layout.by_columns else (columns, rows)
    wired = as_bytes(raw).reshape((n // length, size * length))
    pairs = []
    for part in range(size):
        panel = as_bytes(planes)[part * n : part * n + n].reshape((layout.height, layout.width))
        if layout.is_turned:
            panel = panel.T
        panel = panel[:: 1 if layout.down > 0 else -1, :: 1 if layout.across > 0 else -1]
        for tile, (left, top) in enumerate(layout.corners):
            source = panel[top : top + rows, left : left + columns]
            if layout.by_columns:
                source = source.T
            target = wired[tile * lines : (tile + 1) * lines, part::size]
            if layout.serpentine and lines > 1:
                pairs += [(target[::2, :], source[::2, :]), (target[1::2, :], source[1::2, ::-1])]
            else:
                pairs.append((target, source))
    return pairs
