"""What the command hands to the page."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Protocol

from ledchain_tools.emulator.board import Board
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.views.layout import Layout


class Job(Protocol):
    """A script and the user's options. It is pickled, and each run gets a fresh copy."""

    script: Path
    include: Sequence[str]
    seconds: float | None
    layout: Layout | None
    faults: Sequence[tuple[str, int]]

    def open(self, bench: Bench, undo: ExitStack) -> Board:
        """Raises InputError when the options do not suit each other or the script."""

    def notes(self) -> list[str]:
        """What has been worked out from the edges so far."""

    def check(self, bench: Bench) -> None:
        """Raises InputError if an option has found nothing to apply to."""
