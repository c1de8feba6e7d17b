"""`ledchain run` and `ledchain demo`, as a user calls them."""

import json
import os
import pty
import re
import signal
import subprocess
import sys

import pytest
from click.testing import CliRunner
from PIL import Image

from helpers import ROOT
from ledchain_tools.commands import cli
from ledchain_tools.errors import ScriptError

COMMAND = [sys.executable, "-m", "ledchain_tools"]
RED = "from ledchain import WS2818A\nstrip = WS2818A(0, 3)\nstrip[1] = 0xFF0000\nstrip.show()\n"
BLINK = RED + (
    "import time\nprint('go', flush=True)\n"
    "while True:\n    strip[0] = strip[0][2] ^ 255\n    strip.show()\n    time.sleep(0.1)\n"
)


@pytest.fixture
def script(tmp_path):
    def write(code, encoding="utf-8"):
        (tmp_path / "mine.py").write_text(code, encoding)
        return str(tmp_path / "mine.py")

    return write


def ledchain(*arguments):
    return CliRunner().invoke(cli, [str(argument) for argument in arguments])


def test_no_output_takes_the_place_of_the_script_or_of_another(script, tmp_path):
    path, other = script(RED), tmp_path / "out"
    for options in (["--gif", path], ["--vcd", path], ["--gif", other, "--vcd", other]):
        result = ledchain("run", path, *options)
        assert result.exit_code == 2 and "would overwrite" in result.output
    assert (tmp_path / "mine.py").read_text() == RED


@pytest.mark.parametrize(("layout", "ignored"), [("digits", True), ("3x1", False)])
def test_a_layout_that_suits_no_leds_is_not_dropped_in_silence(script, layout, ignored):
    assert ("is ignored" in ledchain("run", script(RED), "--layout", layout).output) == ignored


def test_a_pipe_gets_plain_text_and_the_verdict(script):
    result = ledchain("run", script(RED + "print('hello')"))
    assert result.exit_code == 0
    assert result.output.startswith("hello\nWS2818A, 3 LEDs on GP0 (pio)\n.R.\n")
    assert "No violation in" in result.output
    assert "\x1b" not in result.output


def test_a_terminal_gets_colour(script):
    near, far = pty.openpty()
    settings = {**os.environ, "TERM": "xterm", "COLORTERM": "truecolor", "NO_COLOR": ""}
    with subprocess.Popen([*COMMAND, "run", script(RED)], stdout=far, env=settings):
        drawn = b""
        while b"No violation" not in drawn:
            drawn += os.read(near, 4096)
    os.close(near), os.close(far)
    assert "\x1b[38;2;255;0;0m●".encode() in drawn


def test_seconds_gif_vcd_and_json(script, tmp_path):
    gif, vcd = tmp_path / "a.gif", tmp_path / "a.vcd"
    result = ledchain("run", script(BLINK), "--seconds", 0.45, "--gif", gif, "--vcd", vcd, "--json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["ok"], report["stopped"]) == (0, True, True)
    assert report["output"] == "go\n"
    on, off = "0000ffff0000000000", "000000ff0000000000"
    assert report["chains"][0]["frames"] == [off, on, off, on, off, on]
    with Image.open(gif) as film:
        assert film.n_frames == 5
    assert "GP0_din" in vcd.read_text()


@pytest.mark.parametrize(
    "loop",
    [
        "while True: pass",
        "while True:\n    try:\n        time.sleep(1)\n    except BaseException:\n        strip.n",
        "import asyncio\nasyncio.run(asyncio.Event().wait())",
    ],
)
def test_seconds_ends_a_stubborn_script(script, loop):
    result = ledchain("run", script(RED + "import time\n" + loop), "--seconds", 0.1)
    assert result.exit_code == 0
    assert ".R.\n" in result.output


def test_ctrl_c_ends_an_endless_script_cleanly(script):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*COMMAND, "run", script(BLINK)], **pipes) as process:
        assert process.stdout.readline() == "go\n"
        process.send_signal(signal.SIGINT)
        output, errors = process.communicate(timeout=60)
    assert (process.returncode, errors) == (0, "")
    assert "No violation" in output


def test_a_violation_exits_with_1(script):
    pulse = "import machine, time\ntime.sleep(0.1)\npin = machine.Pin(0, 1, value=1)\npin(0)"
    result = ledchain("run", script(RED + pulse))
    assert result.exit_code == 1
    assert "T1H on DIN at" in result.output


@pytest.mark.parametrize(
    ("line", "words"), [("strip[3] = 0", "IndexError: index 3"), ("if", "SyntaxError")]
)
def test_a_scripts_error_shows_its_own_file_and_line(script, line, words):
    path = script(RED + line)
    result = ledchain("run", path)
    assert result.exit_code == 1
    assert f'File "{path}", line 5' in result.stderr
    assert words in result.stderr
    assert result.stderr.count("File ") == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_scripts_as_windows_saves_them(script, encoding):
    assert ".R.\n" in ledchain("run", script(RED.replace("\n", "\r\n"), encoding)).output


def test_a_fault_can_be_injected(script):
    assert "\n...\n" in ledchain("run", script(RED), "--fault", "dead=1").output


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--seconds 0", "above 0"),
        ("--seconds nan", "such as 2s"),
        ("--gif nowhere/a.gif", "no folder"),
        ("--fault dead", "KIND=NUMBER"),
        ("--fault dead=3", "fits none"),
        (f"--firmware {__file__}", "not a whole .uf2"),
    ],
)
def test_bad_usage_exits_with_2(script, options, words):
    result = ledchain("run", script(RED), *options.split(" ", 1))
    assert result.exit_code == 2
    assert words in result.stderr


def test_an_image_that_cannot_be_had_is_a_clear_error(script, tmp_path, monkeypatch):
    monkeypatch.setenv("LEDCHAIN_CACHE", str(tmp_path))
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    result = ledchain("run", script(RED), "--pico")
    assert result.exit_code == 2
    assert "cannot fetch MicroPython 1.27.0" in result.stderr
    assert "--firmware" in result.stderr


def test_the_demo_lights_a_panel_and_all_five_chips():
    report = json.loads(ledchain("demo", "--seconds", 0.2, "--json").stdout)
    lit = {c["chip"] for c in report["chains"] if any(int(frame, 16) for frame in c["frames"])}
    assert lit == {"HUB75", "WS2818A", "LD1018", "LD1016H", "CS8818", "LD1071"}
    assert {chain["transport"] for chain in report["chains"]} == {"pio"}
    assert report["ok"]


@pytest.mark.parametrize(
    "example", sorted(ROOT.glob("drivers/*/examples/*.py")), ids=lambda path: path.stem
)
def test_each_example_lights_leds_without_a_violation(example):
    result = ledchain("run", example, "--seconds", 0.5, "--json")
    report = json.loads(result.stdout)
    assert (report["error"], report["violations"]) == (None, [])
    assert any(int(frame, 16) for chain in report["chains"] for frame in chain["frames"])


@pytest.mark.firmware
@pytest.mark.parametrize(
    ("example", "last"),
    [
        ("ws2818a/examples/chase.py", "000000" * 9 + "00000800002000007f"),
        ("shift/examples/bar_graph.py", "ffffffff"),
    ],
)
def test_examples_run_over_pio_on_real_firmware(example, last):
    result = ledchain("run", ROOT / "drivers" / example, "--pico", "--json")
    (chain,) = json.loads(result.stdout)["chains"]
    assert (result.exit_code, chain["transport"], chain["frames"][-1]) == (0, "pio", last)


@pytest.mark.firmware
def test_real_firmware_is_stopped_and_reports_errors_by_file_and_line(script, tmp_path):
    (tmp_path / "helper.py").write_text("NAME = 'beside'")
    path = script(
        "import time, helper\nprint(helper.NAME)\n"
        "try:\n    time.sleep(100)\nexcept KeyboardInterrupt:\n    1 / 0"
    )
    result = ledchain("run", path, "--pico", "--seconds", 0.1)
    assert result.exit_code == 1
    assert result.stdout.startswith("beside\n")
    assert f'File "{path}", line 6' in result.stderr


@pytest.mark.firmware
def test_micropythons_own_neopixel_is_reported_as_outside_the_table(script):
    code = "import machine, neopixel\np = neopixel.NeoPixel(machine.Pin(4), 2)\n"
    result = ledchain(
        "run", script(code + "p[1] = 255, 0, 0\np.write()"), "--pico", "--chip", "ws2818a"
    )
    assert result.exit_code == 1
    assert "on GP4 (neopixel)\n.R\n" in result.stdout
    assert "408 ns, allowed 220 ns to 380 ns" in result.stdout


def test_the_host_board_takes_circuitpythons_pins_and_buses(script):
    code = (
        "import board, busio, digitalio\nfrom ledchain import CS8818\n"
        "latch, button = (digitalio.DigitalInOut(pin) for pin in (board.GP4, board.GP5))\n"
        "button.pull = digitalio.Pull.UP\n"
        "chain = CS8818(None, None, latch, spi=busio.SPI(board.GP10, MOSI=board.GP11))\n"
        "chain[2] = button.value\nchain.show()"
    )
    assert "(spi)\n..R.....\n" in ledchain("run", script(code)).stdout


def test_only_the_librarys_own_lines_are_left_out_of_a_traceback(firmware):
    with pytest.raises(ScriptError) as raised:
        firmware.run("import ledchain\nledchain.nothing", "/home/me/ledchain/show.py")
    assert re.findall(r'File "(.*)", line (\d+)', str(raised.value)) == [
        ("/home/me/ledchain/show.py", "2")
    ]
