"""A picture into levels, and levels into bit planes."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain._seams import Items, Table


def tone(picture: "Items", order: "Table | None", table: "Items", levels: "Items") -> None:
    """One-byte levels through a table of 256. `order` names each level's pixel, or is None."""
    if order is None:
        for at in range(len(levels)):
            levels[at] = table[picture[at]]
    else:
        for at in range(len(levels)):
            levels[at] = table[picture[order[at]]]


def tone_wide(
    picture: "Items", order: "Table | None", table: "Items", levels: "Items", shift: int
) -> None:
    """Two-byte levels, between the 257 points of a curve; one more entry is for the top level."""
    step = 1 << shift
    for at in range(len(levels)):
        level = picture[at if order is None else order[at]]
        if level >= 256 * step - 1:
            levels[at] = table[257]
        else:
            below = table[level >> shift]
            rise = (table[(level >> shift) + 1] - below) * (level & step - 1)
            levels[at] = below + (rise + (step >> 1) >> shift)


def spread(values: bytearray, places: "Table", table: "Table", levels: "Items", size: int) -> None:
    """Put each value at its place, through a table of 256. A level takes `size` bytes."""
    for at in range(len(places)):
        levels[places[at]] = table[values[at]]


def split(levels: "Items", stream: bytearray, rows: int, bits: int, size: int) -> None:
    """Each row's planes, lowest first, in wire order. A level takes `size` bytes."""
    groups = len(levels) // rows >> 3
    at = 0
    for row in range(rows):
        for group in range(groups):
            a, b, c, d = levels[at], levels[at + 1] << 1, levels[at + 2] << 2, levels[at + 3] << 3
            e, f = levels[at + 4] << 4, levels[at + 5] << 5
            g, h = levels[at + 6] << 6, levels[at + 7] << 7
            at += 8
            to = (row * bits + 1) * groups - 1 - group
            for plane in range(bits):
                low = a >> plane & 1 | b >> plane & 2 | c >> plane & 4 | d >> plane & 8
                high = e >> plane & 16 | f >> plane & 32 | g >> plane & 64 | h >> plane & 128
                stream[to] = low | high
                to += groups
