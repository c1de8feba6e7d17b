"""Each pixel chip against its own model, and pixels with a white LED."""

import pytest

import ledchain
from helpers.runtime_scripts import BUS
from ledchain import SK6812, WS2818A, design
from ledchain_tools.host import HostBoard
from ledchain_tools.models import rz_tables

ORDERS = {"WS2812B": "GRB", "WS2811": "RGB", "WS2813": "GRB", "WS2815": "GRB", "SK6812": "GRBW"}
FOUR = [(1, 2, 3, 4), (255, 0, 129, 254), (0, 0, 0, 0), (7, 8, 9, 0)]
PAINT = "strip[:] = [(1, 2, 3, 4), [255, 0, 129, 254], 0, (7, 8, 9)]; strip.show(); strip.show()\n"


@pytest.mark.parametrize("where", ["0", "spi"])
@pytest.mark.parametrize("profile", ["rp2040", "rp2350", "esp32", "esp32c3"])
@pytest.mark.parametrize("chip", ORDERS)
def test_each_chip_is_inside_its_table_in_its_usual_order(chip, profile, where):
    with HostBoard(profile=profile) as board:
        board.run(
            f"{BUS['micropython']}\nfrom ledchain import {chip}\nstrip = {chip}({where}, 2)\n"
            "strip.fill((1, 2, 255)); strip.show(); strip.show(); assert strip.within_datasheet"
        )
        wire = bytes({"R": 1, "G": 2, "B": 255, "W": 0}[name] for name in ORDERS[chip]) * 2
        assert [frame.data for frame in board.chain.frames] == [wire] * 2
        assert (board.chain.chip, board.violations) == (chip, [])


@pytest.mark.parametrize("chip", ORDERS)
def test_a_chips_current_is_the_one_that_design_sizes_for(leds, chip):
    strip = getattr(ledchain, chip)(0, 10)
    strip.fill((255,) * strip.bpp)
    volts = {"vdd": 12} if chip == "WS2815" else {}
    assert strip.milliamps == pytest.approx(sum(design.supply_milliamps(chip, chips=10, **volts)))
    with pytest.raises(ValueError, match="no shorter bit"):
        getattr(ledchain, chip)(1, 1, fast=True)


@pytest.mark.parametrize(
    "revision", ["WS2812B (2013)", "WS2812B (2015)", "WS2813 (V1.0 to V1.4)", "WS2815 (2017)"]
)
def test_an_earlier_revision_suits_the_class_that_is_advised(monkeypatch, revision):
    chip = revision.split()[0]
    assert 'WS2818A(..., pixel_order="GRB")' in rz_tables.WHICH_CLASS[chip]
    for name in ("WS2818A", chip):
        monkeypatch.setitem(rz_tables.CHIPS, name, rz_tables.EARLIER[revision])
    with HostBoard() as board:
        board.run(f"""
from ledchain import WS2818A, {chip}
for strip in (WS2818A(0, 2, pixel_order="GRB"), {chip}(1, 2)):
    strip.fill((1, 2, 255)); strip.show(); strip.wait()
""")
        advised, own = board.chains
    assert advised.violations == [] and "T1L" in {each.rule for each in own.violations}
    assert (rz_tables.WHICH_CLASS[chip] in own.hints()) == (chip == "WS2813")


@pytest.mark.parametrize("order", ["GRBW", "WRGB", "BWGR"])
def test_any_order_with_a_w(leds, order):
    leds.run(f"from ledchain import WS2818A\nstrip = WS2818A(0, 4, pixel_order={order!r})\n{PAINT}")
    assert leds.run("print(strip[:], strip.bpp)") == f"{FOUR} 4\n"
    assert leds.chain.frames[-1].data[:4] == bytes("RGBW".index(name) + 1 for name in order)
    assert leds.chain.pixels == FOUR


def test_white_on_real_firmware_by_pio_lanes_and_spi(firmware):
    firmware.run(f"""{BUS[firmware.runtime]}
from ledchain import SK6812, WS2812B
for strip in (SK6812(0, 4), SK6812(2, 4, lanes=2), SK6812(spi, 4)):
    {PAINT}
plain = WS2812B(6, 1); plain[0] = 1, 2, 3; plain.show()
""")
    shown = [chain.pixels for chain in firmware.chains]
    assert shown == [FOUR, FOUR[:2], FOUR[2:], FOUR, [(1, 2, 3)]]
    firmware.run("strip.deinit(); spi.deinit()")


def test_white_on_linux(blinka):
    blinka.run(f"{BUS['blinka']}\nfrom ledchain import SK6812\nstrip = SK6812(spi, 4)\n{PAINT}")
    assert blinka.chain.pixels == FOUR


def test_white_in_segments_grids_and_bulk_operations(board):
    printed = board.run("""
from ledchain import SK6812
strip = SK6812(0, 8, auto_white=True)
strip.fill((9, 9, 9, 9)); strip.rainbow(0, 0)
back = strip.segment(0, 3, reverse=True)
back.gradient((0, 0, 0, 200), (0, 100, 0, 0)); back.rotate(1); back.add((1, 0, 0, 100))
strip.segment(3, 4).look_up(b"\\1", [0, (50, 60, 70, 250)])
grid = strip.segment(4).grid(2, 2)
grid.fill((0, 0, 0, 90)); grid[0, 1] = 40, 80, 120, 10; grid.fade(0.5); grid.show()
print(list(strip[:]))
""")
    ramp = [(1, 50, 0, 200), (1, 0, 0, 255), (1, 100, 0, 100)]
    assert eval(printed) == [*ramp, (50, 60, 70, 250), *[(0, 0, 0, 45)] * 3, (20, 40, 60, 5)]
    assert board.chain.pixels == [*ramp, (45, 55, 65, 255), *[(0, 0, 0, 45)] * 3, (0, 20, 40, 25)]


@pytest.mark.parametrize("options", [{}, {"auto_white": True}, {"dither": True}, {"lanes": 2}])
def test_the_power_limit_counts_white(leds, options):
    strip = SK6812(0, 4, max_milliamps=104, **options)
    strip.fill((255, 200, 150, 100))
    strip.show()
    sent = sum(sum(chain.frames[-1].data) for chain in leds.chains)
    assert 97 < 20 * sent / 255 <= 100


def test_white_needs_a_white_led(leds):
    strip = WS2818A(0, 1)
    with pytest.raises(ValueError, match="a colour is"):
        strip[0] = 1, 2, 3, 4
    with pytest.raises(ValueError, match="pixel_order with a W"):
        strip.auto_white = True
    with pytest.raises(ValueError, match="white must be"):
        SK6812(1, 1).fill((0, 0, 0, 256))
