"""The formulas against the datasheets' own figures, on CPython and on MicroPython."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ledchain import design

# Each expression's value is taken from a datasheet, or worked out from its formula.
FIGURES = {
    "rext_ohms('ld1018', 20)": 1186,
    "rext_ohms('LD1018', 20, vdd=3.3)": 1128,
    "rext_ohms('Ld1016h', 40)": 530,
    "rext_ohms('cs8818', 20)": 891.82,
    "rext_ohms('ld1071', 20)": 1507.1,
    "rext_ohms('ld1071', 20, vdd=3.3)": 1376.4,
    "rext_ohms('ld1071', 10, gain=127)": 1507.1,
    "rext_ohms('mbi5026', 20)": 945,
    "output_milliamps('ld1018', 1000)": 23.4128,
    "output_milliamps('ld1071', 500, gain=127)": 26.2435,
    "gain_for(20, 500)": 97,
    "gain_for(20, 1507.1)": 255,
    "gain_for(30, 500, vdd=3.3)": 162,  # 163 is nearer, but above 30 mA
    "nearest_ohms(1186)": 1200,
    "nearest_ohms(1186, 96)": 1180,
    "nearest_ohms(960)": 1000,
    "nearest_ohms(1000, 96)": 1000,
    "nearest_ohms(4.6)": 4.7,
    "nearest_ohms(4980, 96)": 4990,
    "current_spread('ld1018', 1000)[0]": 25520 / 1100 * 0.985 * 0.97,
    "current_spread('ld1018', 1000)[2]": 25520 / 1080 * 1.015 * 1.03,
    "load_ohms(20, vled=5, vf=3, vout=1)": 50,
    "load_ohms(20, vled=5, vf=3, vout=1.2)": 40,
    "load_ohms(20, vled=3.3, vf=2.1, vout=1, vce=0.2)": 0,
    "dissipation_milliwatts('ld1018', 20)[0]": 320,
    "dissipation_milliwatts('ld1018', 20)[1]": 27,
    "dissipation_milliwatts('ld1071', 20, vout=2)[0]": 640,
    "dissipation_milliwatts('cs8818', 20, duty=0.5)[0]": 80,
    "max_milliwatts('ld1018', package='ssop', ambient=85)": 65_000 / 85,
    "max_milliwatts('ld1071', ambient=-40)": 125_000 / 75,
    "max_milliwatts('cs8818')": 860,
    "max_milliwatts('cs8818', package='SSOP')": 790,
    "max_milliwatts('ld1016h', theta_ja=100)": 1250,
    "max_milliamps('ld1018')": 45,
    "max_milliamps('ld1071', ambient=85, vout=2, duty=0.8)": (65_000 / 75 - 35) / 2 / 0.8 / 16,
    "needs_level_shifter('ws2818a')": True,
    "needs_level_shifter('ws2818a', vdd=4.5)": False,
    "needs_level_shifter('cs8818', 3.5)": False,
    "needs_level_shifter('ld1071', 3.5)": True,
    "needs_level_shifter('ld1018', vdd=3.3)": False,
    "needs_level_shifter('ld1018', 5, vdd=3.3)": True,
    "supply_milliamps('ws2818a', chips=300)[0]": 14_850,
    "supply_milliamps('ld1018', 40, chips=4, duty=0.5)[0]": 1280,
    "supply_milliamps('ld1018', 40, chips=4)[1]": 32,
    "frame_rate('ws2818a', 1024)": 1e6 / 31_000,
    "frame_rate('ld1018', 10, clock=10e6)": 1e9 / 16_050,
    "frame_rate('cs8818', 10, vdd=3.3)": 1e9 / 4030,
    "frame_rate('74hc595', 10, vdd=3.3)": 62_500,
    "frame_rate('ld1071', 10)": 1e9 / (2729 * 40 + 1260),
    "frame_rate('sk6812', 100)": 1e6 / 4200,
    "frame_rate('ws2813b', 100)": 1e6 / 3280,
    "logic_high_volts('ws2815')[0]": 3.7,
    "logic_high_volts('ws2815', vdd=12)[0]": 3.7,
    "output_milliamps('ld1018', 1128, vdd=3.1)": 20,
    "pwm_rate(vdd=4.75)": 25e6 / 16_384,
    "pwm_rate(vdd=3.3)": 20e6 / 16_384,
}


@pytest.mark.parametrize("call", FIGURES)
def test_figure(call):
    assert eval(f"design.{call}") == pytest.approx(FIGURES[call], rel=1e-5)


def test_micropython_gives_the_same_figures():
    micropython = shutil.which("micropython", path=sysconfig.get_path("scripts"))
    calls = ", ".join(f"design.{call}" for call in FIGURES)
    script = f"import json\nfrom ledchain import design\nprint(json.dumps([{calls}]))"
    lib = Path(design.__file__).parents[1]
    done = subprocess.run(
        [micropython, "-c", script],
        env={**os.environ, "MICROPYPATH": str(lib)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert json.loads(done.stdout) == pytest.approx(list(FIGURES.values()), rel=1e-5)


@pytest.mark.parametrize(
    ("chip", "vdd", "least", "most"),
    [
        ("ld1018", 5, 3, 45),
        ("ld1018", 3.3, 3, 45),
        ("ld1016h", 5, 3, 90),
        ("cs8818", 5, 5, 70),
        ("ld1071", 5, 5, 45),
        ("ld1071", 3.3, 5, 30),
    ],
)
def test_the_ends_of_the_range_go_both_ways_and_no_further(chip, vdd, least, most):
    for milliamps in (least, most):
        rext = design.rext_ohms(chip, milliamps, vdd=vdd)
        assert design.output_milliamps(chip, rext, vdd=vdd) == pytest.approx(milliamps)
    for milliamps in (least - 0.01, most + 0.01, 0, -20, float("nan"), float("inf")):
        with pytest.raises(ValueError, match=f"{least} to {most} mA"):
            design.rext_ohms(chip, milliamps, vdd=vdd)


@given(st.floats(400, 6000), st.integers(0, 255))
def test_gain_for_undoes_the_gain(rext, gain):
    milliamps = 1.06 / (120 + rext) * (gain + 1) / 512 * 61.4 * 1000
    if milliamps <= 45:
        assert design.gain_for(milliamps, rext) == gain
    else:
        with pytest.raises(ValueError, match="to 45"):
            design.gain_for(milliamps, rext)


@given(st.floats(1, 1e6))
def test_no_e24_value_is_nearer(ohms):
    digits = "10 11 12 13 15 16 18 20 22 24 27 30 33 36 39 43 47 51 56 62 68 75 82 91"
    best = min(abs(float(f"{d}e{power}") - ohms) for d in digits.split() for power in range(-1, 6))
    assert abs(design.nearest_ohms(ohms) - ohms) == pytest.approx(best)


@pytest.mark.parametrize("chip", ["ld1018", "ld1016h", "cs8818", "ld1071"])
def test_the_highest_current_just_fills_the_package(chip):
    cooling = {"package": "SSOP", "ambient": 70}
    milliamps = design.max_milliamps(chip, vout=3, **cooling)
    heat = sum(design.dissipation_milliwatts(chip, milliamps, vout=3))
    assert heat == pytest.approx(design.max_milliwatts(chip, **cooling))


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        ("rext_ohms('ws2818a', 20)", ValueError, "no Rext formula"),
        ("rext_ohms('ld1018', 20, gain=3)", ValueError, "has no gain"),
        ("rext_ohms('ld1018', '20')", TypeError, "must be a number"),
        ("rext_ohms('ld1071', 20, gain=1.5)", TypeError, "integer"),
        ("rext_ohms('ld1071', 20, gain=0)", ValueError, "and gain 0"),
        ("gain_for(20, 399)", ValueError, "from 400"),
        ("nearest_ohms(100, 12)", ValueError, "24 or 96"),
        ("dissipation_milliwatts('ld1018', 46)", ValueError, "to 45"),
        ("max_milliwatts('ld1018', package='DIP')", ValueError, "SOP or SSOP"),
        ("max_milliamps('74hc595')", ValueError, "on record"),
        ("supply_milliamps('ws2818a', 20)", ValueError, "fixed"),
        ("supply_milliamps('ld1018')", ValueError, "needs milliamps"),
        ("frame_rate('ld1018', 1.5)", TypeError, "integer"),
        ("frame_rate('ws2818a', clock=1e6)", ValueError, "no clock"),
    ],
)
def test_refusal(call, error, words):
    with pytest.raises(error, match=words):
        eval(f"design.{call}")
