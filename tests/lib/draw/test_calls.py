"""Each drawing call sets the same pixels on every runtime, with no other library."""

import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from helpers.unix_board import UnixBoard
from ledchain import CS8818, WS2818A, Matrix
from ledchain._draw.images import Image
from ledchain_tools.host import HostBoard
from ledchain_tools.host.circuitpython import CircuitPythonBoard

# Pictures with no driver, since a board is slow to import one.
SET_UP = """
from binascii import crc32
from ledchain import font
from ledchain._draw.canvas import Canvas
from ledchain._draw.images import Image
grid, panel, logo = Image(8, 6), Canvas(bytearray(48), 8, 6, 6), Image(4, 3)
logo.load(bytes(range(0, 252, 7)))
def draw(it, ink):
    for call in (%s):
        it.fill(1)
        call()
        print(crc32(it._shape_[0]))
"""
CALLS = [
    "pixel(2, 3, ink)",
    "hline(-1, 2, 12, ink)",
    "vline(1, -2, 5, ink)",
    "line(-2, 5, 6, 1, ink)",
    "rect(-1, 1, 6, 9, ink)",
    "rect(1, 1, 4, 3, ink, fill=True)",
    "fill_rect(5, 4, 9, 9, ink)",
    "circle(4, 2, 4, ink)",
    "ellipse(3, 3, 4, 2, ink)",
    "ellipse(3, 3, 4, 2, ink, True, 5)",
    "poly(1, 0, [0, 0, 8, 2, -3, 5], ink, fill=True)",
    "text('é€', -2, 0, ink, font=font)",
    "text('T\\n.', 3, -9, ink, font=font, size=2)",
    "fill_rect(0, 0, it.text_width('a', font=font), 1, ink)",
    "pixel(3, 3, ink) or it.scroll(2, -1, fill=0)",
    "blit(logo, 5, -1)",
    "blit(logo, 0, 0, key=(21, 28, 35))",
]
SCRIPT = SET_UP % "".join(f"lambda: it.{call}, " for call in CALLS)
SCRIPT += "draw(grid, (200, 0, 9)); draw(panel, 63)"


@pytest.fixture(scope="module")
def expected():
    with HostBoard() as board:
        sums = board.run(SCRIPT).split()
    assert len(set(sums)) == 2 * len(CALLS)
    return sums


def test_firmware_draws_what_the_host_does(expected, firmware):
    assert firmware.run(SCRIPT).split() == expected


def test_so_does_the_hosts_circuitpython_which_has_no_framebuf(expected):
    with CircuitPythonBoard() as board:
        assert board.run(SCRIPT).split() == expected
        assert "adafruit_framebuf" not in sys.modules
        with pytest.raises(Exception, match="framebuf"):
            board.run("import framebuf")


def test_with_no_font_of_the_firmwares_text_is_in_ours():
    with CircuitPythonBoard() as board:
        board.run(SET_UP % "" + "grid.text('OK', 0, 0); plain = grid.save(); grid.fill(0)")
        board.run("grid.text('OK', 0, 0, font=font); assert any(plain) and plain == grid.save()")
        assert board.run("print(grid.text_width('OK'), panel.text_width('OK'))") == "12 12\n"


@pytest.fixture(scope="module")
def interpreter():
    with UnixBoard("rp2040") as board:
        board.run(
            "from array import array\n"
            "from framebuf import FrameBuffer\n"
            "from ledchain._draw.surface import Surface\n"
            "def drawn(kind, call):\n"
            "    pixels = bytearray(range(13 * 9))\n"
            "    eval('it.' + call, {'it': kind(pixels, 13, 9, 6), 'array': array})\n"
            "    return pixels"
        )
        yield board


place, size, flag = st.integers(-8, 18), st.integers(-1, 15), st.booleans()
radius, ink = st.integers(0, 12), st.just(255)
corners = st.lists(st.integers(-12, 14), max_size=13).map(lambda xs: f"array('h', {xs})")
SHAPES = {
    "fill": (ink,),
    "pixel": (place, place, ink),
    "hline": (place, place, size, ink),
    "vline": (place, place, size, ink),
    "fill_rect": (place, place, size, size, ink),
    "rect": (place, place, size, size, ink, flag),
    "line": (place, place, place, place, ink),
    "ellipse": (place, place, radius, radius, ink, flag, st.integers(0, 15)),
    "poly": (place, place, corners, ink, flag),
    "scroll": (place, place),
}


@given(st.fixed_dictionaries({name: st.tuples(*each) for name, each in SHAPES.items()}))
def test_our_shapes_are_framebufs(interpreter, calls):
    calls = [f"{name}({', '.join(map(str, values))})" for name, values in calls.items()]
    check = f"print([c for c in {calls} if drawn(Surface, c) != drawn(FrameBuffer, c)])"
    assert interpreter.run(check) == "[]\n"


ADAFRUITS = """
import adafruit_framebuf
from ledchain import CS8818, Matrix
panel = Matrix(CS8818(2, 3, 4, 5, chips=2), rows=range(6, 18))
theirs = adafruit_framebuf.FrameBuffer(bytearray(32), 16, 12)
"""


def test_where_adafruit_framebuf_is_installed_programs_keep_its_pixels(
    blinka, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "font5x8.bin").write_bytes(bytes([5, 8]) + bytes(range(256)) * 5)
    (tmp_path / "low.bin").write_bytes(bytes([3, 4]) + bytes(range(256))[::-1] * 3)
    calls = [f"circle(7, 5, {radius}, 1)" for radius in range(-1, 11)]
    calls += [f"line(6, 5, {x}, {y}, 1)" for x in range(-2, 18, 3) for y in (-1, 3, 4, 9, 11)]
    calls += ["rect(2, 2, 0, 5, 1)", "rect(2, 2, 4, 5, 1)", "text('Hé\\nllo', -2, 1, 1)"]
    calls += ["text('a\\nb', 1, -1, 1, font_name='low.bin', size=2)"]
    blinka.run(ADAFRUITS)
    for call in calls:
        printed = blinka.run(
            f"for it in panel, theirs: it.fill(0); it.{call}\n"
            "print(panel[:] == [theirs.pixel(x, y) for y in range(12) for x in range(16)])"
        )
        assert printed == "True\n", call


SLOPES = """
from ledchain import WS2818A
from ledchain._draw.images import Image
for it in WS2818A(0, 6).grid(3, 2), Image(3, 2):
    it.line(0, 0, 2, 1, 9)
    print(it[1, 0][2], end=" ")
"""


@pytest.mark.parametrize(("file", "tops"), [("other.mpy", "0 0"), ("adafruit_framebuf.mpy", "9 0")])
def test_only_kinds_of_picture_that_it_drew_on_round_as_it_does(file, tops, tmp_path, monkeypatch):
    (tmp_path / file).touch()
    monkeypatch.syspath_prepend(tmp_path)
    with CircuitPythonBoard() as board:
        assert board.run(SLOPES).strip() == tops


@pytest.mark.parametrize("call", ["rect", "fill_rect", "line", "ellipse"])
def test_with_no_framebuf_a_fraction_is_named_and_draws_nothing(call):
    grid = Image(8, 6)
    with pytest.raises(TypeError, match=r"whole number, not 2\.5"):
        getattr(grid, call)(1, 1, 3, 2.5, 9)
    assert not any(grid.save())


def test_the_rotation_of_a_panels_adafruit_framebuffer_still_turns_its_drawing(blinka):
    turn = "panel.framebuffer.rotation = 2; panel.hline(0, 0, 2, 7); panel.pixel(2, 0, 8)"
    assert blinka.run(ADAFRUITS + turn + "; print(panel[-4:])") == "[0, 8, 7, 7]\n"


@pytest.mark.parametrize(
    ("by", "levels"),
    [
        ((1, 0), [9, 1, 2, 9, 4, 5]),
        ((-1, 1), [9, 9, 9, 2, 3, 9]),
        ((0, -1), [4, 5, 6, 9, 9, 9]),
        ((0, 0), [1, 2, 3, 4, 5, 6]),
        ((-7, 0), [9] * 6),
    ],
)
def test_scroll_fills_what_it_uncovers(leds, by, levels):
    panel = Matrix(CS8818(2, 3, 4, 5), rows=(6, 7), columns=3)
    grid = WS2818A(0, 6).grid(3, 2)
    for it in panel, grid:
        it[:] = [1, 2, 3, 4, 5, 6]
        with pytest.raises(ValueError, match="whole number"):
            it.scroll(*by, fill=-1)
        it.scroll(*by, fill=9)
    assert panel[:] == [blue for _, _, blue in grid] == levels


@pytest.mark.parametrize(
    ("radius", "rows"),
    [(1, ["#"]), (2, [".#.", "#.#", ".#."]), (3, [".###.", "#...#", "#...#", "#...#", ".###."])],
)
def test_the_smallest_circles_are_round(radius, rows):
    picture = Image(len(rows), len(rows))
    picture.circle(radius - 1, radius - 1, radius, 1)
    size = range(len(rows))
    assert ["".join(".#"[picture[x, y][2]] for x in size) for y in size] == rows
