"""Sets the levels of a `LevelDevice` from the usual types. All else goes to its checked method."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ledchain._seams import Bytes, Items


def set_item(driver: "Any", index: "Any", level: "Any") -> None:
    items, n, _, _, _, top, width, gate, _ = driver._cells_
    if type(level) is int and 0 <= level <= top and not gate[0]:
        if type(index) is int and 0 <= index < n:
            driver._put(index, level)
            return
        if type(index) is tuple and len(index) == 2:
            x, y = index
            if type(x) is type(y) is int and 0 <= x < width and 0 <= y * width < n:
                items[y * width + x] = level
                return
    driver._set_checked(index, level)


def highest(levels: "Bytes") -> int:
    return max(levels)


def pack(levels: "Bytes", frame: "Items") -> None:
    """Levels of 0 and 1 into bits, from the lowest of the frame's last byte."""
    at = 0
    for to in range(len(frame) - 1, -1, -1):
        byte = 0
        for bit in range(8):
            byte |= levels[at + bit] << bit
        frame[to] = byte
        at += 8
