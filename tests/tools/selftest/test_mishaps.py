"""What the command makes of each answer that a board can give. A script stands in for the board."""

import base64
import json
import sys
from types import SimpleNamespace

import pytest
from serial.tools.list_ports_common import ListPortInfo

import ledchain
from ledchain_tools.bundling import bundle
from ledchain_tools.commands import selftest as command
from ledchain_tools.errors import ScriptError

PICO = "Raspberry Pi Pico with RP2040", "rp2"
STRIP = "--port", "fake", "--only", "strip", "--pins", "8"


def facts(words=1000, us=256, **flags):
    """By default, of 32,000 samples at 125 MHz."""
    usual = {"hz": 125_000_000, "full": False, "overrun": False}
    return usual | {"words": words, "least_us": us, "most_us": us} | flags


@pytest.fixture
def board(monkeypatch):
    """`answers` has, for some words in the code sent, a value or an error."""
    board = SimpleNamespace(answers={}, printed="", sent=[], target=bundle.RP2040, name=PICO)

    def run(code):
        board.sent.append(code)
        usual = {
            "sys.platform,": (*board.name, "MicroPython 1.27.0", 125_000_000),
            "__version__": ledchain.__version__,
            "pins.held": {},
        }
        answer = next((it for words, it in (usual | board.answers).items() if words in code), None)
        if isinstance(answer, Exception):
            raise answer
        return f"boot.py says hello\n{board.printed}=> {answer!r}\n"

    board.run, board.soft_reset, board.close = run, lambda: None, lambda: None
    monkeypatch.setattr(command, "SerialBoard", lambda port: board)
    return board


def dividers(board):
    return [
        int(code.rpartition(", ")[2].rstrip(")")) for code in board.sent if "scenes.play(" in code
    ]


def failure(line):
    return ScriptError(f"Traceback (most recent call last):\n{line}")


@pytest.mark.parametrize(
    ("words", "answer", "status", "said"),
    [
        ("sys.platform,", failure("ImportError: no module named 'machine'"), 2, "'machine'"),
        ("__version__", failure("MemoryError: "), 2, "too little RAM"),
        ("__version__", failure("ValueError: incompatible .mpy file"), 2, "ledchain deploy"),
        ("__version__", "", 2, "is not the library"),
        ("pins.held", {8: "low"}, 2, "holds GPIO 8 low"),
        ("pins.held", failure("ValueError: invalid pin"), 2, "check --pins"),
        ("set_aside", failure("MemoryError: no room for samples"), 2, "too little RAM (no room"),
        ("scenes.play", failure("MemoryError: memory allocation failed"), 2, "too little RAM"),
        ("scenes.play", facts(us=9000, full=True), 2, "3 KB for samples, of the 13 needed"),
        ("scenes.play", failure("ImportError: no module named 'ledchain._pixels'"), 2, "not whole"),
        ("scenes.play", failure("OSError: no DMA channel is free"), 2, "no DMA channel is free"),
        ("scenes.play", failure("TypeError: a bug"), 1, "TypeError: a bug"),
        ("scenes.play", facts(overrun=True), 1, "DMA did not keep up"),
        ("scenes.play", facts(us=230), 1, "not what machine.freq() reports"),
        ("scenes.play", facts(), 2, "garbled"),
        (
            "scenes.play",
            OSError(5, "Input/output error"),
            2,
            "'WS2818A strip by PIO': it was unplugged",
        ),
    ],
)
def test_each_mishap_is_named_and_is_no_pass(selftest, board, words, answer, status, said):
    board.answers[words] = answer
    result = selftest(*STRIP, "--yes")
    assert result.exit_code == status and said in result.output, result.output
    assert "Passed" not in result.output


def test_each_result_is_printed_before_the_next_check_begins(selftest, board):
    answer, printed = board.run, []

    def run(code):
        if "scenes.play(" in code:
            printed.append(sys.stdout.buffer.getvalue().decode())
        return answer(code)

    board.run, board.answers["scenes.play"] = run, failure("TypeError: a bug")
    selftest(*STRIP, "--yes")
    assert "Raspberry Pi Pico" in printed[0] and "FAILED" not in printed[0]
    assert "FAILED  WS2818A strip by PIO" in printed[1]


def test_a_scene_that_fills_the_ram_is_sampled_less_often_but_never_too_seldom(selftest, board):
    board.answers["scenes.play"] = facts(us=1000, full=True)
    selftest(*STRIP, "--yes")
    assert dividers(board)[:2] == [1, 5] and max(dividers(board)) <= 12


def test_chunks_that_repeat_are_filled_in(selftest, board):
    board.answers["scenes.play"] = facts()
    board.printed = "".join(
        f"# {at} {base64.b64encode(bytes([byte]) * size).decode()}\n"
        for at, byte, size in ((0, 0, 256), (1024, 255, 256), (3840, 0, 160))
    )
    chain = json.loads(selftest(*STRIP, "--yes", "--json").stdout)["chains"][0]
    assert [found["measured"] for found in chain["violations"]][:1] == [(3840 - 1024) * 8 * 8]


@pytest.mark.parametrize(("typed", "drives"), [("y\n", True), ("n\n", False), ("\n", False)])
def test_it_asks_before_it_touches_a_pin(selftest, board, monkeypatch, typed, drives):
    monkeypatch.setattr(command, "_can_ask", lambda: True)
    board.answers["pins.held"] = {9: "high"}
    result = selftest("--port", "fake", input=typed)
    assert result.exit_code == 2 and "drives GPIO 8 to 15" in result.stderr
    assert any("pins.held" in code for code in board.sent) == drives


def test_an_esp32_is_told_what_was_not_checked(selftest, board):
    board.name, board.target = ("Generic ESP32 module with ESP32", "esp32"), bundle.ESP32
    board.answers = {
        "frame_kernel_viper": {"repeat": None, "tone": None},
        "kernels.compare": "MemoryError",
        "pulses.count": [7200] * 3,
        "timing.measure": ("rmt", [1, 2, 3, 4], [5, 6, 7, 8]),
    }
    result = selftest("--port", "fake", "--yes", "--json")
    report = json.loads(result.stdout)
    assert result.exit_code == 0 and report["ok"] and report["pins"] == [13]
    assert [kernel["function"] for kernel in report["kernels"]] == ["repeat", "tone"]
    assert report["timings"][1]["neopixel_microseconds"] == 6 and report["chains"] == []
    left = " ".join(remark["what"] for remark in report["not_checked"])
    assert "pin timing" in left and "wire_kernel_viper" in left and "thumb" not in left


@pytest.mark.parametrize(
    ("pins", "answers", "status", "said"),
    [
        ("4,13,21", {}, 0, ["GPIO 4, 13, 21", "ok      Pulses in a frame by I2S (7,200 in each)"]),
        ("13", {}, 0, ["ok      Pulses in a frame by RMT", "by I2S\n  it needs three free pins"]),
        ("21-23", {"'i2s'": [7200, 7008, 7200]}, 1, ["FAILED  Pulses in a frame by I2S", "7,008"]),
        ("13", {"pulses.lack": "it needs a pulse counter"}, 2, ["it needs a pulse counter"]),
    ],
)
def test_an_esp32_counts_its_pulses(selftest, board, pins, answers, status, said):
    board.name, board.target = ("Generic ESP32 module with ESP32", "esp32"), bundle.ESP32
    board.answers = answers | {"pulses.count": [7200] * 3}
    arguments = "--port", "fake", "--yes", "--only", "pulses", "--pins", pins
    result = selftest(*arguments)
    assert result.exit_code == status and all(words in result.output for words in said)
    counted = json.loads(selftest(*arguments, "--json").stdout)["pulses"]
    assert [each["ok"] for each in counted].count(False) == (status == 1)


def test_checking_nothing_is_no_pass(selftest, board, tmp_path):
    board.name = "Pimoroni Plasma 2040 with RP2040", "rp2"
    result = selftest("--port", "fake", "--only", "scan,timing", "--vcd", tmp_path / "pins.vcd")
    assert result.exit_code == 2 and "--pins" in result.output and "not written" in result.output


def test_the_board_is_found_as_for_deploy(selftest, board, ports, monkeypatch):
    def port(name, interface):
        found = ListPortInfo(name, skip_link_detection=True)
        found.vid, found.interface = 0x2E8A, interface
        return found

    assert "no MicroPython board found" in selftest().output
    ports.append(port("first", "CircuitPython CDC"))
    assert "needs MicroPython" in selftest().output
    ports.append(port("second", "Board CDC"))
    assert "on second" in selftest().output
    ports.append(port("third", "Board CDC"))
    assert "2 boards found" in selftest().output


@pytest.mark.parametrize(
    "words", ["--pins LED", "--only strips", "--pico --port fake", "--vcd no/such/pins.vcd"]
)
def test_bad_usage_reaches_no_board(selftest, board, words):
    assert selftest(*words.split()).exit_code == 2 and not board.sent
