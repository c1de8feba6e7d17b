"""HUB75 and HUB12 modules: shift registers side by side, and rows behind a decoder."""

from collections import defaultdict
from collections.abc import Mapping
from copy import copy
from math import prod
from typing import Any, ClassVar

import numpy as np

from ledchain_tools.models.base import Model, Picture
from ledchain_tools.models.module_chain import REMEMBERED, ModuleChain
from ledchain_tools.models.panel import Panel, Table
from ledchain_tools.models.panel_refresh import Refresh

_SAME_NS = 1e-2


class Module(Panel):
    """Modules in a chain, with `columns` clocks in a line and `rows` addresses.

    LEDs are reported with a line for each address, whose first position was clocked first; or as
    `places` says, which has the number of one of those at each place in a picture.
    """

    name: ClassVar[str]
    usual_chip: ClassVar[str]
    inverted: ClassVar[bool]

    def __init__(
        self,
        columns: int,
        rows: int,
        *,
        bits: int = 8,
        chip: str | None = None,
        passes: int = 1,
        places: Table | None = None,
        vdd: float = 5.0,
        seed: int | None = 1,
        sample_ns: float = 0.0,
    ) -> None:
        chain = ModuleChain(
            columns,
            self.lines,
            chip=chip or self.usual_chip,
            vdd=vdd,
            seed=seed,
            sample_ns=sample_ns,
            invert=self.inverted,
        )
        super().__init__(chain, rows, bits=bits, decoder=True, passes=passes)
        self.allow_whole_turns()
        self.source: ModuleChain = chain
        self.chip = self.name
        self._line = 0  # the count of clocks at which what is lit was latched
        order = self._order(np.arange(rows * len(chain)).reshape(rows, columns, -1)[:, ::-1])
        self._leds = order if places is None else order.reshape(-1, *order.shape[2:])[places]

    def __len__(self) -> int:
        return prod(self.size)

    @property
    def size(self) -> tuple[int, int]:
        """The width and height of its picture."""
        return self._leds.shape[1], self._leds.shape[0]

    def figures(self) -> dict[str, float]:
        writes = len(self.source.writes)
        return super().figures() | ({"writes_to_registers": writes} if writes else {})

    def repeatable_clocks(self, since: float) -> int:
        """The clocks in a refresh, if its timing is steady and has been found fine; otherwise 0.

        Only light can show a ghost, so there must have been some `since` the timing last changed.
        """
        if len(self._recent) < 2 or self._lit_ended < since or not self.source.takes_any_data:
            return 0
        before, last = self._recent[-2].lines, self._recent[-1].lines
        if not before or len(before) != len(last) or self.violations:
            return 0
        clocks = next(iter(last))[1] - next(iter(before))[1]
        steady = all(
            abs(ns - before.get((row, at - clocks), 0.0)) < _SAME_NS
            for (row, at), ns in last.items()
        )
        goes_on = all((row, at - clocks) in last for row, at in self._passes.current.lines)
        fits = 2 * (clocks + self.source.columns) <= REMEMBERED
        return clocks if steady and goes_on and fits and self.scanning else 0

    def repeat(self, values: bytes, ahead: bool) -> None:
        """A refresh's worth of edges comes again in no time, with `values` on the data lines.

        It leaves the light as those edges would. See `ModuleChain.repeat`.
        """
        self.source.repeat(values, ahead)
        self._lit, self._line = self.source.lit, self.source.latched_at
        whole = copy(self._recent[-1])
        whole.ended = self._now
        for refresh in (whole, self._passes.current):
            self._move_on(refresh, len(values))
        self._on_whole(whole)

    def _move_on(self, refresh: Refresh, clocks: int) -> None:
        lines, line = refresh.lines, self.source.line
        refresh.lines, refresh.light = defaultdict(float), defaultdict(float)
        for (row, at), ns in lines.items():
            refresh.lines[row, at + clocks] = ns
            if lit := line(at + clocks):
                refresh.light[row, lit] += ns

    def _on_latch(self, time: float, level: int) -> None:
        super()._on_latch(time, level)
        self._reach(time)
        self._line = self.source.latched_at

    def _gather(self, began: float, ended: float, row: int, lit: int, opens: bool) -> None:
        self._passes.add(began, ended, row, lit, opens)
        self._passes.current.lines[row, self._line] += ended - began

    def _order(self, leds: Table) -> Table:
        """From address, position and data line to the lines of LEDs."""
        return leds[:, :, 0]

    def _placed(self, table: Table) -> Table:
        return table.take(self._leds)


class Hub12(Module):
    """One colour. A 0 lights an LED, and the enable pin is active high."""

    name, lines, usual_chip, inverted = "HUB12", ("data",), "74HC595", True


class Hub75(Module):
    """The lines of the upper half come first, and each pixel's levels are red, green and blue."""

    name, usual_chip, inverted = "HUB75", "LD1018", False
    lines = "r1", "g1", "b1", "r2", "g2", "b2"
    coloured = True

    def _order(self, leds: Table) -> Table:
        return np.concatenate((leds[:, :, :3], leds[:, :, 3:6]))

    def _painted(self, shares: Table) -> Picture:
        shares = self._placed(shares)
        light = np.maximum(np.rint(255 * shares), shares > 0).astype(np.uint8)
        return [list(zip(*row, strict=True)) for row in light.transpose(0, 2, 1).tolist()]


KINDS = {kind.name: kind for kind in (Hub75, Hub12)}


def wire(facts: Mapping[str, Any], pins: Mapping[str, int]) -> list[tuple[Model, dict[str, int]]]:
    """The model for one constructor call."""
    options = {name: facts[name] for name in ("bits", "chip", "passes") if name in facts}
    kind = KINDS[facts["family"].upper()]
    module = kind(facts["columns"], facts["rows"], **options)
    return [(module, {role: pins[role] for role in module.rest if role in pins})]
