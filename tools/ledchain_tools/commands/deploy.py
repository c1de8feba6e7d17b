"""`ledchain deploy`."""

import sys
from contextlib import closing
from itertools import starmap
from pathlib import Path

import click

from ledchain_tools.bundling.bundle import Target, library
from ledchain_tools.bundling.part import library_part
from ledchain_tools.commands._compiler import circuitpython_option
from ledchain_tools.commands._project import include_option, print_notes
from ledchain_tools.deploy.discovery import find_board
from ledchain_tools.deploy.drive import Drive
from ledchain_tools.deploy.plan import Plan, carry_out, make_plan, modules_on
from ledchain_tools.deploy.serial_board import SerialBoard
from ledchain_tools.deploy.storage import Storage
from ledchain_tools.errors import InputError
from ledchain_tools.inputs import shortfalls
from ledchain_tools.inputs.mentions import parse
from ledchain_tools.inputs.scripts import Project, read_script
from ledchain_tools.inputs.shows import why_unplayable


def _checked_script(script: Path) -> bytes:
    code = read_script(script)
    try:
        parse(code)
    except SyntaxError as error:
        raise InputError(f"{script}, line {error.lineno}: {error.msg}") from error
    return code.encode()


def _can_ask() -> bool:
    return sys.stdin.isatty()


def _get_consent(storage: Storage, conflicts: list[str]) -> None:
    problem = f"{storage.title} has its own {', '.join(conflicts)}"
    if not (_can_ask() and click.confirm(f"{problem}. Overwrite?")):
        raise InputError(
            f"{problem}, so nothing was changed. Add --force to overwrite, "
            "or leave out SCRIPT and --include to install the library alone"
        )


def _describe(plan: Plan) -> None:
    for path in plan.stale:
        click.echo(f"would remove {path}")
    for path in plan.writes:
        click.echo(f"would write {path}{' (needs --force)' if path in plan.conflicts else ''}")


def _install(storage: Storage, plan: Plan) -> None:
    steps = len(plan.stale) + len(plan.writes)
    with click.progressbar(length=steps, label="Copying", file=sys.stderr) as bar:
        carry_out(storage, plan, lambda: bar.update(1))
    size = sum(map(len, plan.writes.values()))
    click.echo(f"Done: {len(plan.writes)} written ({size:,} bytes), {len(plan.stale)} removed")


@click.command("deploy")
@click.argument(
    "script", required=False, type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
@click.option(
    "--drive",
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
    help="The CIRCUITPY drive, if it is not the only board.",
)
@click.option("--port", help="The MicroPython board's serial port, likewise.")
@include_option
@click.option("--force", is_flag=True, help="Overwrite the board's own files without asking.")
@click.option("--dry-run", is_flag=True, help="List the changes, and make none.")
@circuitpython_option
def command(
    script: Path | None,
    drive: Path | None,
    port: str | None,
    include: tuple[str, ...],
    force: bool,
    dry_run: bool,
    circuitpython: Target,
) -> None:
    """Install the library on a CircuitPython or MicroPython board.

    SCRIPT becomes its code.py or main.py, and the modules and data files that it names go too.

    \b
    Examples:
      ledchain deploy sign.py
      ledchain deploy sign.py --include images --dry-run
    """
    if drive and port is not None:
        raise click.UsageError("give --drive or --port, not both")
    code = _checked_script(script) if script else None
    project = Project(script, include)
    scripts = project.contents()
    place = drive or (find_board() if port is None else port)
    storage = Drive(place, circuitpython) if isinstance(place, Path) else SerialBoard(place)
    with closing(storage):
        click.echo(f"{storage.title}: the {storage.target.name} bundle")
        if code is not None:
            if scripts.get(storage.main, code) != code:
                raise InputError(
                    f"{script} imports {storage.main} or names it, but would take its place"
                )
            scripts[storage.main] = code
        whole, names = library(storage.target), project.library_names
        part = None if names is None else library_part(whole, storage.target, names)
        plan = make_plan(storage, whole, scripts, part)
        modules = modules_on(storage, project.outside_imports)
        lacking = shortfalls.on_firmware(project, "the board", modules, storage.runtime)
        shows = filter(None, starmap(why_unplayable, project.files.items()))
        print_notes([*plan.notes, *lacking, *shows])  # first, as they may save a long copy
        if not (plan.stale or plan.writes):
            click.echo("Already up to date")
        elif dry_run:
            _describe(plan)
        else:
            if plan.conflicts and not force:
                _get_consent(storage, plan.conflicts)
            _install(storage, plan)
