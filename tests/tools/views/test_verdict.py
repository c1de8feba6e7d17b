"""The verdict, in words."""

import re

import pytest
from click.testing import CliRunner

from ledchain_tools.commands import cli

STOCK = 400, 850, 800, 450
RAINBOW = [(20 * n, 255 - 20 * n, 0) for n in range(12)]


@pytest.fixture
def run(tmp_path):
    def invoke(code, *options):
        (tmp_path / "mine.py").write_text(code)
        return CliRunner().invoke(cli, ["run", str(tmp_path / "mine.py"), *options]).output

    return invoke


def sending(pixels, times=STOCK):
    data = bytes(part for pixel in pixels for part in pixel)
    pin = "machine.Pin(4, machine.Pin.OUT, value=0)"
    return f"import machine\nmachine.bitstream({pin}, 0, {times}, {data})"


def test_a_scan_has_a_rate_and_a_lit_share(run):
    code = "import time\nfrom ledchain import LD1018, Matrix\n"
    code += "Matrix(LD1018(2, 3, 4, 5), rows=(6, 7), refresh_rate=500, brightness=0.25).show()\n"
    assert re.search(r"frames?, 50\d Hz, lit 2\d%\n", run(code + "time.sleep(0.02)"))


def test_fitting_no_table_comes_with_the_nearest_and_the_miss(run):
    output = run(sending(RAINBOW, (400, 850, 1500, 450)), "--board", "esp32")
    assert re.search(r"fits no known table\. The nearest is the .*: T\d[HL] .*, allowed", output)
    assert "no known table" not in run(sending(RAINBOW), "--board", "esp32")


@pytest.mark.parametrize(
    ("pixels", "options", "hinted"),
    [
        ([(*pixel, 0) for pixel in RAINBOW], [], True),
        ([(0, 0, 0, 90)] * 3, [], True),
        ([(1, 2, 3, 4)] * 5, ["--pin", "din=4"], True),
        ([(*pixel, 0) for pixel in RAINBOW], ["--order", "GRBW"], False),
        (RAINBOW, [], False),
        ([(9, 9, 9)] * 12, [], False),
        ([(0, 0, 0)] * 11 + [(255, 0, 0)], [], False),
    ],
)
def test_four_byte_pixels_drawn_as_three_get_a_hint(run, pixels, options, hinted):
    assert ("add --order GRBW" in run(sending(pixels), *options)) == hinted
