"""Prints the figures of drawing: a sign of 32x8 WS2812Bs on the emulated RP2040."""

import sys
from collections.abc import Iterator

from measuring import define, milliseconds, ms, on_each_runtime

from ledchain_tools.pico import Pico

_SIGN = r"""
from ledchain import WS2812B
from ledchain._draw.images import Image
sign = WS2812B(0, 256).grid(32, 8, columns=True)
logo = Image(32, 8)
logo.load(bytes(range(256)) * 3)
NEWS = "Open until 22:00, 5°C outside. " * 3
"""
_RGB565 = """
import framebuf
sprite = framebuf.FrameBuffer(bytearray(bytes(range(256)) * 2), 32, 8, framebuf.RGB565)
"""
_TEXT = "it.fill(0); it.text(NEWS, -277, 0, 0xFF8000%s); it.show()"
_AIM_MS = 5
#: What is drawn, its frame, and CircuitPython's limit in ms, where it can draw that.
_FRAMES = (
    ("scrolling text, halfway through 93 letters", _TEXT % ", font=font", 12.1),
    ("scrolling text, the firmware's font", _TEXT % "", None),
    ("blit of an image", "it.blit(logo, 0, 0); it.show()", 5.6),
    ("blit of an RGB565 FrameBuffer", "it.blit(sprite, 0, 0); it.show()", None),
)
_ALLOCATED = """
gc.collect()
gc.disable()
before = gc.mem_alloc()
for _ in range(10):
    frame(sign)
print((gc.mem_alloc() - before) // 10)
gc.enable()
"""


def _frames(board: Pico) -> Iterator[tuple[str, str, bool | None]]:
    is_micropython = board.runtime == "micropython"
    board.run(_SIGN + _RGB565 * is_micropython)
    used = board.run(
        "before = 0\nbefore = used()\nfrom ledchain import font\nprint(used() - before)"
    )
    yield "RAM for the font", f"{int(used)} bytes", None
    for what, code, limit in _FRAMES:
        if is_micropython or limit:
            time = milliseconds(board, "sign", code, "it.wait()", tries=3)
            allocated = int(board.run(define("frame", code) + _ALLOCATED))
            met = time <= _AIM_MS and not allocated if is_micropython else time <= (limit or 0)
            yield f"32x8, {what}, with show()", f"{ms(time)}, {allocated} bytes allocated", met


if __name__ == "__main__":
    sys.exit(not on_each_runtime("Drawing", _frames))
