"""A Player's frame rate from an emulated Pico's flash, and its RAM. Exits with 1 over a limit."""

import io
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from measuring import on_each_image, prepared
from PIL import Image

from ledchain_tools.convert.shows import Film
from ledchain_tools.convert.writing import write_fseq
from ledchain_tools.pico import Pico

FORMS = "uncompressed", "zlib"
#: The driver, its size, and the fewest frames a second in each form on MicroPython.
DISPLAYS = {
    "600 pixels": ("WS2818A(0, 600)", (600, 1), (40, 40)),
    "64x32 HUB75": ("HUB75(64, 32, board='interstate75')", (64, 32), (30, 30)),
}
FRAMES, STEP_MS = 4, 25  # whole blocks of either display
#: The frames that are timed. On MicroPython, enough to take in a garbage collection.
TIMED = {"micropython": 2 * FRAMES, "circuitpython": FRAMES}
# The show's clock is wound on by hand, so that each frame follows the last at once.
SETUP = f"""
from ledchain._live import player
wound = 0
player.clock = lambda: lambda: wound
def play(it, frames):
    global wound
    for _ in range(frames):
        assert it.poll()
        wound += {STEP_MS}
def measure(name, frames):
    with player.Player(leds, name, loop=True) as it:
        play(it, 1)
        held, free = used(), gc.mem_free()
        play(it, 1)
        garbage, start = gc.mem_alloc() - held, now()
        play(it, frames)
        print(now() - start, free, garbage)
"""


def plasma(width: int, height: int) -> list[Image.Image]:
    """Every pixel changes in every frame, so it compresses badly and inflates slowly."""
    time, y, x, part = np.ogrid[:FRAMES, :height, :width, :3]
    phase = np.sin(x / 9 + time / 5) + np.sin(y / 7 - time / 8) + np.sin((x + y) / 13)
    levels = 127.5 * (1 + np.sin(1.5 * phase + 2.1 * part))
    return [Image.fromarray(frame) for frame in levels.astype(np.uint8)]


def show(size: tuple[int, int], form: str) -> bytes:
    """As `ledchain convert` writes it from a GIF, which has 256 colours."""
    file = io.BytesIO()
    frames = [picture.quantize().convert("RGB").tobytes() for picture in plasma(*size)]
    write_fseq(file, Film(len(frames[0]), FRAMES, STEP_MS, frames), form == "zlib")
    return file.getvalue()


def rows(image: Path | None) -> Iterator[tuple[str, bool | None]]:
    for name, (driver, size, limits) in DISPLAYS.items():
        shows = {form: show(size, form) for form in FORMS}
        board = prepared(Pico(image, shows, watch=False))
        board.run(f"import ledchain\n{SETUP}\nleds = ledchain.{driver}")
        timed = TIMED[board.runtime]
        for form, limit in zip(FORMS, limits, strict=True):
            us, free, garbage = map(int, board.run(f"measure({form!r}, {timed})").split())
            rate, met = 1e6 * timed / us, None
            figure = f"{rate:.1f} frames/s, {free / 1000:.0f} KB of RAM left"
            if board.runtime == "micropython":
                met = rate >= limit and not (garbage and form == "uncompressed")
            if form != "uncompressed":
                figure += f", {len(shows[form]) / len(shows['uncompressed']):.0%} of the size"
            elif board.runtime == "micropython":
                figure += f", {garbage} bytes a frame"
            yield f"Player, {board.runtime} | {name}, {form} | {figure}", met


if __name__ == "__main__":
    sys.exit(not on_each_image(rows))
