"""What `run` and `demo` share: their options, and showing a script from start to verdict."""

import json
import sys
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import click
from rich.console import Console

from ledchain_tools.commands._boards import open_board
from ledchain_tools.commands._wiring import Wiring
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.errors import InputError
from ledchain_tools.inputs.scripts import read_script
from ledchain_tools.inputs.values import SECONDS, Value
from ledchain_tools.runner import Outcome, Runner, title
from ledchain_tools.views import Scene, View
from ledchain_tools.views.arranging import arrange, why_unused
from ledchain_tools.views.layout import Layout
from ledchain_tools.views.screen import Screen
from ledchain_tools.views.terminal import draw
from ledchain_tools.views.vcd import Trace
from ledchain_tools.views.verdict import (
    model_json,
    print_verdict,
    view_json,
    violation_json,
    was_judged,
)

Command = TypeVar("Command", bound=Callable[..., Any])

_ANY_WIDTH = 1 << 20
_VERDICT_LINES = 6


@dataclass
class Options:
    seconds: float | None
    faults: tuple[tuple[str, int], ...]
    gif: Path | None
    vcd: Path | None
    as_json: bool
    pico: bool = False
    firmware: Path | None = None
    board: str | None = None
    include: tuple[str, ...] = ()
    listen: str | None = None
    layout: Layout | None = None
    strict: bool = False
    wiring: Wiring = field(default_factory=Wiring)


def _faults(
    ctx: click.Context, param: click.Parameter, values: tuple[str, ...]
) -> tuple[tuple[str, int], ...]:
    pairs = [value.partition("=") for value in values]
    if not all(index.isdecimal() for _, _, index in pairs):
        raise click.BadParameter("write KIND=NUMBER, as in dead=3")
    return tuple((kind, int(index)) for kind, _, index in pairs)


def _output(ctx: click.Context, param: click.Parameter, path: Path | None) -> Path | None:
    if path and not path.parent.is_dir():
        raise click.BadParameter(f"there is no folder {path.parent}")
    return path


def shared_options(command: Command) -> Command:
    file = click.Path(dir_okay=False, path_type=Path)
    for option in (
        click.option("--json", "as_json", is_flag=True, help="Print the result as JSON."),
        click.option("--vcd", type=file, callback=_output, help="Save the pin edges."),
        click.option("--gif", type=file, callback=_output, help="Save the animation."),
        click.option(
            "--fault",
            "faults",
            multiple=True,
            callback=_faults,
            metavar="KIND=N",
            help="Break a part: dead=PIXEL, cut=CHIP, open=CHANNEL or short=CHANNEL.",
        ),
        click.option(
            "--seconds", type=Value(SECONDS, positive=True), help="Stop after this much board time."
        ),
    ):
        command = option(command)
    return command


class _Film:
    """Gives each of a runner's scenes its shapes, and passes it on to `on_views`."""

    def __init__(self, bench: Bench, options: Options) -> None:
        self.on_views: Callable[[list[View], float], None] = lambda views, seconds: None
        #: Each picture that differs from the one before, by the nanosecond; only the last, with
        #: no GIF to make.
        self.stills: list[tuple[float, list[View]]] = []
        self._bench, self._options = bench, options

    @property
    def last(self) -> list[View]:
        return self.stills[-1][1] if self.stills else []

    def take(self, scene: Scene, seconds: float) -> None:
        views = arrange(scene, self._bench, self._options.layout)
        if views and views != self.last:
            if not self._options.gif:
                self.stills.clear()
            self.stills.append((seconds * 1e9, views))
        if not self._options.as_json:  # nothing else lists the frames, and a run may last for days
            for model in self._bench.all_models:
                model.forget_frames()
        self.on_views(views, seconds)


def _is_judged(bench: Bench) -> bool:
    return any(map(was_judged, bench.all_models))


def _is_fine(bench: Bench, outcome: Outcome, options: Options) -> bool:
    return not (outcome.error or bench.violations or (options.strict and not _is_judged(bench)))


def _as_json(
    bench: Bench, outcome: Outcome, options: Options, views: list[View], printed: str
) -> dict[str, Any]:
    return {
        "ok": _is_fine(bench, outcome, options),
        "error": outcome.error,
        "output": printed,
        "seconds": outcome.seconds,
        "stopped": outcome.stopped,
        "judged": _is_judged(bench),
        "pins_moved": sorted(bench.strays.moved),
        "notes": options.wiring.notes,
        "violations": [violation_json(violation) for violation in bench.violations],
        "chains": [
            {
                **model_json(model),
                "leds": len(model),
                "pins": bench.pins_of(model),
                "transport": bench.transports.get(model),
            }
            for model in bench.all_models
        ],
        "pictures": [view_json(view) for view in views],
    }


def _report(console: Console, bench: Bench, options: Options, views: list[View]) -> None:
    if views and console.is_terminal:
        console.print(draw(views, console, console.height - _VERDICT_LINES), "")
    elif views:  # a file or a pipe has room for any picture
        wide = Console(file=console.file, width=_ANY_WIDTH)
        wide.print(draw(views, wide), "")
    for note in options.wiring.notes:
        console.out(note, highlight=False)
    chains = [(title(bench, model), model) for model in bench.all_models]
    print_verdict(console, chains, sorted(bench.strays.moved))


def _check_outputs(script: Path, options: Options) -> None:
    taken = {script.resolve(): "the script"}
    for flag, path in (("--gif", options.gif), ("--vcd", options.vcd)):
        if path and (other := taken.setdefault(path.resolve(), flag)) != flag:
            raise InputError(f"{flag} would overwrite {other}: give it a file of its own")


def play(script: Path, options: Options) -> None:
    """Exits with 1 after a violation or an error in the script."""
    _check_outputs(script, options)
    code = read_script(script)
    console = Console(file=sys.stdout)
    bench, trace = Bench(options.faults), Trace()
    options.wiring.prepare(bench, options.layout)
    if options.vcd:
        bench.recorders.append(trace)
    printed: list[str] = []
    film = _Film(bench, options)
    with ExitStack() as undo:
        board = open_board(script, options, bench, undo)
        if options.as_json:
            board.on_output = printed.append
        elif console.is_terminal:
            screen = Screen(console, undo)
            board.on_output, film.on_views = screen.print, screen.show
        else:
            board.on_output = lambda text: print(text, end="", file=console.file, flush=True)
        outcome = Runner(board, options.seconds, film.take).run(code, str(script))

    options.wiring.notes += why_unused(options.layout, map(bench.pictures.of, bench.models))
    if options.as_json:
        click.echo(json.dumps(_as_json(bench, outcome, options, film.last, "".join(printed))))
    else:
        _report(console, bench, options, film.last)
        if outcome.error:
            click.echo(outcome.error, err=True)
    if options.gif:
        from ledchain_tools.views.gif import save_gif

        save_gif(options.gif, film.stills)
    if options.vcd:
        roles = {pin: role for model in bench.models for role, pin in bench.pins_of(model).items()}
        trace.save(options.vcd, roles, board.now)
    if not outcome.error:
        options.wiring.check_used(bench)
    if not _is_fine(bench, outcome, options):
        sys.exit(1)
    check_faults(bench)


def check_faults(bench: Bench) -> None:
    for kind, index in set(bench.faults) - bench.faults_taken:
        raise InputError(f"--fault {kind}={index} fits none of the script's chips")
