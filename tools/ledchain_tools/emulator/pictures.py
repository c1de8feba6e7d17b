"""Where a script says that its LEDs stand. Their light comes from the pins alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ledchain_tools.models.base import Model

GAP = -1
_DIGIT_PARTS = 9


class Grid(NamedTuple):
    width: int
    height: int
    leds: tuple[int, ...]  # the LED in each cell, row by row; or GAP
    #: Whether each row is a seven-segment digit, with its dot and a colon.
    digits: bool = False

    @property
    def taken(self) -> set[int]:
        return set(self.leds) - {GAP}


@dataclass(eq=False)
class Driver:
    """The models of one constructor call. Their LEDs are numbered on from one to the next."""

    models: Sequence[Model]
    #: The red, green and blue LED of each pixel in turn. The grids then count these pixels.
    rgb: tuple[int, ...] = ()
    grids: list[Grid] = field(default_factory=list)
    #: Whether LEDs outside the grids exist: a matrix may leave channels unwired.
    has_others: bool = True


class Pictures:
    #: The facts of a matrix that describe its picture and not its chips.
    FACTS = ("width", "height", "leds")

    def __init__(self) -> None:
        self._drivers: dict[frozenset[tuple[str, int]], Driver] = {}

    def of(self, model: Model) -> Driver:
        """The newest driver of this model; one with no picture, if it has none."""
        newest_first = reversed(self._drivers.values())
        return next((each for each in newest_first if model in each.models), Driver([model]))

    def begin(self, models: Sequence[Model], facts: Mapping[str, Any]) -> None:
        """A driver was made. The pictures of the last one on its pins go with that one."""
        key = frozenset(facts["pins"].items())
        self._drivers.pop(key, None)
        self._drivers[key] = driver = Driver(list(models))
        if "leds" in facts:
            driver.grids, driver.has_others = [_grid(facts)], False

    def hear(self, facts: Mapping[str, Any]) -> None:
        """A script made a grid, digits or an RGB view of the driver on `facts["pins"]`."""
        driver = self._drivers.get(frozenset(facts["pins"].items()))
        if driver is None:  # its chips have been taken off the bench
            return
        if facts["picture"] == "rgb":
            if driver.rgb != tuple(facts["leds"]):
                driver.rgb, driver.grids = tuple(facts["leds"]), []
            return
        # An LED stands in one place: a grid replaces those that it meets, unless it lies in one.
        grid = _grid(facts)
        leds = grid.taken
        if grid.digits or not any(leds < old.taken for old in driver.grids):
            kept = [old for old in driver.grids if leds.isdisjoint(old.leds)]
            driver.grids = sorted([*kept, grid], key=lambda each: min(each.taken, default=0))


def _grid(facts: Mapping[str, Any]) -> Grid:
    leds = tuple(facts["leds"])
    if facts.get("picture") == "digits":
        return Grid(_DIGIT_PARTS, len(leds) // _DIGIT_PARTS, leds, digits=True)
    return Grid(facts["width"], facts["height"], leds)
