"""Gives the library's pictures what the host board's runtime has to draw with."""

import sys
from contextlib import ExitStack
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType
from unittest.mock import patch

from ledchain import _draw
from ledchain._draw import canvas


def _comes_with_the_script() -> bool:
    """A board has adafruit_framebuf only if it is put there, whatever this computer has."""
    own = [folder for folder in sys.path if Path(folder).name != "site-packages"]
    name = "adafruit_framebuf"
    is_compiled = any(Path(folder, f"{name}.mpy").is_file() for folder in own)
    return is_compiled or name in sys.modules or PathFinder.find_spec(name, own) is not None


def fit(framebuf: ModuleType | None, undo: ExitStack) -> None:
    """The library may have been imported before the board, and so without the board's framebuf."""
    if framebuf is None:
        undo.enter_context(patch.object(_draw, "has_adafruit_framebuf", _comes_with_the_script))
        return
    bases = canvas.Canvas.__bases__
    undo.callback(setattr, canvas.Canvas, "__bases__", bases)
    canvas.Canvas.__bases__ = (framebuf.FrameBuffer, *bases[1:])
    undo.enter_context(patch.multiple(canvas, Surface=framebuf.FrameBuffer, CHECKED=False))
