"""What the terminal and a GIF make of some views."""

import io
import math
import re

from PIL import Image
from rich.console import Console

from ledchain_tools.views.gif import save_gif
from ledchain_tools.views.terminal import draw

COLOUR = {"force_terminal": True, "color_system": "truecolor"}


def in_terminal(views, width, lines=math.inf, **options):
    console = Console(file=io.StringIO(), width=width, no_color=False, **options)
    console.print(draw(views, console, lines), crop=False)
    return console.file.getvalue()


def drawn(*arguments, **options):
    """The lines, without their colours."""
    lines = re.sub(r"\x1b\[[\d;]*m", "", in_terminal(*arguments, **options)).splitlines()
    return list(map(_spaced, lines))


def _spaced(line):
    """Spaces stand in for each move to a column."""
    text, *moves = re.split(r"\x1b\[(\d+)G", line)
    for column, part in zip(moves[::2], moves[1::2], strict=True):
        assert len(text) < int(column)
        text = text.ljust(int(column) - 1) + part
    return text


def in_gif(folder, views):
    save_gif(folder / "still.gif", [(0, views)])
    with Image.open(folder / "still.gif") as film:
        return film.convert("RGB")
