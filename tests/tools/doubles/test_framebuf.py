"""The host board's framebuf, beside MicroPython's own."""

import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ledchain_tools.doubles.micropython import framebuf
from ledchain_tools.host import HostBoard

MICROPYTHON = Path(sys.executable).with_name("micropython")
FORMATS = ("MONO_VLSB", "MONO_HLSB", "MONO_HMSB", "GS2_HMSB", "GS4_HMSB", "GS8", "RGB565")
SCRIPT = """
import framebuf
from array import array

class Screen(framebuf.FrameBuffer):
    def __init__(self, *shape):
        self.buffer = bytearray(n * 73 %% 251 for n in range(600))
        self.width = None
        super().__init__(self.buffer, *shape)

    def hline(self, *arguments):
        super().hline(*arguments)
        print("mine")

sprite = Screen(5, 4, framebuf.GS2_HMSB)
wide = (bytes(range(40)), 3, 6, framebuf.GS8, 4)
palette = Screen(40, 1, framebuf.GS4_HMSB)
for name in %r:
    screen = Screen(%d, %d, getattr(framebuf, name), %d)
    for call in %r:
        print(eval("screen." + call), sum(n * byte for n, byte in enumerate(screen.buffer)))
for format in range(8):
    for size in range(90):
        try:
            framebuf.FrameBuffer(bytearray(size), %d, %d, format, %d)
            print(format, size)
            break
        except ValueError:
            pass
"""

place, size, flag = st.integers(-6, 20), st.integers(-1, 14), st.booleans()
colour = st.sampled_from([0, 1, 2, 7, 0x1F, 0x100, 0xABCD, -1])
corners = st.lists(st.integers(-12, 14), max_size=13).map(lambda xs: f"array('h', {xs})")
source, key = st.sampled_from(["sprite", "wide", "screen"]), st.integers(-1, 9)
CALLS = [
    ("fill", colour),
    ("pixel", place, place),
    ("pixel", place, place, colour),
    ("hline", place, place, size, colour),
    ("vline", place, place, size, colour),
    ("fill_rect", place, place, size, size, colour),
    ("rect", place, place, size, size, colour, flag),
    ("line", place, place, place, place, colour),
    ("ellipse", place, place, st.integers(0, 14), st.integers(0, 14), colour, flag),
    ("ellipse", place, place, st.integers(0, 6), st.integers(0, 6), colour, flag, key),
    ("poly", place, place, corners, colour, flag),
    ("scroll", place, place),
    ("blit", source, place, place, key),
    ("blit", st.sampled_from(["sprite", "wide"]), place, place, key, st.just("palette")),
]


def call(name, *arguments):
    return st.tuples(*arguments).map(lambda values: f"{name}({', '.join(map(str, values))})")


@settings(max_examples=40)
@given(
    st.integers(1, 17),
    st.integers(1, 12),
    st.integers(0, 3),
    st.tuples(*(call(*each) for each in CALLS)),
)
def test_every_call_sets_the_same_bytes(width, height, spare, calls):
    shape = width, height, width + spare
    script = SCRIPT % (FORMATS, *shape, calls[::-1], *shape)
    real = subprocess.run([MICROPYTHON, "-c", script], capture_output=True, text=True, check=True)
    with HostBoard() as board:
        assert board.run(script) == real.stdout


def drawn(text, x=0):
    buffer = bytearray(24)
    framebuf.FrameBuffer(buffer, 24, 8, framebuf.MONO_VLSB).text(text, x, 0)
    return bytes(buffer)


def test_each_character_has_its_own_glyph_in_an_8_pixel_cell(leds):
    glyphs = [drawn(chr(code)) for code in range(32, 128)]
    assert len(set(glyphs)) == 96
    assert not any(any(glyph[8:]) for glyph in glyphs)
    assert drawn("AB", -3) == (drawn("A")[:8] + drawn("B"))[3:27]
    assert drawn("é") == drawn("\x7f\x7f")  # a cell for each byte


def test_the_host_says_once_that_the_font_is_not_the_firmwares(leds):
    notes = []
    leds.on_note = notes.append
    leds.run("from ledchain import WS2818A, font; sign = WS2818A(0, 64).grid(8, 8)")
    leds.run("sign.text('A', 0, 0, font=font)")
    assert notes == []
    leds.run("sign.text('A', 0, 0); sign.text('B', 0, 0)")
    assert len(notes) == 1 and "font=ledchain.font" in notes[0]


@pytest.mark.parametrize(
    "code",
    ["pixel(1.0, 1, 1)", "line(0, 0, 1.5, 1, 1)", "text(5, 0, 0)", "rect(0, 0, 2, 2, 1, f=1)"],
)
def test_what_a_board_refuses_is_refused(code):
    screen = framebuf.FrameBuffer(bytearray(8), 8, 8, framebuf.MONO_HLSB)
    with pytest.raises(TypeError):
        eval("screen." + code, {"screen": screen})
