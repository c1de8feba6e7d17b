"""What `run` and `deploy` share about the files that go with a script."""

from collections.abc import Iterable

import click

from ledchain_tools.emulator.board import Board
from ledchain_tools.inputs import firmware_modules, shortfalls
from ledchain_tools.inputs.scripts import Project

include_option = click.option(
    "--include",
    multiple=True,
    metavar="PATH",
    help="Also put this file, folder or pattern on the board. May be repeated.",
)


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        click.echo(f"Note: {note}", err=True)


def warn_about_firmware(project: Project, board: Board, runtime: str) -> None:
    answer = board.run(firmware_modules.ASK) if project.outside_imports else ""
    modules = firmware_modules.from_answer(answer, runtime)
    print_notes(shortfalls.on_firmware(project, "this firmware", modules, runtime))
