"""LEDs stand where the script or `--layout` puts them, in every output."""

import colorsys
import json
import math
import re

import pytest
from click.testing import CliRunner
from PIL import Image

from helpers.views import COLOUR, drawn, in_gif, in_terminal
from ledchain_tools.commands import cli
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.models.base import glow
from ledchain_tools.views import View, as_seen
from ledchain_tools.views.arranging import arrange
from ledchain_tools.views.gif import save_gif
from ledchain_tools.views.layout import Layout
from ledchain_tools.views.verdict import view_json

RED, BLUE, DARK = (255, 0, 0), (0, 0, 255), (0, 0, 0)
DIN = {"din": 0}
CLOCKED = {"data": 0, "clock": 1, "strobe": 2}


def strip(pixels, lanes=1):
    facts = {"family": "rz", "chip": "WS2818A", "order": "RGB", "pins": DIN}
    return {**facts, "pixels": pixels, "lanes": lanes}


def grid(width, leds, pins=DIN):
    size = {"width": width, "height": len(leds) // width}
    return {"picture": "grid", **size, "leds": leds, "pins": pins}


def arranged(*messages, layout=None, light=lambda led: (led, 0, 0)):
    """Each LED's light tells its number, unless `light` says otherwise."""
    bench = Bench()
    for message in messages:
        bench.hear(0, message)
    numbers = iter(range(1000))
    scene = [
        ("chain", [[light(next(numbers)) for _ in row] for row in model.picture()])
        for model in bench.models
    ]
    return arrange(scene, bench, layout and Layout.read(layout))


def places(*messages, **options):
    views = arranged(*messages, **options)
    return [(view.shape, [[led and led[0] for led in row] for row in view.rows]) for view in views]


def test_grids_reach_across_lanes_and_leave_the_rest_as_a_strip():
    assert places(strip(9, lanes=3), grid(1, [7, 6]), grid(2, [1, 2, 4, 3])) == [
        ("grid", [[1, 2], [4, 3]]),
        ("grid", [[7], [6]]),
        ("strip", [[0, 5, 8]]),
    ]


def test_a_grid_replaces_one_that_it_meets_unless_it_lies_within():
    whole, turned, part = grid(2, [0, 1, 2, 3]), grid(2, [2, 0, 3, 1]), grid(1, [0, 1])
    assert places(strip(4), whole, turned, part) == [("grid", [[2, 0], [3, 1]])]
    assert places(strip(4), whole, strip(4)) == [("strip", [[0, 1, 2, 3]])]


def test_a_matrix_shows_its_mounting_and_keeps_its_chips_when_remounted():
    pins = {"data": 0, "clock": 1, "latch": 2, "row0": 3, "row1": 4}
    facts = {"family": "panel", "chip": "CS8818", "chips": 1, "rows": 2, "pins": pins}
    turned = {**facts, "width": 2, "height": 3, "leds": [8, 0, 9, 1, 10, 2]}
    assert places(facts) == [("grid", [[*range(8)], [*range(8, 16)]])]
    assert places(turned) == [("grid", [[8, 0], [9, 1], [10, 2]])]
    bench = Bench()
    bench.hear(0, facts)
    bench.hear(0, turned)
    assert len(bench.all_models) == 1


def test_an_rgb_view_mixes_its_channels_and_can_be_a_grid():
    chain = {"family": "ld1071", "chip": "LD1071", "chips": 1, "pins": CLOCKED}
    view = {"picture": "rgb", "leds": [2, 1, 0, 3, 4, 5], "pins": CLOCKED}

    def light(channel):
        return glow(channel / 255)

    pixels, others = arranged(chain, view, light=light)
    assert (pixels.rows, len(others.rows[0])) == ([[(2, 1, 0), (3, 4, 5)]], 10)
    pixels, _ = arranged(chain, view, grid(1, [1, 0], CLOCKED), light=light)
    assert pixels.rows == [[(3, 4, 5)], [(2, 1, 0)]]


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        ("3x2", [("grid", [[0, 1, 2], [3, 4, 5]])]),
        ("3 X 2 zigzag", [("grid", [[0, 1, 2], [5, 4, 3]])]),
        ("serpentine", [("grid", [[0, 1, 2], [5, 4, 3]])]),
        ("3x2,serpentine,columns", [("grid", [[0, 3, 4], [1, 2, 5]])]),
        ("2x2", [("grid", [[0, 1], [2, 3]]), ("strip", [[4, 5]])]),
        ("4x2", [("grid", [[0, 1, 2, 3], [4, 5, 0, 0]])]),
        ("Ring", [("ring", [[0, 1, 2, 3, 4, 5]])]),
    ],
)
def test_a_layout_shapes_a_plain_strip(layout, expected):
    assert places(strip(6), layout=layout) == expected


def test_a_layout_is_the_real_wiring_whatever_grid_the_script_has():
    scripts = strip(4), grid(2, [0, 1, 2, 3])
    assert places(*scripts, layout="2x2,serpentine,columns") == [("grid", [[0, 3], [1, 2]])]
    assert places(*scripts, layout="ring") == [("ring", [[0, 1, 2, 3]])]
    assert places(*scripts, layout="digits") == [("grid", [[0, 1], [2, 3]])]


def test_gaps_are_no_leds_and_no_overlap():
    assert places(strip(4), grid(2, [3, -1]), grid(2, [-1, 0, 1, -1])) == [
        ("grid", [[None, 0], [1, None]]),
        ("grid", [[3, None]]),
        ("strip", [[2]]),
    ]


@pytest.mark.parametrize("text", ["", "16", "0x4", "9999x9999", "2x2,3x3", "4x4,ring", "spiral"])
def test_a_layout_that_means_nothing_is_refused(text):
    with pytest.raises(ValueError, match=r"WIDTHxHEIGHT|from 1 to"):
        Layout.read(text)


def test_a_ring_runs_clockwise_from_the_top_with_neighbours_one_apart():
    ring = View.of("", [[RED] * 12], "ring")
    spots = ring.places(8).tolist()
    side = ring.size(8)[0] - 1
    assert [*spots[0], *spots[3]] == pytest.approx([side / 2, 0, side, side / 2])
    assert list(map(math.dist, spots, spots[1:])) == pytest.approx([1] * 11)


def cornered(width, height):
    """Red at the top left, and blue at the bottom right."""
    rows = [[DARK] * width for _ in range(height)]
    rows[0][0], rows[-1][-1] = RED, BLUE
    return View.of("panel", rows, "grid")


@pytest.mark.parametrize(
    ("size", "title", "row", "count"),
    [
        ((16, 16), "panel", "● " + "· " * 15, 16),
        ((64, 8), "panel", "▀" * 64, 4),
        ((32, 32), "panel", "▀" * 32, 16),
        ((64, 32), "panel", "▀" * 64, 16),
        ((128, 64), "panel (scaled 1:2)", "▀" * 64, 16),
        ((128, 32), "panel (scaled 1:2)", "▀" * 64, 8),
        ((8, 128), "panel (scaled 1:3)", "▀" * 3, 22),
    ],
)
def test_a_terminal_gets_the_largest_size_that_fits(size, title, row, count):
    first, *rows = drawn([cornered(*size)], 80, 24, **COLOUR)
    assert (first, rows[0], len(rows)) == (title, row, count)


def test_scaling_keeps_a_single_lit_led():
    assert drawn([cornered(40, 8)], 11)[1:] == ["r.........", ".........b"]


@pytest.mark.parametrize("options", [COLOUR, {}])
@pytest.mark.parametrize(("width", "lines"), [(80, 24), (20, 10), (3, 6)])
def test_several_views_share_any_terminal(width, lines, options):
    views = [
        View.of("", [[RED] * count], shape) for count, shape in [(1024, "strip"), (60, "ring")]
    ]
    views.append(cornered(64, 32))
    rows = drawn(views, width, lines, **options)
    assert len(rows) <= lines
    assert all(len(row) < width for row in rows if "scaled" not in row)


def test_small_views_stand_side_by_side_in_colour():
    views = [cornered(2, 3), *(View.of(title, [[RED] * 2], "strip") for title in "abc")]
    assert drawn(views, 14, **COLOUR) == [
        "panel   a",
        "● ·     ● ● ",
        "· ·     b",
        "· ●     ● ● ",
        "c",
        "● ● ",
    ]


@pytest.mark.parametrize("count", [1, 2, 7, 12, 24, 60])
def test_each_led_of_a_ring_has_a_place_in_text(count):
    assert "".join(drawn([View.of("", [[RED] * count], "ring")], 80)).count("R") == count


@pytest.mark.parametrize(("width", "height", "pitch"), [(64, 8, 16), (256, 16, 4)])
def test_a_gif_keeps_a_wide_picture_whole(tmp_path, width, height, pitch):
    save_gif(tmp_path / "a.gif", [(0, [cornered(width, height)])])
    with Image.open(tmp_path / "a.gif") as film:
        red, _, blue = (band.point(lambda at: at > 240) for band in film.convert("RGB").split())
    (left, top, _, _), (right, bottom, _, _) = red.getbbox(), blue.getbbox()
    assert (right - left, bottom - top) == ((width - 1) * pitch, (height - 1) * pitch)


def test_a_gap_is_empty_in_every_output(tmp_path):
    view = View.of("", [[RED, None, DARK], [None, None, BLUE]], "grid")
    assert drawn([view], 80)[1:] == ["R .", "  B"]
    assert drawn([view], 80, **COLOUR)[1:] == ["●   · ", "    ● "]
    assert drawn([view], 4, **COLOUR)[1:] == ["▀ ▀"]
    image = in_gif(tmp_path, [view])
    spots = [image.getpixel((18 + 16 * x, 36)) for x in range(3)]
    assert spots[:2] == [RED, image.getpixel((0, 0))] and spots[2] != spots[1]
    assert view_json(view)["rows"][0] == ["ff0000", None, "000000"]


def test_a_single_colour_keeps_its_hue_when_dim(tmp_path):
    view = View.of("", [[glow(level / 255) for level in (1, 2, 3, 5, 40, 255)]], "strip", False)
    inks = [
        re.findall(r"38;2;(\d+);(\d+);(\d+)", in_terminal([view], width, lines, **COLOUR))
        for width, lines in ((80, 2), (9, 2), (3, 2))
    ]
    image = in_gif(tmp_path, [view])
    in_file = [image.getpixel((18 + 16 * x, 36)) for x in range(6)]
    for colours in (*inks, in_file, as_seen(view.light, view.coloured).tolist()):
        hues = [360 * colorsys.rgb_to_hsv(*map(int, colour))[0] for colour in colours]
        assert hues and all(27 < hue < 33 for hue in hues)


def test_a_gif_stores_what_stays_the_same_once(tmp_path):
    rows = [[(4 * x, 8 * y, 90) for x in range(64)] for y in range(32)]
    film = []
    for frame in range(20):
        rows[5][frame] = RED
        film.append((frame * 33e6, [View.of("", rows, "grid")]))
    for count in (1, 20):
        save_gif(tmp_path / f"{count}.gif", film[:count])
    assert (tmp_path / "20.gif").stat().st_size < 1.2 * (tmp_path / "1.gif").stat().st_size


def test_a_long_busy_film_of_a_panel_is_drawn_smaller(tmp_path):
    stills = [[View.of("", [[colour] * 64] * 32, "grid")] for colour in (RED, BLUE)]
    widths = []
    for count in (1, 20):
        save_gif(tmp_path / "a.gif", [(n * 33e6, views) for n, views in enumerate(stills * count)])
        with Image.open(tmp_path / "a.gif") as film:
            widths.append(film.width - 24)
    assert widths == [8 * 64, 4 * 64]


def test_run_gives_a_wide_layout_whole_to_a_pipe_and_to_json(tmp_path):
    script = tmp_path / "mine.py"
    script.write_text("from ledchain import WS2818A\ns = WS2818A(0, 200)\ns[100] = 255\ns.show()")
    arguments = ["run", str(script), "--layout", "100x2,serpentine"]
    assert f"100x2\n{'.' * 100}\n{'.' * 99}B\n" in CliRunner().invoke(cli, arguments).output
    (picture,) = json.loads(CliRunner().invoke(cli, [*arguments, "--json"]).stdout)["pictures"]
    assert (picture["shape"], picture["rows"][1][98:]) == ("grid", ["000000", "0000ff"])


def test_the_librarys_grids_views_and_matrices_come_out_as_they_were_drawn(tmp_path):
    (tmp_path / "mine.py").write_text("""
import time
from ledchain import LD1018, LD1071, WS2818A, Matrix
grid = WS2818A(20, 6, lanes=2).grid(3, 2)
grid[0, 1] = 0x0000FF
pixels = LD1071(10, 11, 12, 13).pixels()
pixels[1] = 0x00FFFF
panel = Matrix(LD1018(2, 3, 4, 5), rows=range(6, 9), rotation=90, columns=4)
panel[2, 1] = 255
for each in grid, pixels, panel:
    each.show()
time.sleep(0.1)
""")
    lines = CliRunner().invoke(cli, ["run", str(tmp_path / "mine.py")]).output.splitlines()
    drawing = [line for line in lines[: lines.index("")] if "LEDs" not in line]
    assert drawing == ["...", "B..", ".C...", ".", "...", "..R", "...", "..."]


@pytest.mark.parametrize(
    ("picture", "expected"),
    [
        ("HUB75(8, 4, board='interstate75', bits=2, rotation=90)", ["R...", ".C..", *["...."] * 6]),
        ("HUB75(8, 8, board='interstate75', bits=2, multiplex=1)", ["R.......", ".C......"]),
        ("Matrix(LD1071(2, 3, 4, 5), rows=(6, 7)).pixels()", ["R....", ".C..."]),
        ("WS2818A(0, 3).grid(2, 2, map=[2, -1, 0, 1])", ["R", ".C"]),
    ],
)
def test_colour_pictures_are_drawn_in_their_true_shape(tmp_path, picture, expected):
    (tmp_path / "mine.py").write_text(f"""
import time
from ledchain import HUB75, LD1071, WS2818A, Matrix
picture = {picture}
picture[0, 0], picture[1, 1] = 0xFF0000, 0x00FFFF
picture.show()
time.sleep(0.03)
""")
    lines = CliRunner().invoke(cli, ["run", str(tmp_path / "mine.py")]).output.splitlines()
    assert lines[1 : 1 + len(expected)] == expected
    assert not any("LEDs" in line for line in lines[1 : lines.index("")])
