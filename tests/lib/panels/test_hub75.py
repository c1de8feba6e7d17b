"""A HUB75 on the host board, as its pins show it."""

import random

import numpy as np
import pytest

from helpers.packets import ddp
from ledchain import HUB75, WS2818A, Receiver
from ledchain_tools.host import HostBoard
from ledchain_tools.models import pixel_orders
from ledchain_tools.models.modules import Hub75

ROLES = "r1 g1 b1 r2 g2 b2 clock latch enable address0 address1 address2 address3 address4"
BOARDS = {
    "interstate75": (0, 1, 2, 3, 4, 5, 11, 12, 13, 6, 7, 8, 9, 10),
    "featherwing": (8, 7, 9, 11, 10, 12, 13, 1, 0, 25, 24, 29, 28),
    "waveshare": (2, 3, 4, 5, 8, 9, 11, 12, 13, 10, 16, 18, 20, 22),
}
I75 = {"board": "interstate75"}
AS_GIVEN = {"bits": 8, "gamma": 1, **I75}


def noise(panel, seed=0):
    """Shows a random picture, and returns it by row, column and colour."""
    data = random.Random(seed).randbytes(3 * len(panel))
    panel.load(data)
    panel.show()
    return np.frombuffer(data, np.uint8).reshape(panel.height, panel.width, 3)


def light(model):
    """Each LED's share of all the time."""
    return np.array(model.lit_ns) / model.period_ns


@pytest.mark.parametrize(
    ("board", "height", "bits"),
    [("interstate75", 64, 1), ("featherwing", 32, 3), ("waveshare", 64, 2)]
    + [("waveshare", 4, bits) for bits in range(5, 11)],
)
def test_each_board_shows_every_level(leds, board, height, bits):
    panel = HUB75(16, height, board=board, bits=bits)
    wanted = (noise(panel) / 255) ** 2.2 * (2**bits - 1)
    model = leds.chain
    assert leds.bench.pins_of(model) == dict(zip(ROLES.split(), BOARDS[board], strict=False))
    assert abs(model.levels - wanted).max() < 0.51
    assert (panel.transport, panel.shown_bits) == ("pio", bits)
    told = {"refresh_hz": panel.refresh_rate, "duty": panel.duty}
    assert model.figures() == pytest.approx(told, rel=0.01)


def test_the_usual_panel_is_quick_and_bright(leds):
    panel = HUB75(64, 32, rgb=range(6), address=range(6, 10), clock=11, latch=12, enable=13)
    picture = noise(panel)
    figures = leds.chain.figures()
    assert figures["refresh_hz"] >= 480 and figures["duty"] >= 0.8
    assert abs(leds.chain.levels - (picture / 255) ** 2.2 * 1023).max() < 0.51
    assert panel[5, 3] == tuple(picture[3, 5])


def test_pins_in_any_order_and_colours_on_other_lines(leds):
    pins = {"rgb": (7, 0, 3, 2, 6, 1), "address": (20, 8), "clock": 4, "latch": 9, "enable": 15}
    panel = HUB75(8, 8, bits=8, gamma=1, pixel_order="BRG", **pins)
    by_line = dict(zip(ROLES.split(), (*pins["rgb"], 4, 9, 15, 20, 8), strict=False))
    model = leds.attach(Hub75(8, 4), **by_line)
    picture = noise(panel)
    leds.settle()
    assert model.levels == picture[:, :, [2, 0, 1]].tolist()


@pytest.mark.parametrize("multiplex", [1, 2, 3, 4, 6, 8, 11, 12, 13, 14, 17, 20, 21])
def test_each_multiplex_is_the_models(leds, multiplex):
    height = 32 if multiplex == 6 else 16
    panel = HUB75(64, height, tiles=(2, 1), multiplex=multiplex, bits=1, gamma=1, **I75)
    picture = noise(panel)
    places = pixel_orders.outdoor(multiplex, 128, height // 4, 2)
    assert (np.reshape(leds.chain.levels, (-1, 3))[places] == picture >> 7).all()


@pytest.mark.parametrize(
    ("options", "chain"),
    [
        ({}, "CDAB"),
        ({"cable": "bottom"}, "ABCD"),
        ({"serpentine_tiles": True}, "dcAB"),
        ({"serpentine_tiles": True, "cable": "bottom"}, "baCD"),
        ({"rotation": 180}, "badc"),
    ],
)
def test_tiles_from_the_farthest(leds, options, chain):
    """The picture's quarters are A B over C D, and in small letters are upside down."""
    picture = noise(HUB75(16, 8, tiles=(2, 2), **AS_GIVEN, **options))
    tiles = [tile for band in np.vsplit(picture, 2) for tile in np.hsplit(band, 2)]
    line = [np.rot90(tiles["abcd".index(name.lower())], 2 * name.islower()) for name in chain]
    assert leds.chain.levels == np.hstack(line).tolist()


def test_a_turned_and_mirrored_picture(leds):
    picture = noise(HUB75(8, 4, rotation=90, mirror_x=True, **AS_GIVEN))
    assert leds.chain.levels == np.rot90(picture[:, ::-1], -1).tolist()


def test_a_map_with_gaps_and_unused_leds_repeats_for_each_tile(leds):
    places = [31, -1, 0, 9, 17, 4]
    picture = noise(HUB75(6, 2, tiles=(2, 1), map=places, scan=2, **AS_GIVEN))
    wanted = np.zeros((4, 16, 3), int)
    for tile in range(2):
        for led, colour in zip(places, picture[:, 3 * tile :][:, :3].reshape(6, 3), strict=True):
            if led >= 0:
                wanted[led // 8, 8 * tile + led % 8] = colour
    assert leds.chain.levels == wanted.tolist()


@pytest.mark.parametrize(
    ("chip", "writes"),
    [
        ("FM6126A", [(11, 0x7FFF), (12, 0x0040)]),
        ("FM6124", [(11, 0x07E0), (12, 0x0040)]),
        ("FM6127", [(11, 0xFFCE), (12, 0xE062), (10, 0x5F00)]),
        ("CS8818", []),
    ],
)
def test_chips_get_their_start_up_writes_and_limits(leds, chip, writes):
    panel = HUB75(32, 4, chip=chip, **AS_GIVEN)
    assert not leds.chain.source.lit
    picture = noise(panel)
    assert (leds.chain.source.chip, list(leds.chain.source.writes)) == (chip, writes)
    assert leds.chain.levels == picture.tolist()


def test_dimming_keeps_levels_apart_and_shows_no_new_drawing(leds):
    panel = HUB75(32, 16, gamma=1, **I75)
    panel.load(bytes(range(256)) * 6)
    panel.show()
    full = light(leds.chain)
    panel.fill(0)
    for brightness, apart in ((0.25, 256), (0.06, 256), (0.01, 49), (0.00001, 2)):
        panel.brightness = brightness
        shares = light(leds.chain)
        assert len(np.unique(shares.round(9))) >= apart and panel.refresh_rate >= 200
        if apart > 2:
            assert shares.max() / full.max() == pytest.approx(brightness, rel=0.02)
    panel.brightness = 0
    assert not light(leds.chain).any()


def test_gamma_and_white_balance_show_at_once(leds):
    panel = HUB75(8, 4, white_balance=(1, 0.5, 0), **AS_GIVEN)
    panel.fill((200, 200, 200))
    panel.show()
    assert leds.chain.levels[3][7] == [200, 100, 0]
    panel.white_balance = [0.25, 1, 1]
    assert leds.chain.levels[3][7] == [50, 200, 200]
    panel.gamma = 2
    with pytest.raises(ValueError, match="each part of white_balance"):
        panel.white_balance = 1, 1, 2
    assert leds.chain.levels[3][7] == [39, 157, 157]
    assert (panel.white_balance, panel[0]) == ((0.25, 1, 1), (200, 200, 200))


def test_frames_that_follow_closely_are_whole(leds):
    panel = HUB75(8, 8, **AS_GIVEN)
    pictures = [noise(panel, seed).tobytes() for seed in range(5)]
    panel.fill(0xFFFFFF)
    assert [frame.data for frame in leds.chain.frames] == pictures


def test_a_panel_too_large_for_a_snapshot(leds):
    panel = HUB75(128, 64, bits=1, **I75)
    panel[127, 63] = 0x00FF00
    panel.show()
    panel.fill(0)
    assert np.argwhere(leds.chain.levels).tolist() == [[63, 127, 1]]


def test_a_receiver_takes_it(leds):
    data = bytes(range(96))
    Receiver(HUB75(8, 4, **AS_GIVEN), "ddp").feed(ddp(data))
    assert leds.chain.frames[-1].data == data


@pytest.mark.parametrize("strip_first", [False, True])
@pytest.mark.parametrize("pin", [6, 17])
def test_a_strip_among_the_scattered_pins_is_left_alone(leds, pin, strip_first):
    makers = [lambda: HUB75(8, 4, board="waveshare", bits=8, gamma=1), lambda: WS2818A(pin, 2)]
    step = -1 if strip_first else 1
    panel, strip = [make() for make in makers[::step]][::step]
    picture = noise(panel)
    strip.fill((1, 2, 3))
    strip.show()
    modules, pixels = leds.chains[::step]
    assert modules.levels == picture.tolist()
    assert pixels.picture() == [[(1, 2, 3)] * 2]


def test_a_scripts_own_machine_among_them_is_left_alone(leds):
    leds.run("""
import machine, rp2
@rp2.asm_pio(set_init=rp2.PIO.OUT_HIGH)
def idle():
    pull()
rp2.StateMachine(0, idle, set_base=machine.Pin(7)).active(1)
""")
    noise(HUB75(8, 4, board="waveshare", bits=2))
    assert leds.chain.refreshes and leds.mcu.level(7) == 1


def test_closing_gives_everything_back(leds):
    for _ in range(9):
        with HUB75(8, 4, bits=2, **I75) as panel:
            noise(panel)
    assert leds.bench.levels[13] == 1
    assert not any(block.used for block in leds.mcu.blocks)
    assert not any(channel.claimed for channel in leds.mcu.dma.channels)
    with pytest.raises(ValueError, match="released by deinit"):
        panel.show()


@pytest.mark.parametrize("profile", ["rp2350", "rp2040-1.23", "esp32s3"])
def test_other_processors(profile):
    with HostBoard(profile=profile) as board:
        panel = HUB75(8, 4, bits=4, gamma=1, **I75)
        top, picture = 2**panel.shown_bits - 1, noise(panel)
        board.sleep(0.04)
        shares = np.array(board.chain.lit_ns) / max(board.chain.row_ns)
        assert top == 15 and abs(top * shares - np.rint(picture / 17)).max() < 0.25
        assert not board.violations


@pytest.mark.parametrize(
    ("board", "bits", "shown"),
    [("matrixportal", 10, 6), ("waveshare", 4, 4), ("featherwing", 5, 5)],
)
def test_circuitpython_has_rgbmatrixs_depth(circuitpython_leds, board, bits, shown):
    panel = HUB75(8, 8, board=board, bits=bits, rotation=180, white_balance=(1, 1, 0.5))
    picture = noise(panel)[::-1, ::-1]
    assert (panel.transport, panel.shown_bits) == ("rgbmatrix", shown)
    for panel.brightness in (1, 0.5):
        wanted = (picture / 255) ** 2.2 * (1, 1, 0.5) * panel.brightness * (2**shown - 1)
        errors = abs(circuitpython_leds.chain.levels - wanted).max(axis=(0, 1))
        assert (errors < ((1.6, 0.6, 1.6) if shown == 6 else 0.6)).all()
    panel.deinit()
    assert HUB75(8, 6, board=board, scan=4).height == 6  # the pins are free again
