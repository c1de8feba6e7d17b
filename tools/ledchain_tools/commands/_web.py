"""`--web`, for `run` and `demo`."""

import sys
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from ledchain_tools.commands._boards import open_board
from ledchain_tools.commands._play import Command, Options, check_faults
from ledchain_tools.emulator.board import Board
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.errors import InputError
from ledchain_tools.inputs.values import Count


def web_options(command: Command) -> Command:
    for option in (
        click.option("--no-browser", is_flag=True, help="With --web: only print the address."),
        click.option("--port", type=Count(within=(0, 65535)), help="With --web: listen here."),
        click.option("--web", is_flag=True, help="Show it in a browser, and restart it on save."),
    ):
        command = option(command)
    return command


class _Job:
    """A `Job` for the page, from the command's options."""

    def __init__(self, script: Path, options: Options) -> None:
        self.script, self._options = script, options
        self.include: Sequence[str] = options.include
        self.faults: Sequence[tuple[str, int]] = options.faults
        self.seconds, self.layout = options.seconds, options.layout

    def open(self, bench: Bench, undo: ExitStack) -> Board:
        self._options.wiring.prepare(bench, self.layout)
        return open_board(self.script, self._options, bench, undo)

    def notes(self) -> list[str]:
        return self._options.wiring.notes

    def check(self, bench: Bench) -> None:
        self._options.wiring.check_used(bench)
        check_faults(bench)


@dataclass
class Page:
    port: int | None
    browse: bool

    @classmethod
    def taken_from(cls, options: dict[str, Any]) -> "Page | None":
        """Removes the values of `web_options` from a command's `options`. None without `--web`."""
        page = cls(options.pop("port"), browse=not options.pop("no_browser"))
        if options.pop("web"):
            return page
        if page.port is not None or not page.browse:
            raise InputError(f"{'--port' if page.browse else '--no-browser'} needs --web")
        return None

    def play(self, script: Path, options: Options) -> None:
        """Serves until Ctrl-C. Exits with 1 if the last run had a violation or an error."""
        results = {"--json": options.as_json, "--gif": options.gif, "--vcd": options.vcd}
        for flag in filter(results.get, results):
            raise InputError(
                f"{flag} records one run, and --web starts another on each save: "
                "leave out one of them"
            )
        from ledchain_tools.web.serve import serve  # the server's library is slow to import

        ending = serve(_Job(script, options), self.port, self.browse)
        if ending.failed or (options.strict and not ending.judged):
            sys.exit(1)
