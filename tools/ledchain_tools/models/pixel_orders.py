"""Where the LEDs of a module stand, when a line of its scan is not a row of its picture.

Each function gives, for every place in the picture, `line * columns + position`.
"""

from typing import NamedTuple

import numpy as np

from ledchain_tools.models.panel import Table

_UPPER, _LOWER = 0, 1


class _Bands(NamedTuple):
    """A line serves an upper and a lower band of rows, which take turns in blocks of pixels."""

    first: int
    block: int = 0  # pixels; or if 0, there are `blocks` across a module
    blocks: int = 1
    reversed: tuple[int, ...] = ()
    height: int = 0  # of a band; or if 0, a quarter of the module's


#: By the numbers of hzeller's rpi-rgb-led-matrix.
MULTIPLEXES = {
    1: _Bands(_LOWER),
    2: _Bands(_LOWER, blocks=2),
    3: _Bands(_UPPER, blocks=4, reversed=(_UPPER,)),
    4: _Bands(_UPPER, 8, height=4),
    6: _Bands(_UPPER, blocks=2, height=8),
    8: _Bands(_LOWER, 8, height=4),
    11: _Bands(_LOWER, 8, reversed=(_UPPER,), height=4),
    12: _Bands(_LOWER, 8, reversed=(_UPPER, _LOWER), height=4),
    13: _Bands(_UPPER, 8, reversed=(_UPPER,), height=4),
    14: _Bands(_UPPER, 8, reversed=(_LOWER,), height=4),
    17: _Bands(_UPPER),
    20: _Bands(_LOWER, 1),
    21: _Bands(_LOWER, blocks=4),
}


def outdoor(multiplex: int, columns: int, rows: int, tiles: int = 1) -> Table:
    """For `tiles` HUB75 modules side by side. Raises ValueError if the scan cannot be theirs."""
    bands = MULTIPLEXES[multiplex]
    block, height = bands.block or columns // (2 * tiles * bands.blocks), bands.height or rows
    if not block or columns % (2 * tiles * bands.blocks * block) or rows % height:
        raise ValueError(f"does not fit a scan of {rows} addresses with {columns} clocks in a line")
    y, x = np.indices((4 * rows, columns // 2))
    band, line = y // height % 2, y // (2 * height) * height + y % height
    within = np.where(np.isin(band, bands.reversed), block - 1 - x % block, x % block)
    position = 2 * block * (x // block) + block * (band != bands.first) + within
    return np.asarray(line * columns + position)


def p10(columns: int) -> Table:
    """HUB12 modules of 16 rows at 1/4 scan, side by side."""
    y, x = np.indices((16, columns // 4))
    return np.asarray(y % 4 * columns + 32 * (x // 8) + 8 * (3 - y // 4) + x % 8)
