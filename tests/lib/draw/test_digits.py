"""Seven-segment digits, as their segments' light shows them."""

import pytest

from ledchain import HC595, LD1018, LD1071, WS2818A, Digits, Matrix

SHAPES = {
    "0": "abcdef",
    "1": "bc",
    "2": "abdeg",
    "3": "abcdg",
    "4": "bcfg",
    "5": "acdfg",
    "6": "acdefg",
    "7": "abc",
    "8": "abcdefg",
    "9": "abcdfg",
    "A": "abcefg",
    "B": "cdefg",
    "C": "adef",
    "c": "deg",
    "d": "bcdeg",
    "E": "adefg",
    "F": "aefg",
    "H": "bcefg",
    "L": "def",
    "n": "ceg",
    "o": "cdeg",
    "P": "abefg",
    "r": "eg",
    "t": "defg",
    "U": "bcdef",
    "y": "bcdfg",
    "-": "g",
    "°": "abfg",
    "?": "abeg",
    " ": "",
}


def lit(levels, segments="abcdefg."):
    """Each digit's lit segments."""
    digits = [levels[at : at + 8] for at in range(0, len(levels), 8)]
    return ["".join(sorted(s for s, on in zip(segments, d, strict=False) if on)) for d in digits]


def spelt(*digits):
    return ["".join(sorted(SHAPES[digit[0]] + digit[1:])) for digit in digits]


def test_each_character(leds):
    digits = Digits(HC595(2, 3, 4, chips=len(SHAPES)), len(SHAPES))
    digits.print("".join(SHAPES))
    digits.show()
    assert lit(leds.chain.outputs) == spelt(*SHAPES)


@pytest.mark.parametrize(
    ("value", "wanted"),
    [
        ("12.34", ("1", "2.", "3", "4")),
        ("12:34", ("1", "2.", "3", "4")),
        ("-5°C", "-5°C"),
        ("Err", " Err"),
        ("", "    "),
        (".5..", (" ", " .", "5.", " .")),
        (-42, " -42"),
        (9999, "9999"),
        (2.5, (" ", " ", "2.", "5")),
        (3.14159, ("3.", "1", "4", "2")),
        (-99.96, "-100"),
        (9.9996, ("1", "0.", "0", "0")),
        (-1e-9, ("0.", "0", "0", "0")),
    ],
)
def test_print_is_right_aligned_and_replaces_all(leds, value, wanted):
    digits = Digits(LD1018(2, 3, 4, chips=2), 4)
    digits.fill("8.")
    digits.print(value)
    assert not any(leds.chain.outputs)
    digits.show()
    assert lit(leds.chain.outputs) == spelt(*wanted)


def test_wiring_order_reversed_digits_and_other_channels(leds):
    chain = HC595(2, 3, 4, chips=3, invert=True, auto_write=True)
    chain[0] = chain[23] = 1
    digits = Digits(chain, 2, "-gfedcba", reverse=True)
    digits.print(74)
    digits.show()
    assert lit(leds.chain.outputs, "-gfedcba") == ["-bcfg", "abc", "a"]
    assert len(leds.chain.frames) == 4


def test_on_an_ld1071_brightness_is_the_level(leds):
    with Digits(LD1071(2, 3, 4, 5), 2, auto_write=True) as digits:
        digits.print(17)
        assert leds.chain.levels[:4] == [0, 16383, 16383, 0]
        digits.brightness = 0.25
        assert lit(leds.chain.levels) == spelt(*"17")
        assert set(leds.chain.levels) == {0, 4096}
    assert not any(leds.chain.levels)


def test_on_a_matrix_each_has_a_row(leds):
    panel = Matrix(LD1018(2, 3, 4, 5), rows=range(6, 10), bits=2, columns=range(15, 6, -1))
    digits = Digits(panel, 4, "abcdefg.:")
    digits.print("1:2.34")
    digits.show()
    digits.brightness = 0.5
    rows = [row[15:6:-1] for row in leds.chain.levels]
    assert [lit(row[:8])[0] for row in rows] == spelt("1", "2.", "3", "4")
    assert [row[8] for row in rows] == [3, 0, 0, 0]
    assert (panel.brightness, digits.refresh_rate) == (0.5, panel.refresh_rate)


def test_items_are_segments(leds):
    digits = Digits(HC595(2, 3, 4, chips=3), 3)
    digits.load(b"\x01\x02\x80")
    digits[-2] = "7."
    assert (len(digits), list(digits), digits.transport) == (3, [1, 0x87, 0x80], "pio")
    digits.write()
    digits.wait()
    assert lit(leds.chain.outputs) == ["a", ".abc", "."]
    digits.deinit()
    with pytest.raises(ValueError, match="released"):
        digits.show()


def test_the_emulator_is_told_where_each_segment_is(leds, monkeypatch):
    panel = Matrix(LD1018(2, 3, 4, 5), rows=(6, 7), columns=range(8, 16))
    told = []
    monkeypatch.setattr("ledchain._core.device.watch", lambda facts, pins: told.append(facts))
    Digits(panel, 2, ":gfedcba", reverse=True)
    wanted = [*range(31, 24, -1), -1, 24, *range(15, 8, -1), -1, 8]
    assert told == [{"picture": "digits", "leds": wanted}]


@pytest.mark.parametrize(
    ("code", "error", "words"),
    [
        ("digits.print(123)", ValueError, "'123' needs 3 digits, and there are 2"),
        ("digits.print(99.6)", ValueError, "'100' needs 3 digits"),
        ("digits.print(1e30)", ValueError, "needs 31 digits"),
        ("digits.print(float('nan'))", ValueError, "cannot show nan"),
        ("digits.print('1W')", ValueError, "cannot show 'W'; they can show 0123"),
        ("digits.print('ß')", ValueError, "cannot show"),
        ("digits.print(None)", TypeError, "a number or text"),
        ("digits[0] = '12'", ValueError, "one character"),
        ("digits[2] = 0", IndexError, "0 to 1"),
        ("digits.fill(512)", ValueError, "0 to 511"),
        ("digits.brightness = 0.5", ValueError, "enable pin"),
        ("Digits(chain, 2, 'abcdefg:').print(1.5)", ValueError, "needs a '.' in segments"),
        ("Digits(chain, 3)", ValueError, "room for 2 digits of 8 LEDs, not 3"),
        ("Digits(chain, 0)", ValueError, "1 or more"),
        ("Digits(chain, 1, 'abcdeff.')", ValueError, "a to g once each"),
        ("Digits(chain, 1, 'abcdefg.:')", ValueError, "9 places, but a digit has 8"),
        ("Digits(chain, 1, 8)", TypeError, "segments is text"),
        ("Digits(WS2818A(9, 8), 1)", TypeError, "a shift chain, an LD1071 or a Matrix"),
    ],
)
def test_a_bad_value_is_explained_and_changes_nothing(leds, code, error, words):
    chain = LD1018(2, 3, 4)
    digits = Digits(chain, 2)
    digits.print(42)
    with pytest.raises(error, match=words):
        exec(code, {"chain": chain, "digits": digits, "Digits": Digits, "WS2818A": WS2818A})
    digits.show()
    assert lit(leds.chains[0].outputs) == spelt(*"42")


def check_printing(board):
    board.run("from ledchain import HC595, Digits; digits = Digits(HC595(2, 3, 4, chips=4), 4)")
    for value, wanted in (("'-5°c'", "-5°c"), ("12.3456", ("1", "2.", "3", "5"))):
        board.run(f"digits.print({value}); digits.show()")
        assert lit(board.chain.outputs) == spelt(*wanted)


def test_on_micropython(unix):
    check_printing(unix("rp2040"))


def test_on_circuitpython(circuitpython):
    check_printing(circuitpython)
