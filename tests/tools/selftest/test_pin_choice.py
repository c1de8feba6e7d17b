import re

import pytest

from helpers import ROOT
from ledchain_tools.errors import InputError
from ledchain_tools.selftest import pins, scenes
from ledchain_tools.selftest.session import Identity

BOARDS = {
    "pico": ("Raspberry Pi Pico W with RP2040", "rp2"),
    "pico2": ("Raspberry Pi Pico2 with RP2350", "rp2"),
    "esp32": ("Generic ESP32 module with ESP32", "esp32"),
    "esp32s3": ("Generic ESP32S3 module with Octal-SPIRAM with ESP32S3", "esp32"),
    "esp32c3": ("ESP32C3 module with ESP32C3", "esp32"),
}


def choose(board, asked=None):
    return pins.choose(Identity(*board, "", 0), asked)


@pytest.mark.parametrize("name", BOARDS)
def test_only_the_safe_pins_of_the_boards_page_are_driven(name):
    page = (ROOT / "boards" / name / "README.md").read_text("utf-8")
    safe = pins.parse(re.search(r"Safe GPIO: (.*)", page)[1])
    wired = {int(pin) for pin in re.findall(r"\| [a-z]+ \| (\d+) \|", page)}
    default = choose(BOARDS[name])
    assert default and set(default) <= set(safe) - wired
    for pin in range(50):
        if pin in safe:
            assert choose(BOARDS[name], [pin]) == [pin]
        else:
            with pytest.raises(InputError, match=f"GPIO {pin} is not safe"):
                choose(BOARDS[name], [pin])


@pytest.mark.parametrize(
    "board",
    [
        ("Pimoroni Plasma 2040 with RP2040", "rp2"),
        ("TinyPICO with ESP32-PICO-D4", "esp32"),
        ("ESP32C6 module with ESP32C6", "esp32"),
        ("PYBv1.1 with STM32F405RG", "pyboard"),
    ],
)
def test_an_unknown_board_has_no_pin_driven_unless_it_is_named(board):
    assert choose(board) == []
    assert choose(board, [4]) == [4]


@pytest.mark.parametrize("chip", ["ESP32-PICO-D4", "ESP32-D2WD", "ESP32-C3", "ESP32-S3"])
def test_another_makers_board_keeps_to_its_chips_safe_pins(chip):
    with pytest.raises(InputError, match="GPIO 20 is not safe"):
        choose((f"Some board with {chip}", "esp32"), [20])


@pytest.mark.parametrize("asked", ["2,4", "0-10"])
def test_the_sampler_needs_a_short_run_of_pins(asked):
    with pytest.raises(InputError, match="up to 10 consecutive"):
        choose(BOARDS["pico"], pins.parse(asked))


def test_pins_are_read_as_people_write_them():
    for text in ("2-5", "GP2-GP5", "5, 4,gpio 3,2", "2,3-5"):
        assert pins.parse(text) == [2, 3, 4, 5]
    for text in ("", "5-2", "-1", "2-", "LED", "2,,3", "0-999", "1.5"):
        with pytest.raises(ValueError, match="as in 8-15"):
            pins.parse(text)


@pytest.mark.parametrize("count", range(1, 11))
def test_no_scene_touches_a_pin_that_was_not_named(count):
    for first in range(24 - count):
        named = list(range(first, first + count))
        layout = pins.Layout.of(named)
        planned = [scene for part in scenes.PARTS for scene in scenes.scenes(part, layout)]
        for scene in planned:
            used = list(scene.pins.values())
            assert len(set(used)) == len(used)
            assert set(used) <= set(scene.watched) <= set(scene.orders()["driven"]) <= set(named)
            if bus := scene.bus:  # as in the RP2040 datasheet's table of GPIO functions
                assert [pin % 4 for pin in bus[1:]] == [2, 3, 0]
                assert {pin // 8 % 2 for pin in bus[1:]} == {bus.number}
        assert bool(layout.rows) == (count >= 6)
        assert count < 8 or len(planned) == 20 + 2 * (count == 10)
