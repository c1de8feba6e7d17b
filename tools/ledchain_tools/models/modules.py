"""HUB75 and HUB12 modules: shift registers side by side, and rows behind a decoder."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from ledchain_tools.models.base import Model, Picture
from ledchain_tools.models.module_chain import ModuleChain
from ledchain_tools.models.panel import LONGEST_LIT_NS, LOWEST_HZ, Panel, Table


class Module(Panel):
    """Modules in a chain, with `columns` clocks in a line and `rows` addresses.

    LEDs are reported with a line for each address, whose first position was clocked first; or as
    `places` says, which has the number of one of those at each place in a picture.
    """

    name: ClassVar[str]
    lines: ClassVar[tuple[str, ...]]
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
        # A module is built for its share of a refresh, which with few rows is a long time.
        longest = max(LONGEST_LIT_NS, 1e9 / LOWEST_HZ / rows)
        super().__init__(
            chain, rows, bits=bits, decoder=True, passes=passes, longest_lit_ns=longest
        )
        self.source: ModuleChain = chain
        self.chip = self.name
        order = self._order(np.arange(rows * len(chain)).reshape(rows, columns, -1)[:, ::-1])
        self._leds = order if places is None else order.reshape(-1, *order.shape[2:])[places]

    def __len__(self) -> int:
        return int(np.prod(self._leds.shape[:2]))

    def figures(self) -> dict[str, float]:
        writes = len(self.source.writes)
        return super().figures() | ({"start-up_writes": writes} if writes else {})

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
    return [(kind(facts["columns"], facts["rows"], **options), dict(pins))]
