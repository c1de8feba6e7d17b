"""`ledchain design`, as a user runs it."""

import json
import re

import pytest
from click.testing import CliRunner

from helpers import ROOT
from ledchain import design
from ledchain_tools.commands import cli
from ledchain_tools.host import HostBoard
from ledchain_tools.inputs.chips import NAMES
from ledchain_tools.models import rz


def run(arguments, status=0):
    result = CliRunner().invoke(cli, ["design", *arguments.split()], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return " ".join(result.output.split())


def figures(arguments, status=0):
    return json.loads(run(f"{arguments} --json", status))


def test_rext_exact_and_standard():
    report = figures("ld1018 --milliamps 20")
    assert report["rext_ohms"] == pytest.approx(1186)
    assert (report["e24"]["ohms"], report["e96"]["ohms"]) == (1200, 1180)
    assert report["e24"]["milliamps"] == pytest.approx(25520 / 1290)
    assert report["e24"]["max_milliamps"] == pytest.approx(25520 / 1230 * 1.015 * 1.03)


def test_the_reverse_with_a_tolerance():
    report = figures("LD1016H --rext 530 --tolerance 0")
    assert report["milliamps"] == pytest.approx(40)
    assert report["given"]["min_milliamps"] == pytest.approx(40 * 0.985 * 0.97)


def test_current_and_rext_give_the_gain_and_warn_of_the_default():
    report = figures("ld1071 --milliamps 20 --rext 500")
    assert report["gain"] == 97
    assert any("pass gain=97" in note for note in report["notes"])


def test_values_with_units_and_an_order_code():
    typed = (
        "LD1018-SS --rext 1k2 --tolerance 5% --vdd 3v3 --vf 1,5 --clock-mhz 500kHz --ambient 60C"
    )
    plain = "ld1018 --package ssop --rext 1200 --tolerance 5 --vdd 3.3 --vf 1.5 --clock-mhz 0.5"
    assert figures(f"{typed} --chips 1,024") == figures(f"{plain} --ambient 60 --chips 1024")


def test_the_printed_rext_can_be_pasted_back():
    printed = re.search(r"Rext (.*?) exactly", run("ld1018 --milliamps 20mA"))[1]
    result = CliRunner().invoke(cli, ["design", "ld1018", "--rext", printed, "--json"])
    assert (printed, json.loads(result.output)["milliamps"]) == ("1,186 Ω", pytest.approx(20))


def test_a_tolerance_that_passes_the_maximum_warns_and_names_a_safe_resistor():
    report = figures("ld1018 --milliamps 43")
    assert report["e96"]["milliamps"] < 45 < report["e96"]["max_milliamps"]
    assert [report[key]["past_maximum"]["safe_ohms"] for key in ("e24", "e96")] == [560, 511]
    assert "Warning With tolerances, 499 Ω ±1% may give 45.68 mA" in run("ld1018 --rext 499")
    assert figures("ld1018 --rext 511")["warnings"] == []


@pytest.mark.parametrize("mhz", [None, 2, 10])
def test_the_pwm_rate_is_the_drivers(mhz):
    setting = f", pwm_frequency={mhz}_000_000" if mhz else ""
    with HostBoard() as board:
        code = f"from ledchain import LD1071\nprint(LD1071(2, 3, 4, 5{setting}).pwm_frequency)"
        made = int(board.run(code)) / 16_384
    report = figures("ld1071" + (f" --pwm-mhz {mhz}" if mhz else ""))
    assert report["driver_pwm"]["rate_hz"] == pytest.approx(made)
    assert report["pwm_rate_hz"] == pytest.approx(mhz * 1e6 / 16_384 if mhz else made)
    assert "use an oscillator" in run("ld1071 --pwm-mhz 20")


@pytest.mark.parametrize(
    ("arguments", "rext", "mhz", "high"),
    [
        ("ld1018 --vdd 3", 1128, 30, 2.4),
        ("ld1018 --vdd 4.2", 1186, 30, 3.36),
        ("cs8818 --vdd 4.2", 891.82, 20, 2.94),
        ("cs8818 --vdd 4.5", 891.82, 25, 3.15),
        ("ld1016h --vdd 5.25", 1110, 30, 4.2),
        ("ld1071 --vdd 3.45", 1376.4, 25, 2.76),
    ],
)
def test_any_rated_supply(arguments, rext, mhz, high):
    report = figures(f"{arguments} --milliamps 20")
    found = report["rext_ohms"], report["clock_mhz"], report["logic"]["min_high_volts"]
    assert found == pytest.approx((rext, mhz, high))


@pytest.mark.parametrize(
    ("chip", "vdd", "leds", "idle"),
    [
        ("WS2812B", 5, 6000, 70),
        ("WS2811", 5, 5550, 70),
        ("WS2813", 5, 5400, 70),
        ("WS2815", 12, 4500, 210),
        ("SK6812", 5, 8000, 100),
    ],
)
def test_other_pixels(chip, vdd, leds, idle):
    report, table = figures(f"{chip} --pixels 100"), rz.CHIPS[chip]
    supply = report["supply"]["led_milliamps"], report["supply"]["logic_milliamps"]
    assert (report["vdd"], *supply) == pytest.approx((vdd, leds, idle))
    high = 3.7 if chip == "WS2815" else 3.5
    assert (report["logic"]["min_high_volts"], report["logic"]["level_shifter"]) == (high, True)
    frame_ns = 100 * 8 * len(table.order) * 1250 + table.reset
    assert report["frame_rate_hz"] == pytest.approx(1e9 / frame_ns)


def test_a_ws2813s_owner_is_told_which_class_to_use_and_its_supply():
    said = " ".join(run("ws2813").split())
    assert 'For V1.0 to V1.4, or a Mini, use WS2818A(..., pixel_order="GRB")' in said
    with pytest.raises(ValueError, match=r"3\.7 to 5\.3 V"):
        design.logic_high_volts("WS2813", vdd=5.5)


def test_a_standard_value_past_the_range_names_its_neighbour():
    assert "out of range, so use 510 Ω" in run("ld1018 --milliamps 45")
    assert "out of range" not in run("ld1018 --milliamps 20")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("ld1018 --milliamps 20", ["50 Ω", "320 mW"]),
        ("ld1016h --milliamps 20 --vled 5 --vf 3 --vout 2", ["640 mW", "no voltage to spare"]),
        ("ld1071 --milliamps 20", ["40 Ω"]),
        ("cs8818 --milliamps 20 --vce 0.2", ["40 Ω for each", "all 8 LEDs: 5 Ω"]),
        ("ws2818a --pixels 1024", ["fixed at 16.5", "50.69 A", "32.26 a second", "needed for 3.3"]),
    ],
)
def test_worked_examples(arguments, words):
    text = run(arguments)
    assert [word for word in words if word not in text] == []


@pytest.mark.parametrize(
    ("chip", "disagrees"),
    [("ld1018", True), ("ld1071", True), ("cs8818", True), ("ld1016h", False)],
)
def test_says_where_table_and_formula_disagree(chip, disagrees):
    assert ("table and formula disagree" in run(f"{chip} --milliamps 20")) == disagrees


def test_overheating_is_status_1_and_duty_cures_it():
    hot = "ld1018 --milliamps 45 --vout 2 --ambient 85 --package ssop"
    assert "Too hot" in run(hot, 1)
    for duty in ("0.25", "25%", "1/4"):
        assert figures(f"{hot} --duty {duty}")["heat"]["output_milliwatts"] == pytest.approx(360)


@pytest.mark.parametrize("chip", [*NAMES, "ws2813b"])
def test_every_chip_has_a_frame_rate_and_a_reason_for_each_gap(chip):
    short, long = figures(chip), figures(f"{chip} --chips 100")
    assert short["frame_rate_hz"] > long["frame_rate_hz"] > 0
    text = run(chip)
    assert short["left_out"]
    assert all(reason in text for reason in short["left_out"].values())


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("ld1081", "choose from"),
        ("ld1018 --milliamps 46", "3 to 45 mA"),
        ("ld1018 --rext 100", "Rext 477.1 to 8416.7"),
        ("ld1071 --milliamps 31 --vdd 3.3", "5 to 30 mA"),
        ("ld1071 --rext 500", "table and formula disagree"),
        ("ld1071 --milliamps 20 --gain 256", "0 to 255"),
        ("ld1016h --milliamps 20 --vdd 3.3", "4.5 to 5.5 V"),
        ("ld1071 --vdd 4", "3 to 3.6 or 4.5 to 5.5 V"),
        ("ws2815 --vdd 5", "9.5 to 13.5 V"),
        ("LD1018-SS --package sop", "order code is for the SSOP"),
        ("ld1018 --milliamps 1,500", "1.5 mA or 1500 mA"),
        ("sk6812 --rext 1k", "fixed at 20 mA"),
        ("ws2818a --vdd 3.3", "3.5 to 5.3"),
        ("ld1018 --milliamps 20 --vled 12", "to 5.5"),
        ("ld1018 --milliamps 20 --vled 3.3", "at least 4 V"),
        ("ld1018 --ambient 86", "-40 to 85"),
        ("cs8818 --vdd 3.3 --clock-mhz 25", "20 MHz"),
        ("ld1018 --chips 0", "from 1"),
        ("ld1018 --duty 1/0", "such as 0.25"),
        ("ld1018 --duty 25", "0.001 to 1"),
        ("ld1018 --milliamps 20 --rext 1000", "not both"),
        ("ld1071 --milliamps 20 --rext 1000 --gain 9", "two of"),
        ("ld1018 --milliamps 20 --gain 255", "only the LD1071"),
        ("ld1018 --vf 2", "needs --milliamps"),
        ("ws2818a --milliamps 20", "fixed at 16.5"),
        ("ws2818a --ambient 30", "--ambient does not apply"),
        ("74hc595 --rext 1000", "does not regulate"),
    ],
)
def test_refusal(arguments, words):
    assert words in run(arguments, 2)


@pytest.mark.parametrize("value", ["nan", "inf", "-inf", "-50", "1e300"])
def test_no_option_takes_a_senseless_number(value):
    for name in ("milliamps", "rext"):
        for chip in ("ld1018", "ld1071", "mbi5026"):
            assert "must be" in (error := run(f"{chip} --{name}={value}", 2)) or "range" in error
    others = "rext gain tolerance vdd logic vled vf vout vce duty ambient theta-ja chips"
    for name in [*others.split(), "clock-mhz", "pwm-mhz"]:
        assert name.split("-")[0] in run(f"ld1071 --milliamps 20 --{name}={value}", 2).lower()


def test_the_manual_s_commands_run():
    page = (ROOT / "docs" / "design.md").read_text(encoding="utf-8")
    commands = re.findall(r"^ledchain design ([^#\n]+)", page, re.MULTILINE)
    assert commands
    for arguments in commands:
        assert "Frame rate" in run(arguments)
