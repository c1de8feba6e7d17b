"""Each worked project, built from its page alone, shows what the page says."""

import json
import re
import socket

import pytest
from PIL import Image, ImageSequence

from helpers.projects import PAGES, build, ledchain
from ledchain_tools.pico.images import cached_images

HOST_BOARDS = "rp2040", "circuitpython"
#: Long enough for the imports that follow the first driver, on MicroPython and on CircuitPython.
FIRST_FRAME_SECONDS = {"sign": (0.5, 2.3), "clock": (0.2, 0.4), "panel": (0.6, 1.8)}


def picture(script, *options):
    report = json.loads(ledchain("run", script, "--json", *options))
    assert report["ok"] and report["stopped"]
    return report["pictures"][0]


def lit(picture):
    return [[colour != "000000" for colour in row] for row in picture["rows"]]


def check_strip(picture, folder):
    assert len(set(picture["rows"][0])) == 60  # the rainbow


def check_sign(picture, folder):
    """The panel is a window on the logo and the text that follows it."""
    logo = Image.open(folder / "logo.bmp")
    heart = [[any(logo.getpixel((x, y))) for y in range(8)] for x in range(8)]
    letter_o = [[False] + [True] * 5 + [False] * 2]
    wanted = heart + [[False] * 8] * 2 + letter_o
    columns = [list(column) for column in zip(*lit(picture), strict=True)]
    assert any(columns[: len(wanted) - gone] == wanted[gone:] for gone in range(8))


def check_clock(picture, folder):
    assert re.fullmatch(r"[ 12]?\d:?[0-5]\d", picture["text"])


def check_panel(picture, folder):
    frames = [
        [[any(rgb.getpixel((x, y))) for x in range(64)] for y in range(32)]
        for frame in ImageSequence.Iterator(Image.open(folder / "rings.gif"))
        for rgb in [frame.convert("RGB")]
    ]
    assert lit(picture) in frames


CHECKS = {"strip": check_strip, "sign": check_sign, "clock": check_clock, "panel": check_panel}


@pytest.mark.parametrize("board", HOST_BOARDS)
@pytest.mark.parametrize("name", PAGES)
def test_on_the_host_board(name, board, tmp_path):
    script = build(name, tmp_path)
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    script.write_text(script.read_text("utf-8").replace('"ddp"', f'"ddp", port={port}'), "utf-8")
    CHECKS[name](picture(script, "--board", board, "--seconds", 0.2), tmp_path)


@pytest.mark.firmware
@pytest.mark.parametrize("name", FIRST_FRAME_SECONDS)
@pytest.mark.parametrize("image", cached_images())
def test_on_real_firmware(name, image, tmp_path):
    """The strip is left out, since the emulated Pico has no wifi."""
    path, seconds = cached_images()[image], FIRST_FRAME_SECONDS[name]["circuitpython" in image]
    board = ("--firmware", path) if path else ("--pico",)
    CHECKS[name](picture(build(name, tmp_path), *board, "--seconds", seconds), tmp_path)


@pytest.mark.parametrize("name", PAGES)
def test_deploy_takes_all_that_it_needs(name, tmp_path):
    (drive := tmp_path / "CIRCUITPY").mkdir()
    (drive / "boot_out.txt").write_text("Adafruit CircuitPython 10.2.1 on 2026-01-01; Pico")
    script = build(name, tmp_path)
    ledchain("deploy", script, "--drive", drive)
    named = set(re.findall(r'"(\w+\.(?:bmp|fseq))"', script.read_text("utf-8")))
    assert {path.name for path in drive.iterdir()} == {"boot_out.txt", "code.py", "lib", *named}
