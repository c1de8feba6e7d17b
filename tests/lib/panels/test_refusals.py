"""A setting that cannot work is refused with what would, and takes nothing from anyone."""

import sys

import pytest

from ledchain import HUB12, HUB75
from ledchain._core.device import drivers

PINS = {"rgb": range(6), "address": range(6, 10), "clock": 11, "latch": 12, "enable": 13}
SIGN = {"data": 2, "clock": 3, "latch": 4, "enable": 5, "address": (6, 7)}


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"rgb": None}, TypeError, "needs its pins.*or board"),
        ({"latch": None}, TypeError, "the latch pin is needed"),
        ({"address": None}, TypeError, "address must be a list of pins"),
        ({"rgb": range(3)}, ValueError, "rgb takes 6 pins, not 3"),
        ({"clock": 9}, ValueError, "address3 and clock are the same pin"),
        ({"rgb": (0, 1, 2, 3, 4, 15)}, ValueError, "rgb pins within a run of 8"),
        ({"rgb": (0, 1, 2, 3, 4, 6), "address": (5, 7, 8, 9)}, ValueError, "no address or enable"),
        ({"address": (6, 7, 8, 22)}, ValueError, "address pins within a run of 16 GPIOs$"),
        ({"address": (6, 7, 8)}, ValueError, "take 4 address pins, not 3.*tiles.*multiplex"),
        ({"board": "matrixportal"}, ValueError, "featherwing, interstate75, waveshare"),
        ({"width": 60}, ValueError, "multiple of 8"),
        ({"width": "64"}, TypeError, "width must be a whole number"),
        ({"height": 128}, ValueError, "up to 64.*give tiles"),
        ({"height": 20, "multiplex": 4}, ValueError, "height a multiple of 8"),
        ({"multiplex": 7}, ValueError, "one of 1, 2, 3, 4, 6, 8, 11.*give map"),
        ({"scan": 8}, ValueError, "scan of 8 needs multiplex"),
        ({"scan": 4}, ValueError, "scan of 4 needs map"),
        ({"map": [0]}, ValueError, "has 2048 numbers, not 1"),
        ({"map": range(2048), "multiplex": 1}, ValueError, "with no multiplex"),
        ({"tiles": (3, 1)}, ValueError, "not 3 by 1 equal tiles"),
        ({"cable": "left"}, ValueError, '"top" or "bottom"'),
        ({"pixel_order": "RGBW"}, ValueError, "R, G and B once each"),
        ({"chip": "ICN2053"}, ValueError, "FM6126A.*their own PWM cannot be driven"),
        ({"bits": 11}, ValueError, "from 1 to 10"),
        ({"white_balance": 1}, TypeError, r"is \(red, green, blue\)"),
        ({"baudrate": 31_000_000}, ValueError, "LD1018's baudrate.*to 30000000"),
        ({"pulse_ns": 99}, ValueError, "LD1018's pulse_ns.*100 or more"),
        ({"refresh_rate": 600}, ValueError, "at 493 Hz at best. Use fewer bits"),
        ({"transport": "spi"}, ValueError, "cannot work"),
    ],
)
def test_a_bad_setting_leaves_the_last_panel_alone(leds, options, error, words):
    panel = HUB75(8, 4, bits=1, **PINS)
    with pytest.raises(error, match=words):
        HUB75(**{"width": 64, "height": 32, **PINS, **options})
    panel.show()


def test_too_little_ram_names_the_bits_that_fit(leds, monkeypatch):
    def scarce(size):
        if size > 7 * 1024:
            raise MemoryError
        return bytearray(size)

    for module in ("_shift.planes", "_panels.hub75"):
        monkeypatch.setattr(f"ledchain.{module}.bytearray", scarce, raising=False)
    with pytest.raises(MemoryError, match=r"64 by 32 at 10 bits does not fit in RAM\. Use bits=7"):
        HUB75(64, 32, **PINS)
    assert HUB75(64, 32, bits=7, **PINS).shown_bits == 7


def test_a_panel_made_again_has_the_last_ones_ram(leds, monkeypatch):
    def scarce(size):
        if drivers:
            raise MemoryError
        return bytearray(size)

    HUB75(8, 4, **PINS)
    monkeypatch.setattr("ledchain._draw.picture.bytearray", scarce, raising=False)
    assert HUB75(16, 4, **PINS).width == 16


def test_what_rgbmatrix_cannot_do(circuitpython_leds, monkeypatch):
    with pytest.raises(ValueError, match="give scan=16"):
        HUB75(40, 20, **PINS)
    with pytest.raises(ValueError, match="What would: rgbmatrix"):
        HUB75(64, 32, transport="pio", **PINS)
    monkeypatch.setitem(sys.modules, "rgbmatrix", None)
    with pytest.raises(ValueError, match=r"no rgbmatrix.*MicroPython on an RP2 or an ESP32"):
        HUB75(64, 32, **PINS)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"width": 40}, "32 by 16 with a scan of 4.*40 by 16, give map"),
        ({"scan": 8}, "give map"),
        ({"address": [6]}, "take 2 address pins, not 1"),
        ({"bits": 9}, "from 1 to 8"),
    ],
)
def test_a_sign_that_is_no_p10(leds, options, words):
    with pytest.raises(ValueError, match=words):
        HUB12(**{"width": 32, "height": 16, **SIGN, **options})
