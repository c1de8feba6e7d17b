"""A sign's image, map, font and show reach every kind of board with its script."""

import json
import os

import pytest
from click.testing import CliRunner
from PIL import Image

from helpers.shows import fseq
from ledchain_tools.commands import cli

SIGN = """
from ledchain import WS2812B, Player, load_image
from fonts import dot

strip = WS2812B(0, 3)
sign = strip.grid(3, 1, map="ledmap.json")
sign.blit(load_image("/art/logo.bmp"), 0, 0)
sign.text("x", 1, 0, 0x000009, font=dot)
sign.show()
print(list(strip))
Player(strip, f"shows/{'night'}.fseq").run()
"""
FONT = """
def height(): return 1
def hmap(): return True
def reverse(): return False
def get_ch(ch): return b"\\x80", 1, 1
"""
TAKEN = ["art/logo.bmp", "fonts/dot.py", "ledmap.json", "shows/night.fseq"]


@pytest.fixture
def script(tmp_path):
    for folder in ("art", "fonts", "shows"):
        (tmp_path / folder).mkdir()
    Image.new("RGB", (1, 1), (255, 0, 0)).save(tmp_path / "art/logo.bmp")
    (tmp_path / "fonts/dot.py").write_text(FONT)
    (tmp_path / "ledmap.json").write_text('{"map": [2, 1, 0]}')
    (tmp_path / "shows/night.fseq").write_bytes(fseq([bytes(range(9))] * 2, step=100, block=1))
    (tmp_path / "sign.py").write_text(SIGN)
    return tmp_path / "sign.py"


def ledchain(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


@pytest.mark.parametrize("board", ["rp2040", "circuitpython"])
def test_run_finds_them(script, board):
    result = ledchain("run", script, "--json", "--board", board)
    report = json.loads(result.stdout)
    assert (report["error"], result.stderr.count("Note")) == (None, 0)
    assert report["output"] == "[(0, 0, 0), (0, 0, 9), (255, 0, 0)]\n"
    assert "010002040305070608" in report["chains"][0]["frames"]


def test_deploy_copies_them_and_warns_of_a_show_that_cannot_play(script, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda handle: None)  # slow
    (drive := tmp_path / "CIRCUITPY").mkdir()
    (tmp_path / "shows/day.fseq").write_bytes(fseq([b"abc"], block=1, kind=1))
    notes = ledchain("deploy", script, "--drive", drive).stderr
    for place in TAKEN:
        assert (drive / place).read_bytes() == (tmp_path / place).read_bytes()
    assert notes.count("Note") == 1 and "shows/day.fseq is compressed with zstd" in notes


@pytest.mark.firmware
def test_a_show_too_large_for_the_emulated_pico_gets_its_cure(script, tmp_path):
    (tmp_path / "shows/night.fseq").write_bytes(bytes(900_000))
    result = ledchain("run", script, "--pico")
    assert result.exit_code == 2
    assert "848 KB. `ledchain convert shows/night.fseq small.fseq" in result.stderr


@pytest.mark.firmware
def test_the_emulated_pico_makes_room_by_leaving_out_unused_parts(tmp_path):
    (tmp_path / "big.bin").write_bytes(bytes(500_000))
    code = "from ledchain import hsv\nprint(hsv(0, 255, 255), open('big.bin').seek(0, 2))"
    (tmp_path / "main.py").write_text(code)
    result = ledchain("run", tmp_path / "main.py", "--pico")
    assert " 500000" in result.stdout and "only the part that this script uses" in result.stderr


def test_circuitpython_has_no_more_ram_for_a_block_on_the_host(script, tmp_path):
    (tmp_path / "shows/night.fseq").write_bytes(fseq([bytes(9000)] * 20, step=1, block=20))
    assert "too many for the RAM" in ledchain("run", script, "--board=circuitpython").stderr
    assert ledchain("run", script).exit_code == 0


def test_circuitpython_names_a_damaged_block_on_the_host(script, tmp_path):
    (tmp_path / "shows/night.fseq").write_bytes(fseq([bytes(9)], block=1, pack=lambda _: b"noise"))
    assert "frame 0 does not inflate" in ledchain("run", script, "--board=circuitpython").stderr
