"""A grid on CircuitPython, where ulab's strided views move a tile at a time."""

from ledchain._chips.grid import Grid
from ledchain._kernels.arrays_cpy import channel_views, copy, tile_views

if False:
    from typing import Any

    from ledchain._chips.grid_layout import Layout


class ArrayGrid(Grid):
    def _map(self, layout: "Layout") -> None:
        self._pairs = tile_views(self._segment._window, self._levels, layout)

    def _weave(self) -> None:
        for target, source in self._pairs:
            copy(target, source)

    def _unweave(self, data: "Any") -> None:
        for target, source in channel_views(data, self._levels):
            copy(target, source)
