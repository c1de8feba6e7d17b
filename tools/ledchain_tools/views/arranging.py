"""Puts the light that the models saw where the LEDs stand."""

from collections.abc import Iterable, Mapping, Sequence

from ledchain_tools.emulator.pictures import GAP, Driver, Grid
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.models.base import Colour, Model, Picture
from ledchain_tools.views import DARK, Scene, Shape, View
from ledchain_tools.views.digit_outputs import digit_outputs
from ledchain_tools.views.layout import Layout
from ledchain_tools.views.verdict import counted


def arrange(scene: Scene, bench: Bench, layout: Layout | None = None) -> list[View]:
    """`scene` must be of the models that are on `bench` now."""
    chains = dict(zip(bench.models, scene, strict=True))
    drivers = dict.fromkeys(map(bench.pictures.of, chains))
    return [view for driver in drivers for view in _views(driver, chains, layout)]


def arrange_one(title: str, model: Model, picture: Picture, layout: Layout | None) -> list[View]:
    """For chips that no driver has told of. `picture` must be of the model as it is now."""
    return _views(Driver([model]), {model: (title, picture)}, layout)


def why_unused(layout: Layout | None, drivers: Iterable[Driver]) -> list[str]:
    """A note, if there are LEDs and the layout can be of none of them."""
    suited = [layout is None or _suits(layout, each, each.models[0].picture()) for each in drivers]
    if any(suited) or not suited:
        return []
    return ["--layout is ignored: digits need a single colour, and other shapes one plain chain."]


def _suits(layout: Layout, driver: Driver, picture: Picture) -> bool:
    if layout.digits:
        return not (driver.models[0].coloured or driver.rgb)
    return len(picture) == 1 and not any(grid.digits for grid in driver.grids)


def _views(
    driver: Driver, chains: Mapping[Model, tuple[str, Picture]], layout: Layout | None
) -> list[View]:
    own = [model for model in driver.models if model in chains]
    (title, picture), coloured = chains[own[0]], own[0].coloured
    layout = layout if layout and _suits(layout, driver, picture) else None
    if layout and layout.digits:
        high, low = digit_outputs(own[0], picture)
        return [layout.digits.view(f"{title}: {counted(len(high), 'digit')}", high, low)]
    is_strip = len(picture) == 1
    if not (driver.grids or driver.rgb or layout):
        shape: Shape = "strip" if is_strip else "grid"
        return [View.of(*chains[model], shape, coloured) for model in own]
    title += f", first of {len(own)} lanes" if len(own) > 1 else ""
    light = [
        colour
        for model in driver.models
        for row in (chains[model][1] if model in chains else [[DARK] * len(model)])
        for colour in row
    ]
    channels = []
    if driver.rgb:
        channels = _others(f"{title}: other channels", light, driver.rgb, coloured) * is_strip
        levels = [max(colour or DARK) for colour in _picked(light, driver.rgb)]
        light, coloured = list(zip(levels[::3], levels[1::3], levels[2::3], strict=True)), True
        title += f": {len(light)} RGB pixels"
    if layout and layout.ring:
        return [View.of(title, [light], "ring", coloured), *channels]
    grids = [layout.grid(len(light))] if layout and light else driver.grids
    if not grids:
        return [View.of(title, [light], "strip", coloured), *channels]
    views = [_gridded(title, light, grid, coloured) for grid in grids]
    if is_strip and driver.has_others:
        placed = [led for grid in grids for led in grid.leds]
        views += _others(f"{title}: the rest", light, placed, coloured)
    return views + channels


def _picked(light: Sequence[Colour], leds: Sequence[int]) -> list[Colour | None]:
    """A place that the chain is too short to reach is dark."""
    count = len(light)
    return [None if led == GAP else light[led] if led < count else DARK for led in leds]


def _gridded(title: str, light: Sequence[Colour], grid: Grid, coloured: bool) -> View:
    cells = _picked(light, grid.leds)
    rows = [cells[start : start + grid.width] for start in range(0, len(cells), grid.width)]
    if grid.digits:
        return View.of(f"{title}: {counted(grid.height, 'digit')}", rows, "digits", coloured)
    return View.of(f"{title}: {grid.width}x{grid.height}", rows, "grid", coloured)


def _others(
    title: str, light: Sequence[Colour], placed: Sequence[int], coloured: bool
) -> list[View]:
    others = sorted(set(range(len(light))).difference(placed))
    return [View.of(title, [_picked(light, others)], "strip", coloured)] if others else []
