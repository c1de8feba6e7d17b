"""`ledchain check`: a logic-analyser capture against the datasheet."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from typing import Any

import click
from rich.console import Console
from rich.progress import Progress
from rich.text import Text

from ledchain_tools.captures.base import plain, refusal
from ledchain_tools.captures.families import CHIPS, MOST_CHIPS, Family
from ledchain_tools.captures.formats import open_capture
from ledchain_tools.captures.panels import MOST_BITS
from ledchain_tools.captures.pins import assign, other_data
from ledchain_tools.captures.playback import Film, Still, play
from ledchain_tools.captures.rates import SAMPLE_RATES, rate_text
from ledchain_tools.captures.signals import Signals
from ledchain_tools.commands._layout import judged_as, layout_option
from ledchain_tools.commands._wiring import flag, module_options
from ledchain_tools.emulator.pictures import Driver
from ledchain_tools.errors import InputError
from ledchain_tools.inputs.chips import NAMES, Chip, ChipName
from ledchain_tools.inputs.values import HERTZ, VOLTS, Count, Value
from ledchain_tools.models.base import Model
from ledchain_tools.models.limits import quantity
from ledchain_tools.models.modules import KINDS
from ledchain_tools.views import View
from ledchain_tools.views.arranging import arrange_one, why_unused
from ledchain_tools.views.gif import save_gif
from ledchain_tools.views.layout import Layout
from ledchain_tools.views.terminal import draw
from ledchain_tools.views.verdict import model_json, print_limits, print_verdict

_IN_TERMINAL, _IN_GIF = 8, 200  # pictures
_WIDEST_ROW = 2048


@contextmanager
def _reading(path: Path) -> Iterator[Progress]:
    """A progress bar, where there is a terminal to show it."""
    console = Console(stderr=True)
    try:
        with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
            yield bar
    except OSError as error:
        raise refusal(path, f"cannot read it: {error.strerror}") from error


def _camera(family: Family[Any], layout: Layout | None) -> Callable[[Model], list[View]]:
    def shoot(model: Model) -> list[View]:
        picture = family.picture(model)
        rows = picture if layout else [row[:_WIDEST_ROW] for row in picture]
        return arrange_one("", model, rows, layout)

    return shoot


def _titled(stills: list[Still[list[View]]]) -> list[tuple[float, list[View]]]:
    """Multiplexed digits take many frames to be known, and as many to change."""
    if stills and (last := stills[-1].picture[0]).shape == "digits":
        known = (still for still in stills if still.picture[0].height == last.height)
        stills = [next(alike) for _, alike in groupby(known, lambda still: still.picture)]
    titled = []
    for still in stills:
        when = f"frame {still.frame} at {still.time_ns / 1e6:.3f} ms"
        views = [view._replace(title=when + view.title) for view in still.picture]
        titled.append((still.time_ns, views))
    return titled


def _sampling(signals: Signals) -> str:
    if not signals.sample_ns:
        return "exact times"
    period = signals.sample_ns
    return f"sampled at {rate_text(1e9 / period)}, every {quantity(period, 'ns')}"


def _report(heading: list[str], model: Model, film: list[tuple[float, list[View]]]) -> None:
    console = Console(highlight=False)
    console.print(Text("\n".join(heading) + "\n"), soft_wrap=True)
    stills = film[:-1][:: 1 + len(film) // (_IN_TERMINAL + 1)] + film[-1:]
    if stills:
        console.print(draw([view for _, views in stills for view in views], console), end="")
        if len(stills) < len(model.frames):
            console.print(f"({len(stills)} of {len(model.frames)} frames; --json has them all)")
        console.print()
    title = f"{model.chip}, {len(model)} LEDs"
    print_limits(console, title, model)
    print_verdict(console, [(title, model)])


@click.command()
@click.argument("path", metavar="CAPTURE", type=click.Path(path_type=Path))
@click.option(
    "--chip",
    required=True,
    type=ChipName(or_module=True),
    help=f"Whose datasheet to apply: {', '.join(NAMES)}; or hub75 or hub12.",
)
@click.option(
    "--pin",
    "pins",
    multiple=True,
    metavar="ROLE=NAME",
    help="The channel on one pin, as in din=D0, or on a panel's rows, as in address=A,B,C or "
    "rows=D4-D6, or its colours, as in rgb=D0-D5; otherwise guessed from the names.",
)
@click.option(
    "--samplerate",
    type=Value(HERTZ, within=SAMPLE_RATES),
    help="For a file that does not say: 24MHz.",
)
@click.option("--exact", is_flag=True, help="The times are a simulator's, not those of samples.")
@click.option(
    "--threshold",
    type=Value(VOLTS, positive=True),
    metavar="VOLTS",
    help="For an oscilloscope's CSV: the voltage between a 0 and a 1, such as 1.65V.",
)
@click.option(
    "--order", metavar="ORDER", help="Pixels: colours in wire order.  [default: the chip's]"
)
@click.option(
    "--chips",
    type=Count(within=(1, MOST_CHIPS)),
    metavar="N",
    help="Chains: how many chips; otherwise counted from the clocks.",
)
@click.option(
    "--vdd",
    type=Value(VOLTS, within=(3.0, 5.5)),
    metavar="VOLTS",
    help="Chains: the chips' supply.  [default: 5]",
)
@click.option(
    "--rows",
    type=Count(within=(1, 256)),
    metavar="N",
    help="Panels: how many rows; otherwise counted. 1 leaves the row pins out.",
)
@click.option(
    "--bits",
    type=Count(within=(1, MOST_BITS)),
    metavar="N",
    help="Panels and grey chains: bits in a level; otherwise counted from the enable pulses.",
)
@module_options
@layout_option
@click.option(
    "--gif", type=click.Path(dir_okay=False, path_type=Path), help="Save the frames as a GIF."
)
@click.option("--json", "as_json", is_flag=True, help="Print every frame and finding as JSON.")
def command(
    path: Path,
    chip: Chip,
    pins: tuple[str, ...],
    samplerate: float | None,
    exact: bool,
    threshold: float | None,
    layout: Layout | None,
    gif: Path | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Check a logic-analyser capture against a chip's datasheet.

    CAPTURE is a sigrok session (.sr), a VCD, or a CSV from a logic analyser or oscilloscope.

    \b
    Examples:
      ledchain check ring.sr --chip ws2818a --pin din=D0 --gif ring.gif
      ledchain check panel.sr --chip hub75 --pin rgb=D0-D5
    """
    family = CHIPS[chip.name]
    options = {name: value for name, value in options.items() if value is not None}
    if strays := sorted(set(options) - set(family.options)):
        raise InputError(f"{flag(strays[0])} does not apply to the {chip.name}")
    if exact and samplerate:
        raise InputError("give --exact or --samplerate, not both")
    with _reading(path) as bar:
        task = bar.add_task("Checking", total=1)
        capture = open_capture(path, samplerate, threshold)
        if exact:
            capture.exact, capture.samplerate = True, None
        if gif and gif.exists() and gif.samefile(path):
            raise InputError("--gif would overwrite the capture")
        probes = assign(
            family, pins, capture, scanned=options.get("rows") != 1 or chip.name in KINDS
        )
        signals = Signals(capture, probes)
        notes = list(capture.notes)
        if others := other_data(probes, capture.channels):
            taken = capture.channels[probes["data"].channel]
            notes.append(f"The data is {taken}; --pin data=NAME takes {', '.join(others)}.")
            if chip.name not in KINDS:
                notes.append("With --chip hub75, all of them are drawn in colour.")
        model = judged_as(layout, family.build(chip.name, signals, notes, **options))
        if signals.inferred:
            notes.append(
                "The sample rate is inferred from the times; --samplerate or --exact overrides it."
            )
        film = Film(model, _camera(family, layout), _IN_GIF if gif else _IN_TERMINAL)
        play(signals, family, model, film, lambda done: bar.update(task, completed=done))
    notes += family.remarks(model) + why_unused(layout, [Driver([model])])
    wired = {role: capture.channels[probe.channel] for role, probe in probes.items()}
    wiring = ", ".join(f"{role}={name}" for role, name in wired.items())
    if not any(limit.count for limit in model.limits):
        across = "" if threshold is None else f" across {threshold:g} V"
        listing = ", ".join(capture.channels)
        raise refusal(path, f"no pulse{across} on {wiring}. The channels are: {listing}")
    if gif:
        save_gif(gif, _titled(film.stills))
    if as_json:
        about = {"leds": len(model), "pins": wired, "sample_ns": signals.sample_ns, "notes": notes}
        times = {"frame_times_ns": [frame.time_ns for frame in model.frames]}
        click.echo(json.dumps(model_json(model) | times | about, indent=1))
    else:
        heading = f"{plain(path.name)}: {_sampling(signals)}; {wiring}"
        _report([heading, *notes], model, _titled(film.stills))
    sys.exit(1 if model.violations else 0)
