"""Reading BMP files, and blitting colours."""

import io
import struct
import tracemalloc

import numpy as np
import pytest
from PIL import Image as Pillow

from helpers.unix_board import UnixBoard
from ledchain import CS8818, LD1071, SK6812, WS2818A, Matrix, load_image
from ledchain._draw.images import Image

COLOURS = np.random.default_rng(1).integers(0, 256, (3, 11, 4), dtype=np.uint8)


def by_pillow(mode, format="BMP"):
    file = io.BytesIO()
    picture = Pillow.fromarray(COLOURS)
    (picture if mode == "RGBA" else picture.convert("RGB").convert(mode)).save(file, format)
    return file.getvalue()


def bmp(bits, rows, width, header=40, compression=0, after=b"", height=None):
    """`after` follows the first 40 bytes of the header: masks, or a palette."""
    info = struct.pack("<IiiHHI20x", header, width, height or len(rows), 1, bits, compression)
    info = (info + after).ljust(header, b"\0")
    data = b"".join(row + bytes(-len(row) % 4) for row in rows)
    return b"BM" + struct.pack("<I4xI", 14 + len(info + data), 14 + len(info)) + info + data


def masks(*each):
    return struct.pack(f"<{len(each)}I", *each)


PALETTE = bytes([3, 2, 1, 0, 6, 5, 4, 0])
XRGB, ARGB = masks(0xFF000000, 0xFF0000, 0xFF00, 0), masks(0xFF0000, 0xFF00, 0xFF, 0xFF000000)
OS2 = b"BM" + struct.pack("<I4xIIHHHH", 36, 32, 12, 2, 1, 1, 1) + b"\3\2\1\6\5\4\x40\0\0\0"
#: Each is (1, 2, 3) and then (4, 5, 6).
KINDS = {
    "4 bits": bmp(4, [b"\x01"], 2, after=PALETTE),
    "a long header before the palette": bmp(8, [b"\0\1"], 2, 124, after=bytes(84) + PALETTE),
    "bottom up": bmp(24, [b"\6\5\4", b"\3\2\1"], 1),
    "top down": bmp(24, [b"\3\2\1", b"\6\5\4"], 1, height=-2),
    "an unused fourth byte": bmp(32, [b"\3\2\1\0\6\5\4\0"], 2),
    "masks in another order": bmp(32, [b"\7\3\2\1\7\6\5\4"], 2, 56, 3, XRGB),
    "masks after the header": bmp(32, [b"\3\2\1\7\6\5\4\7"], 2, 40, 3, ARGB[:12]),
    "alpha": bmp(32, [b"\3\2\1\xff\x0c\x0a\x08\x80"], 2, 124, 3, ARGB),
    "OS/2": OS2,
}


@pytest.fixture
def load(tmp_path):
    def read(data):
        (tmp_path / "logo.bmp").write_bytes(data)
        return load_image(tmp_path / "logo.bmp")

    return read


@pytest.mark.parametrize("mode", ["1", "L", "P", "RGB", "RGBA"])
def test_what_pillow_saves_is_read(load, mode):
    image, wanted = load(by_pillow(mode)), Pillow.open(io.BytesIO(by_pillow(mode))).convert("RGB")
    if mode == "RGBA":
        wanted = Pillow.new("RGB", (11, 3))
        wanted.paste(Pillow.fromarray(COLOURS), mask=Pillow.fromarray(COLOURS))
    assert (image.width, image.height, image.save()) == (11, 3, wanted.tobytes())
    assert image[10, 1] == wanted.getpixel((10, 1))


@pytest.mark.parametrize("kind", KINDS)
def test_other_programs_kinds_are_read(load, kind):
    assert list(load(KINDS[kind]).save()) == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "not a BMP"),
        (by_pillow("RGB", "PNG"), "not a BMP"),
        (by_pillow("RGB")[:30], "cut short, in its header"),
        (by_pillow("RGB")[:-1], "cannot hold 11 by 3"),
        (bmp(16, [b"\0\0"], 1), "16 bits"),
        (bmp(8, [b"\1\0"], 1, compression=1), "compressed"),
        (bmp(32, [bytes(4)], 1, 56, 3, masks(0x3FF00000, 0xFFC00, 0x3FF, 0)), "8 bits each"),
        (bmp(8, [b"\2"], 1, after=PALETTE), "no colour 2"),
        (bmp(24, [bytes(3)], -1), "claims -1 by 1"),
        (bmp(24, [bytes(3)], 1000, height=1000), "cannot hold 1000 by 1000"),
        (bmp(24, [bytes(3)], 2**31 - 1, height=-(2**31)), "too large"),
        (bmp(1, [bytes(256)] * 1024, 2048, after=PALETTE), "too large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_any_other_file_is_refused_with_the_cure_before_memory_is_taken(tmp_path, data, words):
    (tmp_path / "logo").write_bytes(data)
    tracemalloc.start()
    try:
        with pytest.raises(ValueError) as refusal:
            load_image(tmp_path / "logo")
        assert tracemalloc.get_traced_memory()[1] < 50_000
    finally:
        tracemalloc.stop()
    assert refusal.match(f"logo .*{words}.*ledchain convert")


def test_a_missing_file_is_named():
    with pytest.raises(FileNotFoundError, match=r"cannot read the image absent\.bmp"):
        load_image("absent.bmp")


@pytest.fixture(scope="module")
def interpreter():
    with UnixBoard("rp2040") as board:
        yield board


FUZZ = """
import gc, io, random
from ledchain._draw import images
random.seed(19)
outcomes = set()
for _ in range(3000):
    data = bytearray(random.choice(FILES))
    for _ in range(random.randint(1, 3)):
        data[random.randrange(min(len(data), 74))] = random.choice((0, 1, 128, 255, random.getrandbits(8)))
    data = data[: random.randrange(4 * len(data))]
    images.open = lambda name, mode: io.BytesIO(data)
    try:
        image = images.load_image("x")
        assert image.width * image.height <= 8 * len(data)
        outcomes.add("read")
    except ValueError as error:
        assert "ledchain convert" in str(error)
        outcomes.add(" ".join(str(error).split()[1:3]))
del images.open
print(sorted(outcomes))
"""  # noqa: E501


def test_on_micropython_a_damaged_file_is_read_or_refused(interpreter):
    files = [*KINDS.values(), by_pillow("1"), by_pillow("RGB")]
    outcomes = eval(interpreter.run(f"FILES = {files}" + FUZZ))
    assert {"read", "is not", "is cut", "is too", "is damaged:", "is compressed."} <= set(outcomes)


def sample():
    image = Image(4, 1)
    image.load(bytes([255, 255, 255, 255, 0, 0, 0, 255, 0, 0, 0, 255]))
    return image


@pytest.mark.parametrize("bits", [1, 4, 8, 14])
def test_a_grey_panel_shows_luminance(leds, bits):
    panel, top = Matrix(LD1071(2, 3, 4, 5), rows=(6, 7), bits=bits), 2**bits - 1
    panel.blit(sample(), 0, 1)
    assert panel[0, 1] == top
    wanted = [top * share for share in (0.299, 0.587, 0.114)]
    assert panel[17:20] == pytest.approx(wanted, abs=0.5, rel=0.01)


def test_pictures_blit_onto_each_other_and_themselves(leds):
    grid, white = WS2818A(0, 4).grid(4, 1), SK6812(1, 4, pixel_order="GRBW").grid(4, 1)
    panel = Matrix(CS8818(2, 3, 4, 5), rows=(6, 7), bits=4, columns=2)
    panel.load([15, 5, 0, 0])
    grid.blit(panel, 0, 0)
    grid.blit(grid, 1, 0, key=0)
    assert grid[:] == [(255, 255, 255)] * 2 + [(85, 85, 85), (0, 0, 0)]
    white.fill((1, 2, 3, 4))
    white.blit(grid, -2, 0)
    assert white[:3] == [(85, 85, 85, 0), (0, 0, 0, 0), (1, 2, 3, 4)]
    with pytest.raises(TypeError, match="no palette"):
        grid.blit(white, 0, 0, palette=[0])


SOURCES = {
    "micropython": "import framebuf\n"
    "sprite = framebuf.FrameBuffer(bytearray(16), 3, 2, framebuf.RGB565, 4)\n"
    "for x, word in enumerate((0xF81F, 0xFFFF, 0x8410)): sprite.pixel(x, 1, word)",
    "adafruit": "import adafruit_framebuf as af\n"
    "sprite = af.FrameBuffer(bytearray(12), 3, 2, af.RGB565)\n"
    "for x, rgb in enumerate((0xFF00FF, 0xFFFFFF, 0x808080)): sprite.pixel(x, 1, rgb)",
}
BLIT_565 = """
from ledchain._draw.canvas import Canvas
from ledchain._draw.images import Image
image, levels = Image(5, 2), bytearray([1] * 10)
image.fill(1)
for it in image, Canvas(levels, 5, 2, 8):
    it.blit(sprite, 1, -1, 0xFF00FF)
    it.blit(sprite, 9, 0)
    it.blit(sprite, -3, 0)
print([image[x, 0] for x in range(1, 5)], image[2, 1], list(levels), sprite.pixel(0, 0))
"""
SHOWN = "[(0, 0, 1), (255, 255, 255), (132, 130, 132), (0, 0, 1)] (0, 0, 1) "
SHOWN += "[1, 1, 255, 131, 1, 1, 1, 1, 1, 1] 0\n"


def test_an_rgb565_framebuffer_needs_no_palette(interpreter, leds):
    assert interpreter.run(SOURCES["micropython"] + BLIT_565) == SHOWN
    assert leds.run(SOURCES["micropython"] + BLIT_565) == SHOWN


def test_nor_does_adafruits(blinka):
    assert blinka.run(SOURCES["adafruit"] + BLIT_565) == SHOWN


def test_nor_does_a_bitmap_of_16_bits(circuitpython):
    printed = circuitpython.run(
        "import displayio\nfrom ledchain._draw.images import Image\n"
        "sprite, image = displayio.Bitmap(1, 1, 65535), Image(1, 1)\n"
        "sprite[0, 0] = 0x07E0; image.blit(sprite, 0, 0); print(image[0, 0])"
    )
    assert printed.strip() == "(0, 255, 0)"


def test_above_8_bits_an_rgb565_framebuffer_still_holds_levels(leds):
    panel = (
        "from ledchain import LD1071, Matrix\nit = Matrix(LD1071(2, 3, 4, 5), (6, 7), bits=14)\n"
    )
    sprite = SOURCES["micropython"] + "\nsprite.pixel(0, 0, 9000)\n"
    assert leds.run(panel + sprite + "it.blit(sprite, 0, 0); print(it[0])") == "9000\n"


ON_A_PANEL = """
from ledchain import CS8818, Matrix
panel = Matrix(CS8818(2, 3, 4, 5), (6, 7), columns=3, bits=4)
panel.load([1, 2, 3, 4, 5, 6])
"""


@pytest.mark.parametrize("fixture", ("leds", "circuitpython_leds"))
def test_a_grey_panel_blits_onto_itself(fixture, request):
    board = request.getfixturevalue(fixture)
    assert board.run(ON_A_PANEL + "panel.blit(panel, 1, 0); print(panel[:])") == (
        "[1, 1, 2, 4, 4, 5]\n"
    )


SHORT_PALETTE = """
import framebuf
from ledchain._draw.canvas import Canvas
from ledchain._draw.images import Image
values = bytearray([0, 1, 2, 1, 1, 0])
for sprite in framebuf.FrameBuffer(values, 3, 2, framebuf.GS8), Canvas(values, 3, 2, 8):
    for it in Image(3, 2), Canvas(bytearray(6), 3, 2, 8):
        for x, y in (0, 0), (-2, 0), (0, 1):
            try:
                it.blit(sprite, x, y, palette=[7, 9])
            except IndexError as error:
                print(error, any(it._shape_[0]))
        for x, y in (1, 0), (0, -1), (-3, 0), (0, 9):
            it.blit(sprite, x, y, palette=[7, 9])
        print(list(it._shape_[0][-6:]))
"""


def test_framebuf_is_not_let_past_the_end_of_a_palette(interpreter):
    refused = ["the source has the value 2, past its palette's end False"] * 3
    assert interpreter.run(SHORT_PALETTE).splitlines() == [*refused, "[9, 9, 7, 0, 9, 9]"] * 4
