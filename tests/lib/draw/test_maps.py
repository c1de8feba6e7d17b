"""Grids whose wiring is a list, or WLED's ledmap.json."""

import json

import numpy as np
import pytest

from ledchain import WS2818A
from ledchain._draw.layout import Layout

MAP = [4, -1, 0, 1, 2, -1]


def shown(leds, **layout):
    strip = WS2818A(0, 5)
    strip.fill(9)
    grid = strip.grid(3, 2, **layout)
    grid[:] = [1, 2, 3, 4, 5, 6]
    grid.show()
    return [blue for _, _, blue in leds.chain.pixels]


@pytest.mark.parametrize("given", [MAP, np.reshape(MAP, (2, 3))])
def test_a_map_has_the_led_of_each_pixel_and_other_leds_are_dark(leds, given):
    assert shown(leds, map=given) == [3, 4, 5, 0, 1]


def test_a_mapped_picture_can_be_turned(leds):
    assert shown(leds, map=MAP, rotation=180) == [4, 3, 2, 0, 6]


def test_the_emulator_is_told_of_the_gaps(leds, monkeypatch):
    told = []
    strip = WS2818A(0, 7)
    monkeypatch.setattr(strip, "_tell", told.append)
    strip.segment(2).grid(3, 2, map=MAP)
    assert told[0]["leds"] == [6, -1, 2, 3, 4, -1]


@pytest.mark.parametrize(
    ("text", "blues"),
    [
        (json.dumps({"n": "ring", "width": 3, "height": 2, "map": MAP}), [3, 4, 5, 0, 1]),
        ("\ufeff" + json.dumps({"map": MAP}, indent=8).replace("\n", "\r\n"), [3, 4, 5, 0, 1]),
        ('{"n":"caf\udce9","map":[1,0]}', [2, 1, 3, 4, 5]),  # the rest keep their own LEDs
        ('{"map":[0,0,-7,1,2,3]}', [2, 4, 5, 6, 0]),  # the later pixel wins
    ],
)
def test_a_ledmap_means_what_it_does_in_wled(leds, tmp_path, text, blues):
    (tmp_path / "ledmap.json").write_bytes(text.encode(errors="surrogateescape"))
    assert shown(leds, map=str(tmp_path / "ledmap.json")) == blues


DAMAGED = {
    "not whole JSON": ["", '{"map":[0,1', '{"map":[0,1]', '{"map":' + "[" * 900 + "]" * 900 + "}"],
    'no "map"': ['{"map":[]}', '{"map":3}', '{"leds":[0]}'],
    "it is 99999 by 2, not 3 by 2": ['{"width":99999,"map":[0]}'],
    "7 numbers, for 6 pixels": ['{"map":[0,1,2,3,4,-1,-1]}'],
    "they are 0 to 4": ['{"map":[5]}', '{"map":["1"]}', '{"map":[[0]]}', '{"map":[0.5]}'],
    "too many for 6 pixels": [" " * 5000],
}
REFUSALS = """
from ledchain._draw.maps import checked_map
for name in %r:
    try:
        print(checked_map(name, 3, 2, 5))
    except ValueError as error:
        print(error)
"""


def test_a_damaged_ledmap_is_named_with_its_fault(leds, unix, tmp_path):
    cases = [(words, text) for words in DAMAGED for text in DAMAGED[words]]
    names = [str(tmp_path / f"{at}.json") for at in range(len(cases))]
    for at, (_, text) in enumerate(cases):
        (tmp_path / f"{at}.json").write_text(text)
    for board in leds, unix("rp2040"):
        lines = board.run(REFUSALS % names).splitlines()
        for name, (words, _), line in zip(names, cases, lines, strict=True):
            assert line.startswith(name) and words in line


@pytest.mark.parametrize(
    ("layout", "error", "words"),
    [
        ({"map": MAP[:5]}, ValueError, "6 numbers, not 5"),
        ({"map": [5, *MAP[1:]]}, ValueError, "from -1 to 4, not 5"),
        ({"map": [0, *MAP[1:]]}, ValueError, "LED 0 twice"),
        ({"map": 6}, TypeError, "list of LEDs"),
        ({"map": MAP, "columns": True}, ValueError, "whole wiring"),
        ({"map": "absent.json"}, OSError, "cannot read the map absent.json"),
    ],
)
def test_a_bad_map_says_why(leds, layout, error, words):
    with pytest.raises(error, match=words):
        WS2818A(0, 5).grid(3, 2, **layout)


def test_a_huge_picture_is_refused_before_its_map_is_read():
    with pytest.raises(ValueError, match="width times height"):
        Layout(1 << 20, 1 << 20, 5, map="absent.json")
