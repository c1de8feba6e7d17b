"""Times code on the emulated Pico, by the board's own clock."""

import textwrap
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ledchain_tools.pico import Pico
from ledchain_tools.pico.images import circuitpython_image

VERDICTS = {True: "met", False: "MISSED", None: ""}
_CLOCKS = {
    "micropython": "from time import ticks_us as now",
    # CircuitPython's own clocks go in steps of 31 µs, so this reads the RP2040's timer.
    "circuitpython": (
        "import memorymap\n"
        "timer = memorymap.AddressRange(start=0x40054028, length=4)\n"
        "def now(): return int.from_bytes(timer[0:4], 'little')"
    ),
}
_HARNESS = """
import gc
def least_us(action, rest, it, tries):
    times = []
    for _ in range(tries):
        rest(it)
        start = now()
        action(it)
        times.append(now() - start)
    return min(times)
def nothing(it):
    pass
def used():
    gc.collect()
    return gc.mem_alloc()
"""


@dataclass(frozen=True)
class Row:
    what: str
    ours: str
    peer: str = ""
    goal: str = ""
    met: bool | None = None


def define(name: str, code: str) -> str:
    """`code` as a function of `it`, so that its names are local as in a real animation."""
    return f"def {name}(it):\n{textwrap.indent(code, '    ')}\n"


def prepared(board: Pico) -> Pico:
    board.run(_CLOCKS[board.runtime] + _HARNESS)
    return board


def milliseconds(board: Pico, it: str, code: str, rest: str = "pass", tries: int = 2) -> float:
    """CPU time until `code` returns: the least of some tries, less that of an empty function.

    `rest` runs before each try and is not timed.
    """
    printed = board.run(
        define("action", code)
        + define("rest", rest)
        + f"gc.collect()\nprint(least_us(action, rest, {it}, {tries})"
        " - least_us(nothing, nothing, None, 3))"
    )
    return int(printed) / 1000


def ms(time: float) -> str:
    return f"{time:.3g} ms"


def faster(what: str, ours: float, peer: float, times: float, most: float | None = None) -> Row:
    goal = f"{times:g}× faster" + (f", {ms(most)}" if most else "")
    met = peer >= times * ours and ours <= (most or ours)
    return Row(what, ms(ours), f"{ms(peer)} ({peer / ours:.1f}×)", goal, met)


def on_each_image(rows: Callable[[Path | None], Iterable[tuple[str, bool | None]]]) -> bool:
    """Prints each row as it comes, and returns whether every goal is met."""
    fine = True
    for image in dict.fromkeys((None, circuitpython_image())):
        for row, met in rows(image):
            print(f"| {row} | {VERDICTS[met]} |", flush=True)
            fine &= met is not False
    return fine


def on_each_runtime(
    name: str, *parts: Callable[[Pico], Iterable[tuple[str, str, bool | None]]]
) -> bool:
    """As `on_each_image`, for parts that share one board."""

    def rows(image: Path | None) -> Iterator[tuple[str, bool | None]]:
        board = prepared(Pico(image, watch=False))
        for part in parts:
            for what, figure, met in part(board):
                yield f"{name}, {board.runtime} | {what} | {figure}", met

    return on_each_image(rows)
