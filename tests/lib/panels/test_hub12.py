"""A HUB12 sign, as its pins show it."""

import random

import numpy as np
import pytest

from ledchain import HUB12
from ledchain_tools.models import pixel_orders

PINS = {"data": 2, "clock": 3, "latch": 4, "enable": 5, "address": (6, 7)}


def noise(sign):
    levels = [byte >> 8 - sign.bits for byte in random.Random(0).randbytes(len(sign))]
    sign.load(levels)
    sign.show()
    return np.reshape(levels, (sign.height, sign.width))


def in_a_line(model):
    """The modules side by side, the farthest first."""
    return np.ravel(model.levels)[pixel_orders.p10(len(model.levels[0]))].tolist()


@pytest.mark.parametrize("runtime", ["leds", "circuitpython_leds"])
def test_grey_levels_and_ending_dark(request, runtime):
    board = request.getfixturevalue(runtime)
    with HUB12(32, 16, **PINS) as sign:
        assert not board.chain.source.lit
        picture = noise(sign)
        assert in_a_line(board.chain) == picture.tolist()
        assert sign.transport == "pio" and board.chain.figures()["refresh_hz"] > 800
    assert not board.bench.levels[5]


@pytest.mark.parametrize("serpentine", [False, True])
def test_modules_count_row_by_row(leds, serpentine):
    top, bottom = np.vsplit(noise(HUB12(64, 32, bits=2, serpentine_tiles=serpentine, **PINS)), 2)
    assert in_a_line(leds.chain) == np.hstack((np.rot90(top, 2 * serpentine), bottom)).tolist()


def test_scattered_address_pins_and_a_turned_picture(leds):
    picture = noise(HUB12(32, 16, bits=3, rotation=270, **PINS | {"address": (8, 1)}))
    assert in_a_line(leds.chain) == np.rot90(picture).tolist()


def test_a_maps_unused_leds_are_dark_however_dim(leds):
    sign = HUB12(2, 2, map=[0, 31, -1, 10], gamma=2, **PINS)
    sign.load([255, 128, 255, 255])
    sign.show()
    assert {at: n for at, n in enumerate(np.ravel(leds.chain.levels)) if n} == {
        0: 255,
        10: 255,
        31: 64,
    }
    sign.brightness = 0
    assert not np.any(leds.chain.lit_ns)


def test_without_pio(leds):
    sign = HUB12(32, 16, bits=1, transport="bitbang", **PINS)
    picture = noise(sign)
    leds.sleep(0.03)
    assert in_a_line(leds.chain) == picture.tolist()
