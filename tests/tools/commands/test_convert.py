"""`ledchain convert`, as a user runs it."""

import os
import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
import zstandard
from click.testing import CliRunner
from PIL import Image

from helpers.shows import fseq, numbered, patched, played
from ledchain_tools.commands import cli

RED, GREEN, BLUE, BLACK, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0), (255, 255, 255)
FRAMES = numbered(10, 12)
ZSTD = {"block": 4, "kind": 1, "pack": zstandard.compress, "spare": 2}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("time.ticks_ms", lambda: 0, raising=False)  # for `played`


def convert(arguments, status=0):
    result = CliRunner().invoke(cli, ["convert", *arguments.split()], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return " ".join(result.output.split())


def picture(*rows):
    return Image.fromarray(np.array(rows, np.uint8))


def rows(name="out.bmp"):
    with Image.open(name) as image:
        return [[tuple(pixel) for pixel in row] for row in np.asarray(image).tolist()]


def animate(name, durations, **options):
    first, *rest = (picture([(50 * at + 50, 0, 0)]) for at in range(len(durations)))
    first.save(name, save_all=True, append_images=rest, duration=durations, **options)


def test_what_it_writes_is_pinned():
    picture([RED, GREEN], [BLUE, WHITE]).save("in.png")
    assert convert("in.png out.bmp") == "Wrote out.bmp: 2x2, 70 bytes"
    assert Path("out.bmp").read_bytes() == bytes.fromhex(
        "424d 46000000 00000000 36000000"
        "28000000 02000000 02000000 0100 1800 00000000 10000000 c40e0000 c40e0000 00000000 00000000"
        "ff0000 ffffff 0000  0000ff 00ff00 0000"
    )
    Path("in.fseq").write_bytes(fseq([b"abc", b"def"], 50, ranges=[(6, 3)]))
    assert "needs offset=6" in convert("in.fseq out.fseq --uncompressed")
    assert Path("out.fseq").read_bytes() == bytes.fromhex(
        "50534551 2800 00 02 2600 03000000 02000000 32 00 00 00 01 00 0000000000000000"
        "060000 030000 0000  616263 646566"
    )
    packed = bytes.fromhex(
        "50534551 2800 00 02 2800 03000000 02000000 32 00 02 01 00 00 0000000000000000"
        "00000000 0e000000  18d3 4b4c4a4e494d0300 081e0256"
    )
    assert convert("in.fseq out.fseq --channels 7-9") == (
        "Wrote out.fseq: 3 channels, 2 frames of 50 ms (0.1 s), 54 bytes"
    )
    assert Path("out.fseq").read_bytes() == packed
    assert played("out.fseq", 3, 50) == [b"abc", b"def"]


@pytest.mark.parametrize(
    ("options", "wanted"),
    [
        ("--size 4x3", [[BLACK] * 4, [RED, GREEN, BLUE, WHITE], [BLACK] * 4]),
        ("--size 6X1 --background 0000ff", [[BLUE, RED, GREEN, BLUE, WHITE, BLUE]]),
        ("--size 2x1 --fit cover", [[GREEN, BLUE]]),
        ("--size 2×2 --fit stretch", [[(128, 128, 0), (128, 128, 255)]] * 2),
        ("--size 8x2", [[RED, RED, GREEN, GREEN, BLUE, BLUE, WHITE, WHITE]] * 2),
        ("--size 1x1", [[(128, 128, 128)]]),
    ],
)
def test_fitting(options, wanted):
    picture([RED, GREEN, BLUE, WHITE]).save("in.png")
    convert(f"in.png out.bmp {options}")
    assert rows() == wanted


def test_what_is_transparent_takes_the_background():
    picture([(255, 0, 0, 255), (0, 255, 0, 0), (0, 0, 200, 128)]).save("in.png")
    convert("in.png out.bmp")
    assert rows() == [[RED, BLACK, (0, 0, 100)]]
    picture([(0, 0, 0, 255), (9, 9, 9, 0)]).save("in.gif")
    assert "try --background white" in convert("in.gif out.bmp")
    convert("in.gif out.bmp --background white")
    assert rows() == [[BLACK, WHITE]]


@pytest.mark.parametrize("name", ("in.png", "in.tiff", "in.webp"))
def test_a_photo_is_turned_upright(name):
    exif = Image.Exif()
    exif[0x0112] = 6  # to be turned clockwise
    picture([RED, GREEN]).save(name, exif=exif, lossless=True)
    convert(f"{name} out.bmp")
    assert rows() == [[RED], [GREEN]]


@pytest.mark.parametrize(
    ("name", "image"),
    [
        ("in.png", Image.fromarray(np.array([[0, 0x8080, 0xFFFF]], np.uint16))),
        ("in.tiff", Image.fromarray(np.array([[0, 0.502, 1]], np.float32))),
        ("in.tiff", picture([0, 128, 255]).convert("CMYK")),
        ("in.png", picture([0, 128, 255]).convert("LA")),
    ],
)
def test_other_depths_keep_their_greys(name, image):
    image.save(name)
    convert(f"{name} out.bmp")
    assert rows() == [[BLACK, (128, 128, 128), WHITE]]


@pytest.mark.parametrize(
    ("name", "durations", "step", "order"),
    [
        ("in.gif", [100, 200, 50], 50, "1122223"),
        ("in.gif", [0, 10, 200], 100, "1233"),
        ("in.gif", [1000, 500], 250, "111122"),
        ("in.gif", [70, 100, 130], 25, "111222233333"),
        ("in.webp", [33, 34, 33], 33, "123"),
        ("in.png", [40, 80], 40, "122"),
    ],
)
def test_an_animation_keeps_its_timing(name, durations, step, order):
    animate(name, durations, lossless=True)
    assert f"{len(order)} frames of {step} ms" in convert(f"{name} out.fseq --size 2x2")
    assert played("out.fseq", 12, step) == [bytes((50 * int(at), 0, 0)) * 4 for at in order]


def test_pictures_that_are_no_frames_are_left_out():
    animate("in.png", [40, 40, 40], default_image=True)
    convert("in.png out.fseq")
    assert played("out.fseq", 1, 40) == [bytes([100]), bytes([150])]
    assert "the first of 2 frames" in convert("in.png out.bmp")
    animate("in.mpo", [0, 0])
    assert "1 frames of 100 ms" in convert("in.mpo out.fseq")


@pytest.mark.parametrize(
    "form", ({"version": 1}, {}, {"block": 3}, ZSTD), ids=("1", "2", "zlib", "zstd")
)
@pytest.mark.parametrize("option", ("", "--uncompressed"))
def test_any_show_is_cut_to_its_channels(form, option):
    Path("in.fseq").write_bytes(fseq(FRAMES, 40, **form))
    convert(f"in.fseq all.fseq {option}")
    assert played("all.fseq", 12, 40) == FRAMES
    convert(f"in.fseq cut.fseq --channels 10-12,2,4-5 {option}")
    assert played("cut.fseq", 6, 40) == [each[9:] + each[1:2] + each[3:5] for each in FRAMES]


def test_the_gaps_of_a_sparse_show_are_dark():
    Path("in.fseq").write_bytes(fseq([b"wxyzab"], ranges=[(6, 4), (2, 2)], **ZSTD))
    convert("in.fseq all.fseq")
    assert played("all.fseq", 10, 25) == [b"\0\0ab\0\0wxyz"]
    convert("in.fseq cut.fseq --channels 4-7")
    assert played("cut.fseq", 4, 25) == [b"b\0\0w"]


@pytest.mark.parametrize(("channels", "count", "blocks"), [(4000, 5, 3), (9000, 4100, 2050)])
def test_blocks_and_windows_suit_a_pico(channels, count, blocks):
    Path("in.fseq").write_bytes(fseq([bytes(channels)] * count, **{**ZSTD, "block": 500}))
    convert("in.fseq out.fseq")
    data = Path("out.fseq").read_bytes()
    start, minor = struct.unpack_from("<HB", data, 4)
    assert (data[20] >> 4 << 8 | data[21], minor) == (blocks, blocks > 255)
    assert zlib.decompressobj(11).decompress(data[start:]) == bytes(2 * channels)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("in.png out.gif", "must end in .bmp"),
        ("in.png out.bmp --size 32", "like 32x8"),
        ("in.png out.bmp --size 0x8", "from 1 to 4096"),
        ("in.png out.bmp --background sky", "like white or ff8000"),
        ("in.png out.fseq --size 4096x4096", "too many for any board: use --size"),
        ("in.png out.fseq --channels 1-3", "--channels is for FSEQ shows"),
        ("in.png nowhere/out.bmp", "cannot write nowhere/out.bmp"),
        ("in.fseq out.bmp", "can only become another .fseq"),
        ("in.fseq out.fseq --size 2x2", "--size is for pictures"),
        ("in.fseq out.fseq --channels 0-5", "counting from 1"),
        ("in.fseq out.fseq --channels 5-2", "like 1-900"),
        ("in.fseq out.fseq --channels 1-5,5-6", "some channels twice"),
        ("in.fseq out.fseq --channels 1-13", "has channels 1-12, not 1-13"),
        ("in.fseq in.fseq", "is the file to be read"),
        ("in.fseq link.fseq", "is the file to be read"),
        ("text.png out.bmp", "no picture that Pillow reads"),
        ("short.png out.bmp", "cannot read the picture in short.png"),
        ("short.png out.fseq", "cannot read the picture in short.png"),
        ("short.fseq out.fseq", "is cut short"),
        ("huge.fseq out.fseq", "4,294,967,295 channels are too many"),
        ("long.fseq out.fseq", "holds more than its 1 frames"),
        ("noise.fseq out.fseq", "does not inflate"),
    ],
)
def test_a_refusal_names_the_cause_and_changes_no_file(arguments, message):
    picture([RED, GREEN]).save("in.png")
    show = fseq(FRAMES, **ZSTD)
    files = {
        "in.fseq": show,
        "short.fseq": show[:-1],
        "huge.fseq": patched(show, 10, "<I", 0xFFFFFFFF),
        "long.fseq": patched(show, 14, "<I", 9),
        "noise.fseq": fseq(FRAMES, **{**ZSTD, "pack": bytes}),
        "text.png": b"hello",
        "short.png": Path("in.png").read_bytes()[:45],
        "out.fseq": b"older",
        "out.bmp": b"older",
    }
    for name, data in files.items():
        Path(name).write_bytes(data)
    os.symlink("in.fseq", "link.fseq")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert message in convert(arguments, 2)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
