"""The 2D view, on the host board."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ledchain import WS2818A
from ledchain_tools.host import HostBoard

INK, BLACK = (1, 130, 255), (0, 0, 0)
sizes = st.integers(1, 3)
LAYOUTS = st.fixed_dictionaries(
    {
        "tiles": st.tuples(sizes, sizes),
        "rotation": st.sampled_from((0, 90, 180, 270)),
        **dict.fromkeys(("serpentine", "serpentine_tiles", "columns"), st.booleans()),
        **dict.fromkeys(("mirror_x", "mirror_y"), st.booleans()),
    }
)


def along_the_wire(picture, layout):
    picture = picture[:: -1 if layout["mirror_y"] else 1, :: -1 if layout["mirror_x"] else 1]
    panel = np.rot90(picture, -layout["rotation"] // 90)
    across, down = layout["tiles"]
    for y, band in enumerate(np.split(panel, down)):
        tiles = np.split(band, across, axis=1)
        for tile in tiles[:: -1 if layout["serpentine_tiles"] and y % 2 else 1]:
            for number, row in enumerate(tile.swapaxes(0, 1) if layout["columns"] else tile):
                yield from row[:: -1 if layout["serpentine"] and number % 2 else 1]


@given(sizes, sizes, LAYOUTS)
def test_every_layout_puts_each_pixel_in_its_place(columns, rows, layout):
    width, height = columns * layout["tiles"][0], rows * layout["tiles"][1]
    with HostBoard() as board:
        grid = WS2818A(0, width * height).grid(width, height, **layout)
        picture = np.arange(3 * len(grid), dtype=np.uint8).reshape(grid.height, grid.width, 3)
        grid.load(picture.tobytes())
        grid.show()
        assert grid[-1, 0] == tuple(picture[0, -1])
        assert board.chain.pixels == [tuple(colour) for colour in along_the_wire(picture, layout)]


@pytest.mark.parametrize(
    "call",
    [
        "fill(ink)",
        "pixel(2, 3, ink)",
        "pixel(8, 0, ink)",
        "hline(1, 2, 9, ink)",
        "vline(1, -2, 5, ink)",
        "line(0, 7, 5, 1, ink)",
        "rect(1, 1, 4, 5, ink)",
        "rect(1, 1, 4, 5, ink, True)",
        "fill_rect(5, 5, 9, 9, ink)",
        "text('A', 0, 0, ink)",
        "pixel(7, 7, ink); it.scroll(-2, -1)",
    ],
)
def test_drawing_lights_what_it_does_on_a_framebuffer(unix, call):
    printed = unix("rp2040").run(
        "import framebuf, ledchain\n"
        "grid = ledchain.WS2818A(0, 64).grid(8, 8)\n"
        "lit = bytearray(64)\n"
        f"for it, ink in (grid, {INK}), (framebuf.FrameBuffer(lit, 8, 8, framebuf.GS8), 1):\n"
        f"    it.{call}\n"
        "print((grid[:], list(lit), grid.pixel(2, 3), grid.pixel(-1, 0)))"
    )
    colours, lit, inside, outside = eval(printed)
    assert colours == [INK if on else BLACK for on in lit]
    assert (inside, outside) == (colours[26], None)


def test_blit_takes_colours_from_a_palette_and_leaves_out_the_key(unix):
    printed = unix("rp2040").run(
        "import framebuf, ledchain\n"
        "grid = ledchain.WS2818A(0, 4).grid(4, 1); grid.fill(7)\n"
        "sprite = framebuf.FrameBuffer(bytearray([1, 0, 2]), 3, 1, framebuf.GS8)\n"
        "grid.blit(sprite, 1, 0, 0, [0, 0xFF0000, (0, 0, 9)]); print(grid[:])"
    )
    assert eval(printed) == [(0, 0, 7), (255, 0, 0), (0, 0, 7), (0, 0, 9)]


def test_without_framebuf_adafruits_library_draws(blinka):
    printed = blinka.run(
        "import adafruit_framebuf, board, ledchain\n"
        "grid = ledchain.WS2818A(board.SPI(), 4).grid(4, 1)\n"
        "sprite = adafruit_framebuf.FrameBuffer(bytearray([1, 0]), 2, 1)\n"
        "grid.hline(1, 0, 9, (1, 2, 3)); grid.blit(sprite, 2, 0, 0, [0, 0x040506]); print(grid[:])"
    )
    assert eval(printed) == [BLACK, (1, 2, 3), (4, 5, 6), (1, 2, 3)]


def test_grids_on_segments_share_one_frame(leds):
    strip = WS2818A(0, 9)
    first, second = strip.segment(0, 4).grid(2, 2), strip.segment(5, reverse=True).grid(2, 2)
    first[0, 1] = second[0, 0] = strip[4] = INK
    first.render()
    second.show()
    assert [at for at, colour in enumerate(leds.chain.pixels) if colour == INK] == [3, 4, 8]
    strip.auto_write = True
    first.fill(0)
    assert len(leds.chain.frames) == 2
    assert leds.chain.pixels[3] == BLACK


@pytest.mark.parametrize(
    ("code", "error", "words"),
    [
        ("strip.grid(2, 2)", ValueError, "4 pixels, not 6"),
        ("strip.grid(-2, -3)", ValueError, "width"),
        ("strip.grid(3, 2, tiles=(2, 1))", ValueError, "equal tiles"),
        ("strip.grid(3, 2, tiles=2)", TypeError, "across, down"),
        ("strip.grid(3, 2, rotation=45)", ValueError, "0, 90, 180 or 270"),
        ("grid[3, 0] = 1", IndexError, "outside"),
        ("grid[0, 0] = (1, 2, 300)", ValueError, "blue"),
        ("grid.hline(0, 0, 3, 1 << 24)", ValueError, "0xRRGGBB"),
        ("grid.hline(0, 0, 3)", TypeError, "required positional argument: 'colour'"),
        ("grid.blit(strip, 0, 0)", TypeError, "needs a palette"),
        ("grid.load(bytes(6))", ValueError, "18 bytes"),
    ],
)
def test_a_bad_value_says_why_and_changes_nothing(leds, code, error, words):
    strip = WS2818A(0, 6)
    grid = strip.grid(3, 2)
    with pytest.raises(error, match=words):
        exec(code, {"strip": strip, "grid": grid})
    assert list(grid) == [BLACK] * 6
