"""Matrix.pixels()."""

import pytest

from helpers.packets import ddp
from ledchain import CS8818, LD1018, LD1071, Matrix, Receiver


def test_three_channels_make_a_column_and_the_rest_stay_as_set(leds):
    panel = Matrix(CS8818(2, 3, 4, 5), rows=(6, 7))
    panel[7, 1] = 99
    colour = panel.pixels()
    assert (colour.width, colour.height, len(colour), colour.bpp) == (2, 2, 4, 3)
    colour.hline(0, 0, 2, (10, 20, 30))
    colour[1, 1] = 0xFF0180
    colour.show()
    assert leds.chain.levels == [[10, 20, 30, 10, 20, 30, 0, 0], [0, 0, 0, 255, 1, 128, 0, 99]]
    assert colour[-1] == (255, 1, 128)


def test_given_channels_are_the_chains_and_the_picture_turns_with_the_matrix(leds):
    panel = Matrix(LD1018(2, 3, 4, 5), rows=(6, 7, 8), columns=range(15, 7, -1), rotation=90)
    colour = panel.pixels([(8, 10, 12), (9, 11, 13)], auto_write=True)
    assert (colour.width, colour.height) == (3, 2)
    panel[0, 0] = 7
    colour[0, 0] = (1, 2, 3)
    # Both have their first pixel in one row of LEDs, and at the same end of their columns.
    (row,) = [row for row in leds.chain.levels if any(row)]
    assert row[8:] in ([1, 0, 2, 0, 3, 0, 0, 7], [0, 1, 0, 2, 0, 3, 0, 0])
    (driver,) = leds.chains
    told = leds.bench.pictures.of(driver)
    flat = [level for row in leds.chain.levels for level in row]
    assert [flat[led] for led in told.rgb[:6]] == [1, 2, 3, 0, 0, 0]
    assert [tuple(grid)[:2] for grid in told.grids] == [(3, 2)]


@pytest.mark.parametrize(("bits", "wanted"), [(2, [3, 2, 0]), (12, [4095, 2056, 16])])
def test_colours_are_scaled_to_the_bits(leds, bits, wanted):
    colour = Matrix(LD1071(2, 3, 4, 5), rows=(6, 7), bits=bits).pixels()
    colour.fill((255, 128, 1))
    colour.show()
    assert leds.chain.levels[1][:3] == wanted


def test_a_receiver_feeds_it_and_keeps_it_refreshed(leds):
    chain = CS8818(2, 3, 4, 5, transport="bitbang")
    with Matrix(chain, rows=(6, 7), bits=2, timer=False).pixels(brightness=0.9) as colour:
        receiver = Receiver(colour, "ddp")
        receiver.feed(ddp(bytes([255, 170, 85] + [0] * 8 + [255])))
        for _ in range(4):
            colour.refresh()
        assert leds.chain.levels == [[3, 2, 1, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 3, 0, 0]]
        assert (colour.brightness, colour.transport) == (0.9, "bitbang")
        assert colour.refresh_rate > 90
    with pytest.raises(ValueError, match="released"):
        colour.show()


@pytest.mark.parametrize(
    ("columns", "options", "error", "words"),
    [
        (2, {}, ValueError, "needs three channels, and there are 2"),
        (4, {"channels": [(0, 1, 5)]}, ValueError, "channel 5 is not among the Matrix's columns"),
        (4, {"channels": [(0, 1, 1)]}, ValueError, "twice"),
        (4, {"channels": [0, 1, 2]}, TypeError, "red, green, blue"),
        (4, {"brightness": 2}, ValueError, "0 to 1"),
    ],
)
def test_refusals(leds, columns, options, error, words):
    with pytest.raises(error, match=words):
        Matrix(CS8818(2, 3, 4, 5), rows=(6, 7), columns=columns).pixels(**options)


def check_drawing(board):
    board.run("""
from ledchain import CS8818, Matrix
colour = Matrix(CS8818(2, 3, 4, 5), rows=(6, 7)).pixels()
colour.line(0, 0, 1, 1, 0xFF8001)
colour.show()
""")
    assert board.chain.levels == [[255, 128, 1, 0, 0, 0, 0, 0], [0, 0, 0, 255, 128, 1, 0, 0]]


def test_on_micropython(unix):
    check_drawing(unix("rp2040"))


def test_on_circuitpython(circuitpython):
    check_drawing(circuitpython)
