"""A Player: what it reads, how it keeps time, and what it refuses."""

import asyncio
import gc
import gzip
import sys
import zlib
from itertools import pairwise

import numpy as np
import pytest

from helpers import ROOT
from helpers.packets import Screen, ddp
from helpers.shows import Channels, fseq, numbered, patched, played
from helpers.unix_board import MICROPYTHON
from ledchain import Player
from ledchain_tools.doubles.circuitpython import zlib as circuitpython_zlib
from ledchain_tools.doubles.micropython import deflate

FRAMES = numbered(10, 12)
PLAIN, PACKED = fseq(FRAMES), fseq(FRAMES, block=4)
SPARSE = (20, 6), (3, 2), (7, 4)
DARK = bytes(12)


@pytest.fixture
def saved(tmp_path):
    def save(data, name="show.fseq"):
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return save


@pytest.fixture(params=("cpython", "micropython", "circuitpython"))
def inflater(request, monkeypatch):
    monkeypatch.setitem(sys.modules, "deflate", deflate if request.param == "micropython" else None)
    if request.param == "circuitpython":
        monkeypatch.setitem(sys.modules, "zlib", circuitpython_zlib)
        monkeypatch.setattr(gc, "mem_free", lambda: 100_000, raising=False)
        monkeypatch.setattr(gc, "collect", int)
    return request.param


def poll_at(times, player, clock):
    """Polls at these milliseconds from now, and returns those at which a frame was shown."""
    start, shown = clock.ms, []
    for ms in times:
        clock.ms = start + ms
        shown += [ms] * player.poll()
    return shown


@pytest.mark.usefixtures("clock", "inflater")
@pytest.mark.parametrize(
    "data",
    [
        fseq(FRAMES, version=1),
        b"F" + fseq(FRAMES, version=1)[1:],
        PLAIN + b"extended headers",
        PACKED,
        fseq(FRAMES, block=1, spare=300) + b"extended headers",
        fseq(FRAMES, block=99, pack=gzip.compress),
    ],
    ids=("1", "old magic", "2", "zlib", "many blocks", "gzip"),
)
def test_each_form_gives_its_frames(data, saved):
    assert played(saved(data), 12, 25) == FRAMES
    assert played(saved(data), 4, 25, offset=3) == [frame[3:7] for frame in FRAMES]
    assert played(saved(data), 4, 25, offset=10) == [frame[10:] + b"\0\0" for frame in FRAMES]


@pytest.mark.usefixtures("clock", "inflater")
def test_blocks_both_smaller_and_larger_than_a_frame_play(saved):
    frames = [bytes(range(count)).ljust(90, b"x") for count in (40, 3, 90, 60, 0)]
    assert played(saved(fseq(frames, block=1)), 90, 25) == frames


@pytest.mark.usefixtures("clock")
@pytest.mark.parametrize("block", (0, 3))
def test_sparse_ranges_go_to_their_channels(block, saved):
    path = saved(fseq([b"ABCDEFabwxyz"] * 4, ranges=SPARSE, block=block))
    assert played(path, 19, 25, offset=4) == [b"b\0\0wxyz" + bytes(9) + b"ABC"] * 4
    with pytest.raises(ValueError, match=r"channels 21-26,4-5,8-11, and with offset=0 .* are 1-3"):
        Player(Screen(1), path)


@pytest.mark.parametrize("data", (PLAIN, PACKED), ids=("plain", "zlib"))
def test_it_shows_each_frame_on_time_and_ends_dark(data, saved, clock):
    player = Player(screen := Screen(4), saved(data))
    clock.ms += 10  # its time starts with the first poll
    assert poll_at(range(250), player, clock) == list(range(0, 250, 25))
    assert (player.playing, player.position, player.length) == (True, 0.249, 0.25)
    assert not poll_at((1, 2, 500), player, clock)
    assert screen.shown == [*FRAMES, DARK]
    assert (player.playing, player.position, player.frames, player.skipped) == (False, 0.25, 10, 0)


@pytest.mark.parametrize("data", (PLAIN, PACKED), ids=("plain", "zlib"))
def test_it_skips_frames_to_keep_time(data, saved, clock):
    player = Player(screen := Screen(4), saved(data))
    poll_at((0, 1, 60, 74, 175, 900), player, clock)
    assert screen.shown == [FRAMES[0], FRAMES[2], FRAMES[7], DARK]
    assert (player.frames, player.skipped) == (3, 7)


def test_a_driver_that_is_slow_to_start_costs_no_frames(saved, clock):
    class Slow(Screen):
        def show(self):
            clock.ms += 0 if self.shown else 64
            super().show()

    player = Player(Slow(4), saved(PACKED))
    player.poll()
    assert poll_at(range(60), player, clock) == [25, 50]
    assert player.skipped == 0


def test_a_loop_does_not_drift_over_weeks_and_the_clocks_wraps(saved, clock):
    player = Player(screen := Screen(4), saved(fseq(FRAMES, 33, block=4)), loop=True)
    times = range(0, 1 << 31, 3_600_007)
    poll_at(times, player, clock)
    assert screen.shown == [FRAMES[ms // 33 % 10] for ms in times]
    assert player.position == times[-1] % 330 / 1000
    assert player.frames + player.skipped == times[-1] // 33 + 1


@pytest.mark.usefixtures("inflater")
def test_seeking_goes_either_way_and_starts_it_again(saved, clock):
    player = Player(screen := Screen(4), saved(PACKED))
    for seconds in (0.16, 0.11, 0.01, 0.25, 0.23):
        player.seek(seconds)
        assert player.position == seconds
        player.poll()
    assert poll_at((19, 20), player, clock) == []
    assert screen.shown == [FRAMES[6], FRAMES[4], FRAMES[0], DARK, FRAMES[9], DARK]
    assert player.skipped == 0
    with pytest.raises(ValueError, match=r"seconds must be a number from 0 to 0\.25"):
        player.seek(0.3)


def test_drivers_share_the_channels_and_all_end_dark(saved, leds):
    path = saved(fseq([b"abcRGBW\xff\0\xff"]))
    leds.run(
        "import ledchain as lc\n"
        "row = [lc.WS2818A(0, 1), lc.SK6812(1, 1), lc.HC595(2, 3, 4)]\n"
        f"player = lc.Player(row, {str(path)!r}, bpp=[3, 4, 1], loop=True)\nplayer.poll()"
    )
    strip, white, relays = leds.chains
    assert (strip.pixels, white.pixels) == ([(*b"abc",)], [(*b"RGBW",)])
    assert relays.outputs == [1, 0, 1, 0, 0, 0, 0, 0]
    leds.run("row[0].deinit(); player.deinit()")
    leds.settle()
    assert (white.pixels, relays.outputs) == ([(0, 0, 0, 0)], [0] * 8)


@pytest.mark.parametrize("source", ("Player", "Receiver"))
@pytest.mark.parametrize(
    ("driver", "size"),
    [
        ("HUB75(8, 4, rgb=range(6), address=[6], clock=7, latch=8, enable=9, bits=2)", 96),
        ("HUB12(32, 16, data=2, clock=3, latch=4, enable=5, address=(6, 7), bits=1)", 512),
        ("Matrix(lc.LD1018(2, 3, 4, 5), [6, 7], bits=2).pixels()", 30),
    ],
    ids=("HUB75", "HUB12", "Matrix.pixels"),
)
def test_displays_light_as_if_loaded_and_end_dark(source, driver, size, saved, leds):
    slots = bytes(255 * (at * at % 7 < 2) for at in range(size))
    opening = {
        "Player": f"it = lc.Player(panel, {str(saved(fseq([slots])))!r})\nit.poll()",
        "Receiver": f"it = lc.Receiver(panel)\nit.feed({ddp(slots)!r})",
    }
    leds.run(f"import ledchain as lc\npanel = lc.{driver}\n{opening[source]}")
    lit = np.array(leds.chain.levels)
    leds.run("it.deinit()")
    assert np.count_nonzero(lit) == slots.count(255) and not np.any(leds.chain.levels)
    leds.run(f"panel.load({bytes(map(bool, slots)) if size == 512 else slots!r}); panel.show()")
    assert np.array_equal(leds.chain.levels, lit)


def test_an_inverted_chain_ends_off(saved, leds):
    path = str(saved(fseq([b"\xff\0\x80"])))
    leds.run(f"import ledchain as lc\nit = lc.Player(lc.HC595(2, 3, 4, invert=True), {path!r})")
    leds.run("it.run()")
    assert [frame.data for frame in leds.chain.frames[-2:]] == [b"\xfa", b"\xff"]


@pytest.mark.parametrize("fixture", ("leds", "circuitpython_leds"))
def test_run_takes_the_shows_time_and_can_be_called_again(fixture, saved, request):
    board = request.getfixturevalue(fixture)
    board.run(f"import ledchain as lc\nit = lc.Player(lc.WS2818A(0, 4), {str(saved(PACKED))!r})")
    board.run("it.run(); it.run()")
    frames = board.chain.frames
    assert len(frames) == 22 and board.chain.pixels == [(0, 0, 0)] * 4
    gaps = [(after.time_ns - before.time_ns) / 1e6 for before, after in pairwise(frames[:11])]
    assert gaps == pytest.approx([25] * 10, abs=1.5)


def test_serve_lets_other_tasks_run_and_ends_dark_when_cancelled(saved):
    async def main():
        task = asyncio.create_task(player.serve())
        while player.frames < 3:
            await asyncio.sleep(0)
        task.cancel()

    player = Player(screen := Screen(4), saved(fseq(FRAMES, 2)), loop=True)
    asyncio.run(main())
    assert (len(screen.shown), screen.shown[-1], player.playing) == (4, DARK, False)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is no FSEQ file: `ledchain convert` makes one"),
        (b"GIF89a" + bytes(40), "is no FSEQ file"),
        (PLAIN[:20], "is cut short: it has 20 bytes, and needs 28"),
        (PLAIN[:-1], "is cut short: it has 164 bytes, and needs 165"),
        (PACKED[:-1], "is cut short"),
        (PACKED[:40], "is cut short"),
        (patched(PLAIN, 7, "B", 3), "is FSEQ version 3"),
        (patched(PLAIN, 4, "<H", 31), "header makes no sense"),
        (patched(PLAIN, 20, "B", 3), "header makes no sense"),
        (patched(PLAIN, 10, "<I", 0xFFFFFFFF), "is cut short"),
        (patched(PLAIN, 14, "<I", 0), "12 channels and 0 frames"),
        (patched(PLAIN, 18, "B", 0), "10 frames of 0 ms"),
        (patched(PLAIN, 20, "B", 2), "lists no blocks"),
        (patched(PACKED, 32, "<I", 1), "blocks are out of order"),
        (patched(PACKED, 48, "<I", 4), "blocks are out of order"),
        (patched(PACKED, 48, "<I", 10), "blocks are out of order"),
        (patched(PACKED, 36, "<I", 0xFFFFFFFF), "is cut short"),
        (fseq(FRAMES, ranges=SPARSE[1:]), "ranges do not add up to its 12 channels"),
        (fseq(FRAMES, block=4, kind=1), "zstd.*run `ledchain convert .*show.fseq new.fseq`"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_header_is_refused_and_the_leds_go_dark(data, message, saved):
    with pytest.raises(ValueError, match=f"show.fseq .*{message}"):
        Player(screen := Screen(4), saved(data))
    assert screen.shown == [DARK]


@pytest.mark.usefixtures("inflater")
@pytest.mark.parametrize(
    ("pack", "message"),
    [
        (lambda data: zlib.compress(data + b"x"), "at frame 4 holds more than its 4 frames"),
        (lambda data: zlib.compress(data + bytes(1 << 20)), "holds more than|needs more RAM"),
        (lambda data: zlib.compress(data[:-1]), "at frame 4 ends too soon"),
        (lambda data: zlib.compress(data)[:-4] + b"sums", "at frame 4 does not inflate"),
        (lambda data: b"noise", "at frame 4 does not inflate"),
    ],
    ids=("long", "bomb", "short", "checksum", "noise"),
)
def test_a_bad_block_stops_the_show_dark(pack, message, saved, clock):
    data = fseq(FRAMES, block=4, pack=lambda data: (pack if data[0] == 5 else zlib.compress)(data))
    player = Player(screen := Screen(4), saved(data))
    with pytest.raises(ValueError, match=message):
        poll_at(range(0, 250, 5), player, clock)
    assert screen.shown[:4] == FRAMES[:4] and FRAMES[7] not in screen.shown
    assert (screen.shown[-1], player.playing) == (DARK, False)


def test_a_file_that_shrinks_or_is_missing_is_named(saved, clock):
    path = saved(fseq(numbered(3, 70_000)))
    player = Player(screen := Channels(12), path)
    player.poll()
    path.write_bytes(b"")
    with pytest.raises(ValueError, match="frame 2 has gone"):
        poll_at([50], player, clock)
    assert screen.shown == [FRAMES[0], DARK]
    with pytest.raises(FileNotFoundError, match=r"cannot open nowhere\.fseq"):
        Player(screen, "nowhere.fseq")


@pytest.mark.parametrize("inflater", ["circuitpython"], indirect=True)
def test_a_board_that_cannot_inflate_it_names_the_cure(inflater, saved, monkeypatch):
    with pytest.raises(ValueError, match=r"blocks of 60000 bytes.*`ledchain convert"):
        Player(Screen(4), saved(fseq([bytes(30_000)] * 2, block=2)))
    monkeypatch.setitem(sys.modules, "zlib", None)
    with pytest.raises(ValueError, match=r"cannot inflate.*new\.fseq --uncompressed`"):
        Player(Screen(4), saved(PACKED))


@pytest.mark.parametrize("interpreter", (sys.executable, MICROPYTHON), ids=("cpython", "unix"))
def test_no_damage_raises_anything_else_or_leaves_light(interpreter, script, saved):
    sparse = {"ranges": SPARSE, "block": 3, "spare": 2}
    forms = fseq(FRAMES, version=1), fseq(FRAMES, ranges=SPARSE), PACKED, fseq(FRAMES, **sparse)
    paths = [saved(data, str(at)) for at, data in enumerate(forms)]
    lines = script(interpreter, ROOT / "tests/helpers/show_fuzz.py", "400", "1", *paths)
    outcomes = [[int(count) > 0 for count in line.split()[-3:]] for line in lines.splitlines()]
    assert outcomes == [[True, True, False]] * 2 + [[True, True, True]] * 2
