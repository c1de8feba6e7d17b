"""Our font, and fonts in font_to_py's format."""

import re
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from ledchain import LD1071, WS2818A, Matrix, font
from ledchain._draw.images import Image

LETTERS = [chr(code) for code in range(0xA0, 0x100) if chr(code).isalpha()]
#: Wider and taller than a byte, and with no symmetry.
GLYPH = np.arange(110).reshape(10, 11) ** 2 % 7 < 3


def lit(picture):
    return np.array(picture.save()).reshape(picture.height, picture.width, 3).any(axis=2)


def made_font(hmap=True, reverse=False, **changes):
    order = "big" if hmap != reverse else "little"
    bits = np.packbits(GLYPH if hmap else GLYPH.T, axis=1, bitorder=order).tobytes()
    functions = {"height": lambda: 10, "hmap": lambda: hmap, "reverse": lambda: reverse}
    return SimpleNamespace(**{**functions, "get_ch": lambda _: (bits, 10, 11), **changes})


def test_every_character_has_a_glyph_of_its_own_and_the_rest_are_a_box():
    characters = [*map(chr, range(32, 127)), *LETTERS, "°", "€", "☃"]
    assert len({font.get_ch(each) for each in characters}) == len(characters)
    assert font.get_ch("☃") == font.get_ch("\t") == font.get_ch("\x7f")
    assert font.get_ch("\xa0") == font.get_ch(" ") == (bytes(6), 7, 6)


def test_the_numbers_in_the_fonts_source_are_the_drawings_above_them():
    source = Path(font.__file__).read_text("utf-8")
    bands = re.findall(r'((?:    #.*\n){7})    b"(.*)"', source)
    assert "".join(numbers for _, numbers in bands).encode() == font._COLUMNS
    for drawing, numbers in bands:
        rows = [line[6:].ljust(88) for line in drawing.splitlines()]
        columns = [sum((row[x] == "#") << y for y, row in enumerate(rows)) for x in range(88)]
        glyphs = [bytes(columns[at : at + 10 : 2]).hex() + " " for at in range(0, len(numbers), 11)]
        assert numbers == "".join(glyphs)


def test_text_is_placed_clipped_and_broken_into_lines():
    picture = Image(9, 10)
    picture.text("LT\n-", -1, -2, 1, font=font)
    assert ["".join(".#"[int(on)] for on in row) for row in lit(picture)] == [
        *[".......#."] * 4,
        "####...#.",
        *["........."] * 4,
        "###......",
    ]
    assert [picture.text_width(each, font=font) for each in ("", "é€", "a\nbcd\n")] == [0, 12, 18]


@pytest.mark.parametrize("size", [1, 3])
@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("hmap", [False, True])
def test_a_font_to_py_module_may_have_any_mapping(hmap, reverse, size):
    picture, face = Image(21 * size, 9 * size), made_font(hmap, reverse)
    picture.text("ab", -size, -size, font=face, size=size)
    assert (lit(picture) == np.kron(np.tile(GLYPH, 2)[1:, 1:], np.ones((size, size)))).all()
    assert picture.text_width("ab", font=face, size=size) == 22 * size


def test_a_panel_of_many_bits_takes_its_levels(leds):
    panel = Matrix(LD1071(2, 3, 4, 5), rows=(6, 7), bits=12)
    panel.text("T", 0, 0, 4000, font=font)
    assert panel[:6] + panel[16:20] == [4000] * 5 + [0] + [0, 0, 4000, 0]


def test_the_firmwares_font_takes_a_cell_for_each_byte(leds):
    assert WS2818A(0, 4).grid(2, 2).text_width("5°C") == 32


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"font": "arial"}, TypeError, "font_to_py"),
        ({"font": made_font(height=lambda: 1 << 30)}, ValueError, "height"),
        ({"font": made_font(get_ch=lambda _: (bytes(19), 10, 11))}, ValueError, "damaged"),
        ({"font": made_font(get_ch=lambda _: (bytes(99), 10, 1 << 40))}, ValueError, "damaged"),
        ({"font": made_font(get_ch=lambda _: (bytes(99), 10, -1))}, ValueError, "damaged"),
        ({"font": made_font(get_ch=lambda _: (4096, 10, 11))}, ValueError, "damaged"),
        ({"font": made_font(get_ch=lambda _: b""[0])}, ValueError, "glyph for 'a'"),
        ({"font_name": "absent.bin"}, OSError, "cannot read the font absent.bin"),
        ({"font_name": __file__}, ValueError, "no font file"),
        ({"font": font, "font_name": "a.bin"}, TypeError, "not both"),
        ({"font": font, "size": 0}, ValueError, "size"),
        ({"font": font, "string": 5}, TypeError, "str"),
        ({"font": font, "x": 0.5}, TypeError, "x must be a whole number"),
    ],
)
def test_a_bad_font_or_value_says_why_and_draws_nothing(options, error, words):
    picture = Image(8, 8)
    with pytest.raises(error, match=words):
        picture.text(**{"string": "a", "x": 0, "y": 0, **options})
    assert not lit(picture).any()
