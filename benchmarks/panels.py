"""Prints HUB75 figures beside the peers', on the emulated RP2040. Rates are read from the pins."""

import sys
from pathlib import Path
from typing import Any, NamedTuple

from measuring import VERDICTS, milliseconds, prepared

from ledchain_tools.models.modules import Hub75
from ledchain_tools.pico import Pico
from ledchain_tools.pico.cache import cache_folder
from ledchain_tools.pico.images import circuitpython_image

_OURS = """
from ledchain import HUB75
panel = HUB75({settings})
panel.fill((200, 100, 50))
panel.show()
"""
_PIMORONI = """
import hub75, picographics
picture = picographics.PicoGraphics(display=picographics.DISPLAY_INTERSTATE75_64X32)
picture.set_pen(picture.create_pen(200, 100, 50))
picture.clear()
panel = hub75.Hub75(64, 32)
panel.start()
panel.update(picture)
"""
_RGBMATRIX = """
import board, rgbmatrix
pins = [getattr(board, "GP%d" % n) for n in range(14)]
panel = rgbmatrix.RGBMatrix(
    width=64, bit_depth=6, rgb_pins=pins[:6], addr_pins=pins[6:10], clock_pin=pins[11],
    latch_pin=pins[12], output_enable_pin=pins[13],
)
memoryview(panel)[0] = 0xC326
panel.refresh()
"""
_LINES = dict(zip(("r1", "g1", "b1", "r2", "g2", "b2"), range(6), strict=True))
_INTERSTATE = _LINES | {f"address{n}": 6 + n for n in range(4)}
_INTERSTATE |= {"clock": 11, "latch": 12, "enable": 13}
_WORK = "for _ in range({turns}): pass"
_ALLOCATED = """
def allocated():
    before = gc.mem_alloc()
    panel.show()
    return gc.mem_alloc() - before
print(allocated())
"""


class Goal(NamedTuple):
    least_hz: float
    least_lit: float
    most_ms: float


_AIM = Goal(480, 0.8, 1.5)
_I75 = "board='interstate75'"
_MICROPYTHON = (
    ("64x32", f"64, 32, {_I75}", _AIM),
    ("64x32, rotated", f"64, 32, {_I75}, rotation=90", _AIM),
    ("64x32, multiplex 4", f"64, 32, {_I75}, multiplex=4", Goal(480, 0.7, 1.5)),
    ("64x32, waveshare's pins", "64, 32, board='waveshare'", Goal(480, 0.8, 2.3)),
    ("128x64", f"128, 64, {_I75}, bits=7", Goal(275, 0.7, 3.9)),
)


def _row(
    image: Path | None,
    what: str,
    code: str,
    update: str,
    peer: Hub75 | None = None,
    goal: Goal | None = None,
) -> bool:
    """A peer comes with its model, since it tells the emulator nothing."""
    board = prepared(Pico(image, watch=not peer))
    turns = 300 if board.runtime == "micropython" else 10_000  # several refreshes of a peer's
    work = _WORK.format(turns=turns)
    alone, before = milliseconds(board, "None", work, tries=1), int(board.run("print(used())"))
    board.run(code)
    ram = int(board.run("print(used())")) - before
    model: Any = board.attach(peer, **_INTERSTATE) if peer else board.chain
    while model.refreshes < 5:
        board.sleep(0.001)
    figures = model.figures()
    load = max(0.0, 1 - alone / milliseconds(board, "None", work, tries=1))
    is_clean = not board.bench.violations
    board.bench.clear()  # which makes the rest quicker
    time = milliseconds(board, "panel", update, "pass" if peer else "it.wait()")
    met = None
    if goal:
        met = figures["refresh_hz"] >= goal.least_hz and figures["duty"] >= goal.least_lit
        met &= time <= goal.most_ms
        if board.runtime == "micropython":
            met &= is_clean and int(board.run(_ALLOCATED)) == 0
    cells = [what, model.bits, f"{figures['refresh_hz']:.0f} Hz", f"{figures['duty']:.0%}"]
    cells += [f"{load:.0%}", f"{time:.2f} ms", f"{ram / 1000:.0f} kB", VERDICTS[met]]
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    return met is not False


def main() -> bool:
    """Prints a table, and returns whether every goal is met.

    Heap counts code and buffers, but rgbmatrix keeps its own elsewhere.
    """
    print("| HUB75 | Bits | Rate | Lit | CPU | Update | Heap | |")
    print("|---" * 8 + "|")
    met = True
    for what, settings, goal in _MICROPYTHON:
        met &= _row(None, what, _OURS.format(settings=settings), "it.show()", goal=goal)
    if image := max(cache_folder().glob("*pimoroni*.uf2"), default=None):
        by_plane = Hub75(64, 16, bits=10, passes=10)
        _row(image, "64x32, Pimoroni's hub75", _PIMORONI, "it.update(picture)", by_plane)
    if image := circuitpython_image():
        code = _OURS.format(settings=f"64, 32, {_I75}")
        met &= _row(image, "64x32, CircuitPython", code, "it.show()", goal=Goal(130, 0.9, 67))
        _row(
            image,
            "64x32, rgbmatrix alone, from RGB565",
            _RGBMATRIX,
            "it.refresh()",
            Hub75(64, 16, bits=6),
        )
    return met


if __name__ == "__main__":
    sys.exit(not main())
