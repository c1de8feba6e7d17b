"""The drop-in for each runtime's own neopixel module."""

import inspect
from itertools import pairwise

import pytest

from helpers.runtime_scripts import BUS, spans
from ledchain_tools.errors import ScriptError
from ledchain_tools.host import HostBoard

MICROPYTHON_SCRIPT = """
from machine import Pin
class Swapped(neopixel.NeoPixel):
    ORDER = (0, 1, 2, 3)
for make, bpp in ((neopixel.NeoPixel, 3), (neopixel.NeoPixel, 4), (Swapped, 3)):
    np = make(Pin(2), 4, bpp)
    np.fill((9, 8, 7, 6))
    np[0] = (255, 0, 1, 2)[:bpp]
    np[-1] = [3, 4, 5, 6]
    np.buf[4] = 77
    np.write()
    print(len(np), np.n, np.bpp, np.ORDER, np[0], np[1], np[-1], bytes(np.buf), len(np.timing))
"""
UNUSUAL_SCRIPT = """
from array import array
from machine import Pin
class Indexed:
    def __getitem__(self, at):
        return 40 + at
def tell(np):
    print(len(np), list(np), np[-1], bytes(np.buf))
np = neopixel.NeoPixel(Pin(2), 3)
for colour in (array("B", [1, 2, 3]), array("H", [4, 5, 6]), range(7, 20), {2: 9, 1: 8, 0: 7},
               Indexed(), (1, 2, 3, "unused", None), memoryview(b"abc"), (True, False, True)):
    np.fill(colour); np[0] = np[1] = 0, 0, 0; np[1] = np[1] = colour; tell(np)
for change in ("np.n = 2", "np.buf.extend(bytes(6))", "np.buf = bytearray(7)", "np.bpp = 4",
               "np.buf = array('B', bytes(8))", "np.buf = memoryview(bytearray(12))",
               "np.bpp = 2", "np.ORDER = (4, 0, 3, 1, 2); np.bpp = 5; np.buf = bytearray(10)"):
    exec(change)
    np.fill(range(50, 60)); tell(np)
    np[-1] = 1, 2, 3, 4, 5; np[len(np.buf) // np.bpp - 1] = [6, 7, 8, 9, 10]; tell(np)
np.buf = bytearray(); np.fill(range(5)); print(list(np))
"""
ADAFRUIT_SCRIPT = """
from ledchain import neopixel
for options in ({}, {"bpp": 4}, {"pixel_order": neopixel.RGB}, {"pixel_order": (1, 0, 2, 3)}):
    with neopixel.NeoPixel(PIN, 3, brightness=0.5, **options) as pixels:
        pixels.fill((40, 40, 40))
        pixels.auto_write = False
        pixels[0] = 0x102030
        pixels[2:] = [(2.0, 4, 6, 8)]
        pixels.show()
        print(pixels.n, pixels.bpp, pixels.byteorder, pixels.brightness, pixels, pixels[-1])
"""
ADAFRUIT_OUTPUT = """\
3 3 GRB 0.5 [(16, 32, 48), (40, 40, 40), (2, 4, 6)] (2, 4, 6)
3 4 GRBW 0.5 [(16, 32, 48, 0), (0, 0, 0, 40), (2, 4, 6, 8)] (2, 4, 6, 8)
3 3 RGB 0.5 [(16, 32, 48), (40, 40, 40), (2, 4, 6)] (2, 4, 6)
3 4 GRBW 0.5 [(16, 32, 48, 0), (0, 0, 0, 40), (2, 4, 6, 8)] (2, 4, 6, 8)
"""
GRB = ["141414" * 3, "100818" + "141414" + "020103", "00" * 9]
GRBW = ["00000014" * 3, "10081800" + "00000014" + "02010304", "00" * 12]
RGB = ["141414" * 3, "081018" + "141414" + "010203", "00" * 9]


def frames(board):
    board.settle()
    return [frame.data.hex() for model in board.bench.all_models for frame in model.frames]


def test_it_matches_micropythons_own_module(micropython):
    original = micropython.run("import neopixel" + MICROPYTHON_SCRIPT)
    micropython.settle()
    micropython.bench.clear()  # of the pixels that it has recognised on the pin
    assert micropython.run("from ledchain import neopixel" + MICROPYTHON_SCRIPT) == original
    assert frames(micropython) == [
        "00ff01084d07080907040305",
        "00ff01024d0907060809070604030506",
        "ff0001094d07090807030405",
    ]


def test_it_takes_whatever_micropythons_own_takes(micropython):
    original = micropython.run("import neopixel" + UNUSUAL_SCRIPT)
    assert micropython.run("from ledchain import neopixel" + UNUSUAL_SCRIPT) == original
    assert len(original.splitlines()) == 25
    with HostBoard() as board:  # for the plain kernel
        assert board.run("from ledchain import neopixel" + UNUSUAL_SCRIPT) == original


@pytest.mark.parametrize("bpp", [1, 2, 5, 6])
def test_every_byte_of_any_bpp_is_sent(leds, bpp):
    leds.run(f"""
from ledchain import neopixel
class Other(neopixel.NeoPixel):
    ORDER = range({bpp})
np = Other(0, 2, {bpp})
np.fill(range(1, 9)); np[1] = [9] * {bpp}; np.write()
neopixel.NeoPixel(1, 0).write()
""")
    pixel = bytes(range(1, bpp + 1))
    assert frames(leds) == [(pixel + b"\t" * bpp).hex()]
    assert leds.chains[0].pixels[0] == tuple(pixel.ljust(3, b"\0")[:4])


def test_it_follows_a_new_pin(leds):
    leds.run("from ledchain import neopixel; np = neopixel.NeoPixel(0, 1); np.fill((1, 1, 1))")
    leds.run("np.pin = 5; np.write()")
    assert [chain.pixels for chain in leds.chains] == [[(0, 0, 0)], [(1, 1, 1)]]


def test_it_is_adafruits_on_circuitpython(circuitpython):
    assert circuitpython.run("import board; PIN = board.GP2" + ADAFRUIT_SCRIPT) == ADAFRUIT_OUTPUT
    assert frames(circuitpython) == GRB + GRBW + RGB + GRBW


def test_it_is_adafruits_on_blinka(blinka):
    assert blinka.run(BUS["blinka"] + "; PIN = spi" + ADAFRUIT_SCRIPT) == ADAFRUIT_OUTPUT
    assert frames(blinka) == GRB + GRBW + RGB + GRBW
    from ledchain import neopixel

    assert (
        defaults(neopixel)
        == "pin n *bpp=3 *brightness=1.0 *auto_write=True *pixel_order=None *background=True"
    )
    assert all(getattr(neopixel, name) == name for name in ("RGB", "GRB", "BGR", "RGBW", "GRBW"))


def defaults(module):
    return " ".join(
        "*" * (each.kind is each.KEYWORD_ONLY)
        + each.name
        + (f"={each.default}" if each.default is not each.empty else "")
        for each in inspect.signature(module.NeoPixel).parameters.values()
    )


def test_micropythons_signature(leds):
    from ledchain import neopixel

    assert defaults(neopixel) == "pin n bpp=3 timing=1 *background=True"


def test_a_boards_own_pixels_get_their_power(blinka):
    blinka.run("import board; board.NEOPIXEL, board.NEOPIXEL_POWER_INVERTED = board.D18, board.D7")
    blinka.run("from ledchain import neopixel; pixels = neopixel.NeoPixel(board.NEOPIXEL, 1)")
    assert blinka.bench.levels[7] == 0


@pytest.mark.parametrize("profile", ["rp2040", "esp32"])
def test_other_timings_and_a_replaced_buffer(profile):
    with HostBoard(profile=profile) as board:
        board.run("from ledchain import neopixel; np = neopixel.NeoPixel(4, 1, timing=0)")
        edges = []
        board.bench.recorders.append(lambda time, pin, level: edges.append(time))
        for change, wanted in [
            ("pass", (800, 1700, 1600, 900)),
            ("np.timing = (350, 900, 800, 450)", (350, 900, 800, 450)),
        ]:
            board.run(f"{change}; np[0] = (0, 0x40, 0); np.write(); np.wait()")
            pulses = [end - start for start, end in pairwise(edges[-48:-43])]
            assert pulses == pytest.approx(wanted, abs=25)
        board.run("np.buf = bytearray(b'abcdef'); np.write()")
        assert board.chain.frames[-1].data == b"abcdef"


def test_two_on_one_pin_take_turns(leds):
    leds.run("""
from ledchain import neopixel
first, second = neopixel.NeoPixel(4, 1), neopixel.NeoPixel(4, 1)
first[0], second[0] = (1, 1, 1), (2, 2, 2)
first.write(); second.write(); first.write(); first.deinit()
""")
    assert frames(leds) == ["010101", "020202", "010101", "000000"]
    with pytest.raises(ScriptError, match="released by deinit"):
        leds.run("first.write()")


def test_it_keeps_the_table_on_an_esp32(unix):
    board = unix("esp32")
    board.run("from ledchain import neopixel" + MICROPYTHON_SCRIPT)
    assert board.chain.pixels[0] == (255, 0, 1)
    assert spans(board.chain)["T0H"] == (300, 300)


@pytest.mark.parametrize("runtime", ["unix", "blinka"])
def test_bad_values_raise_and_change_nothing(request, runtime):
    board = request.getfixturevalue(runtime)
    board = board("rp2040") if runtime == "unix" else board
    board.run(BUS.get(runtime, BUS["micropython"]))
    board.run("from ledchain import neopixel; np = neopixel.NeoPixel(spi, 2); np.fill((1, 2, 3))")
    for code, error in [
        ("np[2] = (0, 0, 0)", "IndexError: index 2"),
        ("np[-3] = (0, 0, 0)", "IndexError: index -3"),
        ("np[0.0] = (0, 0, 0)", "TypeError: an index"),
        ("np[0] = (0, 256, 0)", "ValueError: each value"),
        ("np[0] = (0, 0, -1)", "ValueError: each value"),
        ("np[0] = (0, 0)", "ValueError: a colour is"),
        ("np[0] = None", "TypeError: a colour is"),
        ("np.fill((0, 0, 'a'))", "TypeError: each value"),
        ("neopixel.NeoPixel(5, -1)", "ValueError: n must"),
        ("neopixel.NeoPixel(5, 1, bpp=0)", "ValueError: bpp must"),
    ]:
        with pytest.raises(ScriptError, match=error):
            board.run(code)
    assert board.run("print(np[0], np[1])") == "(1, 2, 3) (1, 2, 3)\n"
