"""`ledchain check` and `run` with `--chip hub75` and `hub12`."""

import json

import numpy as np
import pytest
from click.testing import CliRunner

from helpers.recordings import refused, report, sampled, session
from helpers.scanners import ModuleScanner
from ledchain_tools.commands import cli
from ledchain_tools.models import pixel_orders

RATE = 100_000_000
COLOURS = ["R1", "G1", "B1", "R2", "G2", "B2"]
CONTROLS = ["CLK", "LAT", "OE", "A", "B"]


def capture(folder, names, *, by_plane=False, **options):
    """Returns the file, and the levels in wire order."""
    edges = []
    scanner = ModuleScanner(lambda *edge: edges.append(edge), **options)
    scanner.step, image = 200, scanner.noise()
    scanner.put("enable", 1)
    if by_plane:
        scanner.scan_by_plane(image, [1, 2] + [0, 1, 2] * 3)
    else:
        scanner.scan(image, 3)
    samples = sampled((edges, scanner.now + 10_000), RATE)
    return session(folder / "a.sr", samples, RATE, names, part=1 << 20), np.array(image, np.uint8)


@pytest.mark.parametrize(
    ("names", "options"),
    [
        (COLOURS + CONTROLS, []),
        (["R0", "G0", "B0", "R1", "G1", "B1", "CLK", "STB", "nOE", "ADDR_A", "ADDR_B"], []),
        (
            [f"D{n}" for n in range(11)],
            ["rgb=D0-D5", "clock=6", "latch=7", "enable=8", "address=9-10"],
        ),
        (
            [f"GPIO{n}" for n in (2, 3, 4, 5, 8, 9, 11, 12, 13, 10, 16)],
            ["Waveshare", "address=10,16"],
        ),
    ],
)
def test_hub75_pins_are_easy_to_name(tmp_path, names, options):
    path, levels = capture(tmp_path, names)
    found = report(path, *(f"--pin={option}" for option in options), chip="hub75")
    assert (found["frames"], found["violations"]) == ([levels.tobytes().hex()], [])
    assert "A panel of 16x8 at 1/4 scan, with 3-bit levels" in found["notes"][-1]


def test_planes_that_each_have_a_pass_and_a_spare_clock(tmp_path):
    path, levels = capture(tmp_path, COLOURS + CONTROLS, by_plane=True, columns=17)
    assert report(path, chip="hub75")["frames"] == [levels[:, 1:].tobytes().hex()]


def test_the_chosen_chips_limits_and_pixel_order(tmp_path):
    path, levels = capture(tmp_path, COLOURS + CONTROLS, bits=1)
    found = report(path, "--multiplex=1", "--panel-chip=mbi5026", chip="hub75")
    picture = np.frombuffer(bytes.fromhex(found["frames"][0]), np.uint8).reshape(16, 8, 3)
    assert (picture[:4] == levels[:4, 8:]).all()
    assert (picture[12:] == levels[4:, :8]).all()
    assert found["notes"][-1].endswith("the limits are the MBI5026's.")


def test_hub12_is_drawn_in_the_p10s_order(tmp_path):
    path, levels = capture(tmp_path, ["R", *CONTROLS], hub12=True, columns=64, bits=2)
    found = report(path, chip="hub12")
    picture = np.frombuffer(bytes.fromhex(found["frames"][0]), np.uint8).reshape(16, 16)
    assert (picture[12:, :8] == levels[:, :8]).all()
    assert (picture[:4, 8:] == levels[:, 56:]).all()
    assert not found["violations"]


@pytest.mark.parametrize(
    ("multiplex", "positions"),  # of x = 9 in rows 1 and 5 of a 32x16 module
    {
        1: (41, 9),
        2: (25, 9),
        3: (22, 25),
        4: (17, 25),
        8: (25, 17),
        11: (30, 17),
        12: (30, 22),
        13: (22, 25),
        14: (17, 30),
        17: (9, 41),
        20: (19, 18),
        21: (25, 17),
    }.items(),
)
def test_outdoor_pixel_orders(multiplex, positions):
    places = pixel_orders.outdoor(multiplex, 128, 4, tiles=2)
    assert sorted(places.flat) == list(range(1024))
    assert tuple(places[[1, 5], 9] - 128) == positions
    assert (places[8:, 32:] == places[:8, :32] + 512 + 64).all()


@pytest.mark.parametrize(
    ("names", "options", "words"),
    [
        ([*COLOURS, "CLK", "LAT", "OE", "X", "Y"], [], "add --pin address=NAME,NAME,..."),
        (COLOURS + CONTROLS, ["--pin=pico"], "a board: interstate75, featherwing, waveshare"),
        (COLOURS + CONTROLS, ["--rows=5"], "from 2 to 4"),
        (COLOURS + CONTROLS, ["--multiplex=4", "--tiles=3"], "--multiplex 4 does not fit"),
        (COLOURS + CONTROLS, ["--tiles=2"], "--tiles needs --multiplex"),
    ],
)
def test_refusals(tmp_path, names, options, words):
    path, _ = capture(tmp_path, names, bits=1)
    assert words in refused(path, *options, chip="hub75")


STRANGER = """
from machine import Pin
rgb, address = [Pin(n, Pin.OUT) for n in range(6)], Pin(6, Pin.OUT)
clock, latch, enable = Pin(11, Pin.OUT), Pin(12, Pin.OUT), Pin(13, Pin.OUT, value=1)
while True:
    for row in (0, 1):
        for x in range(8):
            for n, line in enumerate(rgb):
                line(x == n + row)
            clock(1); clock(0)
        latch(1); latch(0); address(row); enable(0); enable(1)
"""


def test_run_draws_a_strangers_driver_on_the_usual_pins(tmp_path):
    (tmp_path / "mine.py").write_text(STRANGER)
    arguments = ["run", str(tmp_path / "mine.py"), "--chip=hub75", "--seconds=0.01", "--json"]
    found = json.loads(CliRunner().invoke(cli, arguments).stdout)
    levels = np.frombuffer(bytes.fromhex(found["chains"][0]["frames"][-1]), np.uint8)
    assert levels.reshape(4, 8, 3).argmax(axis=1).tolist() == [
        [0, 1, 2],
        [1, 2, 3],
        [3, 4, 5],
        [4, 5, 6],
    ]
    assert found["ok"]
