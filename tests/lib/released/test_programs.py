"""Programs written for release 0.1.0 still print and show what they did then.

Each `# %%` line of a program starts a step. A record has what each step printed, and then, after
`>`, the frames that each chain of chips latched during it.
"""

import re
from hashlib import sha256
from pathlib import Path

import pytest

from ledchain_tools.models.panel import Panel

PROGRAMS = Path(__file__).with_name("programs")
PORTABLE = ("strips", "grids", "shift", "matrix", "ld1071", "neopixel_micropython", "sizing")
LONGEST_IN_FULL = 18  # bytes
# Its native task queue reads the real clock, so the stand-ins' virtual one would stall it.
REAL_TICKS_FOR_ASYNCIO = """
import utime
from asyncio import core
core.ticks, core.ticks_add, core.ticks_diff = utime.ticks_ms, utime.ticks_add, utime.ticks_diff
"""


def brief(data):
    if len(data) <= LONGEST_IN_FULL:
        return data.hex()
    return f"{len(data)}B#{sha256(data).hexdigest()[:8]}"


def news(board, seen):
    """A line for each chain that has shown something since `seen`, which is brought up to date."""
    board.settle()
    for model in board.bench.all_models:
        frames = model.frames[seen.get(model, 0) :]
        seen[model] = len(model.frames)
        if isinstance(model, Panel):  # which refreshes come before the last is a matter of timing
            frames = frames[-1:] if model.scanning else []
        if frames:
            yield f"> {model.chip} x{len(model)}: " + " ".join(brief(each.data) for each in frames)


def transcript(board, name):
    source = (PROGRAMS / f"{name}.py").read_text(encoding="utf-8")
    start, *steps = re.split(r"^# %% ", source, flags=re.MULTILINE)
    board.run((PROGRAMS / "mistakes.py").read_text(encoding="utf-8"))
    board.run(re.sub(r"from mistakes import .*", "", start))
    lines, seen = [], {}
    for step in steps:
        title = step.partition("\n")[0]
        lines += [f"# {title}", *board.run(f"# {step}", f"{name}: {title}").splitlines()]
        lines += news(board, seen)
    return lines


@pytest.fixture
def same_as_released(recorded):
    def compare(board, name):
        lines = transcript(board, name)
        assert "\n".join(lines) == "\n".join(recorded(name, lines))

    return compare


@pytest.mark.parametrize("name", PORTABLE)
def test_on_the_host_board(leds, same_as_released, name):
    same_as_released(leds, name)


@pytest.mark.parametrize("name", PORTABLE)
def test_on_micropython_with_its_native_kernels(unix, same_as_released, name):
    board = unix("rp2040")
    board.run(REAL_TICKS_FOR_ASYNCIO)
    same_as_released(board, name)


def test_on_linux(blinka, same_as_released):
    same_as_released(blinka, "linux")


def test_on_circuitpython(circuitpython, same_as_released):
    same_as_released(circuitpython, "circuitpython")
