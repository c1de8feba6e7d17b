"""A terminal that animates while a script runs."""

from contextlib import ExitStack
from time import perf_counter

from rich.console import Console, Group
from rich.live import Live
from rich.text import Text

from ledchain_tools.emulator.pace import Pace
from ledchain_tools.views import View
from ledchain_tools.views.terminal import draw

_STATUS_SECONDS = 0.1
_REST_FACTOR = 2  # a slow drawing is repeated less often, so that the board keeps its pace


class Screen:
    """Animates no faster than real time, below what the script prints, until `undo` closes."""

    def __init__(self, console: Console, undo: ExitStack) -> None:
        self._console = console
        live = Live(
            console=console,
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        self._live = undo.enter_context(live)
        self._pace, self._due = Pace(), 0.0
        self._views: list[View] = []
        self._line = ""
        undo.callback(lambda: self.print("\n" if self._line else ""))

    def show(self, views: list[View], seconds: float) -> None:
        self._pace.keep(seconds)
        if (now := perf_counter()) < self._due + _STATUS_SECONDS * (views == self._views):
            return
        self._views = views
        picture = draw(views, self._console, self._console.height - 2)
        status = Text(f"{seconds:.2f} s of board time; Ctrl-C stops it", "dim", no_wrap=True)
        self._live.update(Group(picture, status), refresh=True)
        self._due = now + (1 + _REST_FACTOR) * (perf_counter() - now)

    def print(self, text: str) -> None:
        *lines, self._line = (self._line + text).split("\n")
        for line in lines:
            self._console.out(line, highlight=False)
