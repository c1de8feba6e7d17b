"""A Matrix whose rows are on its chain: one 74HC595 for the columns, and one for the rows."""

import pytest

from helpers.panels import worst_error
from helpers.runtime_scripts import BUS
from ledchain import HC595, LD1071, Matrix
from ledchain_tools.errors import ScriptError

PICTURE = [[(x + 3 * y) % 4 for x in range(8)] for y in range(8)]
PANEL = """
from ledchain import HC595, Matrix
chain = HC595({wiring}, chips=2, invert={invert})
panel = Matrix(chain, row_channels=range(8, 16), active_high={invert}, bits=2, timer={timer})
panel.load([(x + 3 * y) % 4 for y in range(8) for x in range(8)])
panel.show()
for _ in range(3):
    panel.refresh()
print(panel.transport, panel.width, panel.height, panel.shown_bits)
"""


def check_picture(board, wiring, transport, invert=True, timer=True, bits=2):
    printed = board.run(PANEL.format(wiring=wiring, invert=invert, timer=timer))
    assert printed.split() == [transport, "8", "8", str(bits)]
    board.settle()
    levels = [[level >> 2 - bits for level in row] + [0] * 8 for row in PICTURE]
    assert worst_error(board.chain, levels, 2**bits - 1) < 0.5


@pytest.mark.parametrize("invert", [False, True])
@pytest.mark.parametrize(
    ("wiring", "transport"),
    [
        ("2, 3, 4, 5", "pio"),
        ("2, 3, 4, 5, transport='bitbang'", "bitbang"),
        ("2, 3, 4", "bitbang"),
        ("None, None, 4, spi=spi", "spi"),
    ],
)
def test_with_and_without_the_enable_pin(leds, wiring, transport, invert):
    leds.run(BUS["micropython"])
    check_picture(leds, wiring, transport, invert)
    leds.run("panel.deinit()")
    leds.sleep(0.03)
    assert not any(any(led) for row in leds.chain.picture() for led in row)


def test_circuitpython_with_no_enable_pin_is_refreshed_by_the_script(circuitpython_leds):
    check_picture(circuitpython_leds, "2, 3, 4", "bitbang", bits=1)


def test_on_real_firmware(firmware):
    major = int(firmware.run("import sys; print(sys.implementation.version[0])"))
    bits = 1 if major >= 10 else 2  # CircuitPython 10 shifts without bitbangio, which is slower
    check_picture(firmware, "2, 3, 4", "bitbang", timer=False, bits=bits)


def test_gamma_and_dimming_leave_the_rows_alone(leds):
    chain = HC595(2, 3, 4, 5, chips=2)
    panel = Matrix(chain, row_channels=(0, 9, 4), columns=(15, 1), gamma=2, brightness=0.001)
    panel[0, 1] = panel[1, 2] = 255
    panel.show()
    lit = [[x for x, ns in enumerate(row) if ns] for row in leds.chain.lit_ns]
    assert lit == [[], [15], [1]]


@pytest.mark.parametrize("after_us", range(100, 3000, 700))
def test_ctrl_c_with_no_enable_pin_latches_black(leds, after_us):
    leds.run(PANEL.format(wiring="2, 3, 4", invert=True, timer=False))
    leds.tick_ns, leds.on_tick = after_us * 1000, leds.interrupt
    with pytest.raises(ScriptError, match="KeyboardInterrupt"):
        leds.run("while True: panel.refresh()")
    assert leds.chain.source.latched == 0x00FF


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"row_channels": (0, 0)}, ValueError, "row_channels names a channel twice"),
        ({"row_channels": (0, 8)}, ValueError, "0 to 7"),
        ({"row_channels": 4}, TypeError, "list of channels"),
        ({"row_channels": range(8)}, ValueError, "from 1 to 7 channels"),
        ({"row_channels": (0, 1), "columns": (1, 2)}, ValueError, "channel 1 is a row's"),
        ({"row_channels": (0, 1), "rows": (6, 7)}, TypeError, "in place of rows"),
        ({"row_channels": (0, 1), "transport": "pio"}, ValueError, "PIO needs .* enable pin"),
        ({"rows": (6, 7)}, ValueError, "needs the chain's enable pin"),
    ],
)
def test_refusals_leave_the_chain_as_it_was(leds, options, error, words):
    chain = HC595(2, 3, 4)
    with pytest.raises(error, match=words):
        Matrix(chain, **options)
    chain.show()


def test_an_ld1071_is_refused(leds):
    with pytest.raises(ValueError, match="rows need pins of their own"):
        Matrix(LD1071(2, 3, 4, 5), row_channels=(0, 1))
