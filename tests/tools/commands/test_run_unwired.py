"""`ledchain run` on scripts that do not say which chips are on their pins."""

import json

import pytest
from click.testing import CliRunner

from ledchain_tools.commands import cli
from ledchain_tools.emulator.workbench import Bench

HEAD = "import machine, time\nfrom machine import Pin\n"
SHIFT = f"""{HEAD}
data, clock, latch, *rows = (Pin(n, Pin.OUT) for n in (2, 3, 4, 5, 6))
def send(word):
    latch(0)
    for bit in range(15, -1, -1):
        clock(0); data(word >> bit & 1); clock(1)
    latch(1)
"""
HC595 = "--chip SN74HC595N --pin data=2 --pin clock=GP3 --pin latch=gpio4"


def pixels(*frames, timing=(325, 975, 675, 625)):
    sends = (f"machine.bitstream(pin, 0, {timing}, {each})\ntime.sleep_ms(1)\n" for each in frames)
    return f"{HEAD}pin = Pin(7, Pin.OUT)\n{''.join(sends)}"


@pytest.fixture
def run(tmp_path):
    def call(code, options=""):
        (tmp_path / "mine.py").write_text(code)
        arguments = ["run", str(tmp_path / "mine.py"), "--board", "esp32s3", *options.split()]
        return CliRunner().invoke(cli, arguments)

    return call


def test_a_single_wire_signal_is_drawn_and_is_wrong_only_for_a_named_chip(run):
    code = pixels(b"\0\xff\0", b"\0\xff\0\0\0\xff", timing=(400, 850, 800, 450))
    result = run(code, "--strict")
    assert result.exit_code == 0
    assert "Pixels, 2 LEDs on GP7\nRB\n" in result.output
    assert "fits WS2812B (2013), WS2812B (2015), WS2813 (2016)\n" in result.output
    report = json.loads(run(code, "--json").stdout)
    (chain,) = report["chains"]
    assert (report["judged"], report["pins_moved"]) == (True, [])
    assert (chain["chip"], chain["frames"]) == (None, ["00ff00", "00ff000000ff"])
    for options in "--chip ws2812b", "--chip ws2812b --pin din=7":
        result = run(code, options)
        assert result.exit_code == 1
        assert "WS2812B, 2 LEDs on GP7\nRB\n" in result.output
        assert "400 ns, allowed 220 ns to 380 ns (48 times)" in result.output


@pytest.mark.parametrize(
    ("frame", "options", "shown"),
    [
        (b"\0\0\0\xff\0\xff\0\0", "", "WR"),
        (b"\0\xff\0\0" * 3, "--order grbw", "RRR"),
        (b"\0\xff\0\0" * 3, "--chip sk6812", "RRR"),
        (b"\0\xff\0" * 3, "--chip sk6812", "RRR"),
        (b"\0\xff\0" * 3, "--chip ws2811", "GGG"),
        (b"\0\xff\0" * 3, "--fault dead=1", "R.."),
        (b"\0\xff\0" * 3, "--chip ws2813 --pin din=7 --fault dead=1", "R.R"),
    ],
)
def test_the_order_comes_from_the_options_and_the_frames_length(run, frame, options, shown):
    result = run(pixels(frame), options)
    assert (result.exit_code, result.output.splitlines()[1]) == (0, shown)


def test_chip_judges_a_driver_as_another_chip(run):
    code = "from ledchain import WS2818A\nstrip = WS2818A(0, 2)\nstrip.fill(255)\nstrip.show()"
    result = run(code, "--chip ws2812b")
    assert result.exit_code == 1
    assert "WS2812B, 2 LEDs" in result.output


def test_a_driver_takes_the_pin_from_a_recognised_signal(run):
    code = pixels(b"\0\xff\0") + "from ledchain import WS2818A\nWS2818A(7, 2).show()"
    chains = json.loads(run(code, "--json").stdout)["chains"]
    assert [(chain["chip"], len(chain["frames"])) for chain in chains] == [
        (None, 1),
        ("WS2818A", 1),
    ]


@pytest.mark.parametrize(
    ("pulses", "is_pixels"),
    [
        ([(350, 900)] * 24, True),
        ([(800, 450)] * 24, True),
        ([(500, 2000), (1200, 1300)] * 12, True),
        ([(350, 900)] * 23, False),
        ([(500, 500)] * 48, False),  # a clock
        ([(100, 200)] * 48, False),
        ([(500, 500), (1000, 500), (1500, 1000)] * 16, False),  # a bus's data
        ([(350, 20_000)] * 48, False),  # PWM
        ([(8000, 900), *[(350, 900)] * 48], False),
    ],
)
def test_other_signals_are_not_taken_for_pixels(pulses, is_pixels):
    bench, now = Bench(), 0
    for high, low in pulses:
        bench.edge(now, 9, 1)
        bench.edge(now + high, 9, 0)
        now += high + low
    bench.advance(now + 1e6)
    assert (len(bench.models), bench.strays.moved) == ((1, set()) if is_pixels else (0, {9}))


def test_with_nothing_to_judge_the_pins_that_moved_are_named(run):
    result = run(SHIFT + "send(5)")
    assert result.exit_code == 0
    assert "but GP2, GP3, GP4 moved" in result.output
    result = run(SHIFT + "send(5)", "--strict --json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["ok"], report["judged"]) == (1, False, False)
    assert report["pins_moved"] == [2, 3, 4]


@pytest.mark.parametrize(
    ("options", "frames"), [("", ["8003", "0001"]), ("--chips 1", ["03", "01"])]
)
def test_pin_wires_a_chain_whose_length_is_counted(run, options, frames):
    code = SHIFT + "send(0x8003)\ntime.sleep(0.1)\nsend(1)"
    report = json.loads(run(code, f"{HC595} {options} --strict --json").stdout)
    assert (report["ok"], report["notes"], report["chains"][0]["frames"]) == (True, [], frames)


def test_pin_wires_a_scanned_panel(run):
    code = SHIFT + (
        "enable = Pin(7, Pin.OUT, value=1)\n"
        "while True:\n"
        "    for row in range(4):\n"
        "        rows[0](row & 1); rows[1](row >> 1); send(1 << row)\n"
        "        enable(0); time.sleep_us(1500); enable(1)\n"
    )
    result = run(code, f"{HC595} --pin enable=7 --pin address=5,6 --seconds 0.05")
    assert result.exit_code == 0
    assert [line[:5] for line in result.output.splitlines()[1:5]] == [
        "R....", ".R...", "..R..", "...R."
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--chip ws9999", "unknown chip"),
        ("--chip 74hc595 --pin data=2", "needs --pin clock=GPIO --pin latch=GPIO"),
        ("--pin data=2", "--pin needs --chip"),
        ("--chip ws2811 --pin din=99", "GPIO's number"),
        ("--chip ws2811 --pin clock=2", "the roles are din, bin"),
        ("--chip ws2811 --pin bin=2", "no backup input"),
        ("--chip ws2811 --chips 2", "does not apply"),
        ("--order RGG", "--order takes"),
        (f"{HC595} --pin enable=2", "repeats"),
        (f"{HC595} --bits 4", "need the enable pin"),
        ("--layout spiral", "WIDTHxHEIGHT"),
    ],
)
def test_bad_wiring_exits_with_2(run, options, words):
    result = run(SHIFT + "send(5)", options)
    assert result.exit_code == 2
    assert words in result.stderr


def test_a_chip_that_was_never_wired_is_not_passed_in_silence(run):
    result = run(pixels(b"abc"), HC595)
    assert result.exit_code == 2
    assert "74HC595 fits none" in result.stderr
