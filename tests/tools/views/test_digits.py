"""Seven-segment digits, from the library's `Digits` or from anyone's 74HC595 script."""

import json

import pytest
from click.testing import CliRunner

from helpers.views import COLOUR, drawn, in_gif
from ledchain_tools.commands import cli
from ledchain_tools.models.base import glow
from ledchain_tools.views import View
from ledchain_tools.views.digits import PARTS
from ledchain_tools.views.layout import Layout

SENDER = """
import time
from machine import Pin
data, clock, latch = (Pin(n, Pin.OUT, value=0) for n in (2, 3, 4))
SHAPES = 0x06, 0xDB, 0x4F, 0x66  # 1, 2 with its dot, 3, 4
def send(*values, bits=range(7, -1, -1)):
    for value in values:
        for bit in bits:
            data(value >> bit & 1); clock(1); clock(0)
    latch(1); latch(0)
"""
TURNS = "for _ in range(6):\n  for n, shape in enumerate(SHAPES):\n    "
WIRING = ["--chip", "74hc595", "--pin", "data=2", "--pin", "clock=3", "--pin", "latch=4"]
MODULE = TURNS + "send(~shape, 8 >> n); time.sleep_ms(2)"


def run(folder, code, *options):
    (folder / "mine.py").write_text(SENDER + code)
    return CliRunner().invoke(cli, ["run", str(folder / "mine.py"), *WIRING, *options])


def digits(*lit):
    """Only the first has a colon."""
    rows = [[glow(part in parts) for part in PARTS] for parts in lit]
    return View.of("", [rows[0], *([*row[:-1], None] for row in rows[1:])], "digits", False)


@pytest.mark.parametrize(
    ("code", "layout"),
    [
        ("send(*SHAPES[::-1])", "digits"),
        ("send(*[~shape for shape in SHAPES])", "Digits, common anode, reversed"),
        ("send(*SHAPES[::-1], bits=range(8))", "digits,.gfedcba"),
        (MODULE, "digits,anode,reversed"),
        (TURNS + "send(255, 0); send(~(16 << n), shape); time.sleep_ms(2)", "digits"),
        (TURNS + "send(shape, 0); send(shape, 1 << n); time.sleep_ms(2)", "digits"),
    ],
)
def test_anyones_shift_registers_are_read_as_digits(tmp_path, code, layout):
    result = run(tmp_path, code, "--layout", layout, "--json")
    (picture,) = json.loads(result.stdout)["pictures"]
    assert (result.exit_code, picture["shape"], picture["text"]) == (0, "digits", "12.34")


@pytest.mark.parametrize(("hold", "layout", "status"), [(4, 1, 0), (4, 0, 1), (6, 1, 1)])
def test_a_digit_may_stay_lit_for_its_share_of_a_refresh(tmp_path, hold, layout, status):
    code = "rows = [Pin(6 + n, Pin.OUT, value=1) for n in range(4)]\nfor row in rows * 5:\n"
    code += f"  send(6); row(0); time.sleep_ms({hold}); row(1)"
    trace, options = str(tmp_path / "pins.vcd"), ["--layout", "digits"] * layout
    ran = run(tmp_path, code, "--pin", "rows=6-9", "--vcd", trace, *options)
    checked = CliRunner().invoke(cli, ["check", trace, "--chip", "74hc595", *options])
    for result in (ran, checked):
        assert result.exit_code == status == ("row lit on end on" in result.output)


@pytest.mark.parametrize(("flip", "layout"), [("", "digits"), ("~", "digits,anode")])
def test_digits_may_take_turns_on_the_boards_own_pins(tmp_path, flip, layout):
    code = "rows = [Pin(6 + n, Pin.OUT, value=1) for n in range(4)]\nwhile True:\n"
    code += "  for row, shape in zip(rows, SHAPES):\n"
    code += f"    send({flip}shape); row(0); time.sleep_ms(1); row(1)"
    options = "--pin", "rows=6,7,8,9", "--layout", layout, "--seconds", "0.1", "--json"
    assert json.loads(run(tmp_path, code, *options).stdout)["pictures"][0]["text"] == "12.34"


@pytest.mark.parametrize(
    ("driver", "options"),
    [
        ("CS8818(2, 3, 4, chips=4, invert=True)", []),
        ("CS8818(2, 3, 4, chips=4, invert=True)", ["--layout", "digits,anode,gfedcba:"]),
        ("LD1018(2, 3, 4, chips=2)", ["--layout", "8x4"]),
        ("Matrix(LD1018(2, 3, 4, 5), rows=range(6, 10), bits=2, mirror_x=True)", []),
    ],
)
def test_the_librarys_digits_show_what_was_printed(tmp_path, driver, options):
    code = "import time\nfrom ledchain import CS8818, LD1018, Digits, Matrix\n"
    code += f"clock = Digits({driver}, 4, 'gfedcba:')\n"
    (tmp_path / "mine.py").write_text(code + "clock.print('9:41'); clock.show(); time.sleep(0.03)")
    result = CliRunner().invoke(cli, ["run", str(tmp_path / "mine.py"), "--json", *options])
    assert [picture["text"] for picture in json.loads(result.stdout)["pictures"]] == [" 9:41"]


def test_a_scan_that_has_stopped_is_no_longer_a_number(tmp_path):
    assert "4 digits" not in run(tmp_path, MODULE + "\ntime.sleep(1)", "--layout", "digits").output


def test_the_wrong_polarity_gets_a_hint_and_the_right_one_none(tmp_path):
    hint = "--layout digits,anode,reversed would show 12.34"
    assert hint in run(tmp_path, MODULE, "--layout", "digits,reversed").output
    assert "would show" not in run(tmp_path, "send(0x79, 0, 0x49)", "--layout", "digits").output


def test_check_draws_them_too(tmp_path):
    run(tmp_path, MODULE, "--vcd", str(tmp_path / "pins.vcd"))
    options = "--chip", "74hc595", "--layout", "digits,anode,reversed"
    output = CliRunner().invoke(cli, ["check", str(tmp_path / "pins.vcd"), *options]).output
    assert output.count("digits\n") == 1
    assert "4 digits\n     _   _\n  |  _|  _| |_|\n  | |_ . _|   |\n" in output


@pytest.mark.parametrize(
    "text", ["digit", "digits,4x4", "digits,abcdef", "digits,aabcdefg", "digits,anode,cathode"]
)
def test_a_wiring_that_means_nothing_is_refused(text):
    with pytest.raises(ValueError, match="write digits, then"):
        Layout.read(text)


def test_a_terminal_has_large_digits_where_there_is_room():
    view = digits("bc:", "abdeg.")
    assert drawn([view], 80)[1:] == ["      _", "  | : _|", "  |  |_ ."]
    large = drawn([view], 80, **COLOUR)[1:]
    assert large[:2] == ["▄▀▀▀▄    ▄▀▀▀▄   ", "█   █  ▀ █   █   "] and len(large) == 5
    assert len(drawn([view], 80, 5, **COLOUR)) == 4
    assert len(drawn([view], 8)) == 7


def test_each_part_has_its_place_in_a_gif(tmp_path):
    def centre(part):
        red = in_gif(tmp_path, [digits(part)]).getchannel("R").point(lambda at: at > 240)
        left, top, right, bottom = red.getbbox()
        return (left + right) / 2, (top + bottom) / 2

    x, y = ({part: centre(part)[axis] for part in PARTS} for axis in (0, 1))
    assert y["a"] < y["b"] == y["f"] < y["g"] < y["c"] == y["e"] < y["d"]
    assert x["e"] < x["f"] < x["g"] < x["c"] < x["b"] < x["."] < x[":"]
