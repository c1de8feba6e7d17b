"""The panel model, on waveforms that no driver made."""

import pytest

from helpers.scanners import CHAIN, Scanner, Watching, packed
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.models.base import glow
from ledchain_tools.models.panel import Panel
from ledchain_tools.models.shift import ShiftChain

WIRINGS = [{}, {"row_level": 1}, {"decoder": True}, {"decoder": True, "rows": 5}, {"rows": 2}]
DARK, FULL = glow(0), glow(1)


class Rig(Watching, Scanner):
    """Starts as the drivers do: a chain is cleared and enabled, then a panel takes its pins."""

    def __init__(self, **options):
        self.bench = Bench()
        super().__init__(self.bench.edge, **options)
        self.bench.hear(0, self.chain_facts)
        self.shift(0)
        self.latch()
        self.put("enable", 0, 1e6)
        self.bench.hear(self.now, self.facts)
        self.now += 5e6
        self.put("enable", 1, 100)
        self.panel = self.bench.models[-1]


@pytest.mark.parametrize("wiring", WIRINGS)
def test_a_good_scan_gives_levels_times_and_figures(wiring):
    rig = Rig(**wiring)
    image = rig.ramp()
    rig.scan(image, 4)
    began = rig.now
    rig.scan(image)
    period, panel = rig.now - began, rig.wait()
    assert panel.levels == image
    assert panel.lit_ns == [[level * 2000 for level in row] for row in image]
    assert panel.row_ns == [14000] * rig.rows
    assert panel.picture() == [[glow(round(level / 7, 6)) for level in row] for row in image]
    figures = {"refresh_hz": 1e9 / period, "duty": rig.rows * 14000 / period}
    assert panel.figures() == pytest.approx(figures)
    assert not rig.broken


@pytest.mark.parametrize("wiring", WIRINGS)
@pytest.mark.parametrize("cut", [0, 1, -1])
def test_start_swap_stop_and_restart_are_no_fault_and_no_torn_frame(wiring, cut):
    rig = Rig(**wiring)
    images = [rig.ramp(), rig.flat(0), rig.flat(7)]
    for image in images:
        rig.scan(image, 4)
        rig.scan(image[: cut % rig.rows])
        rig.row(cut % rig.rows, image[cut], order=lambda bits: range(bits - 1))
        rig.plane(image[cut], 2)
        rig.light(3000)  # stopped in mid-plane
        assert rig.wait(30e6).picture() == [[DARK] * 16] * rig.rows
    assert [frame.data for frame in rig.panel.frames] == [packed(image) for image in images]
    assert not rig.broken


def test_one_refresh_alone_is_whole():
    rig = Rig()
    rig.scan(rig.ramp())
    assert rig.wait(1e5).levels == rig.ramp()


def test_a_swap_in_mid_refresh_shows_as_a_torn_frame():
    rig = Rig()
    old, new = rig.flat(1), rig.flat(6)
    for image in (old, old[:2] + new[2:], new):
        rig.scan(image)
    assert [frame.data for frame in rig.wait(1e5).frames][1] == packed(old[:2] + new[2:])


def test_black_rows_may_be_skipped():
    rig = Rig()
    for _ in range(6):
        rig.row(1, [7] * 16)
        rig.row(3, [7] * 16)
    assert [row[0] for row in rig.wait().picture()] == [DARK, FULL, DARK, FULL]
    assert not rig.broken


def test_rows_may_do_the_blanking():
    rig = Rig(bits=1)
    rig.put("enable", 0)
    for y in [0, 1, 2, 3] * 5:
        rig.shift(1 << y)
        rig.select()
        rig.latch()
        rig.now += 1000
        rig.select(y)
        rig.now += 20000
    assert rig.panel.levels == [[int(x == y) for x in range(16)] for y in range(4)]
    assert not rig.broken


def diagonal(rig, change):
    """Row y lights channel y; `change` moves from one row to the next."""
    for y in [0, 1, 2, 3] * 5:
        rig.shift(1 << y)
        change(y)
        rig.now += 5000
    return rig.wait().picture()


@pytest.mark.parametrize("wiring", WIRINGS[:3])
def test_a_row_change_while_lit_leaves_a_ghost(wiring):
    rig = Rig(bits=1, **wiring)

    def change(y):
        rig.select(y)
        rig.now += 1000
        rig.put("enable", 1)
        rig.latch()
        rig.put("enable", 0)

    picture = diagonal(rig, change)
    assert "row change while lit" in rig.broken
    assert DARK < picture[2][1] < picture[2][2] and picture[2][0] == DARK


def test_a_latch_while_lit_leaves_a_ghost():
    rig = Rig(bits=1)

    def change(y):
        rig.latch()
        rig.put("enable", 1)
        rig.select(y)
        rig.now += 1000
        rig.put("enable", 0)

    picture = diagonal(rig, change)
    assert rig.broken == {"latch while lit"}
    assert DARK < picture[1][2] < picture[1][1]


@pytest.mark.parametrize(("gap", "broken"), [(100, {"gap after a row change"}), (250, set())])
def test_lighting_too_soon_leaves_a_ghost(gap, broken):
    rig = Rig(bits=1)

    def change(y):
        rig.put("enable", 1)
        rig.latch()
        rig.select(y)
        rig.now += gap
        rig.put("enable", 0)

    picture = diagonal(rig, change)
    assert rig.broken == broken
    assert (picture[1][2] > DARK) == bool(broken)


def test_overlapping_rows():
    rig = Rig(bits=1)

    def change(y):
        rig.latch()
        rig.select(y, (y - 1) % 4)
        rig.light(2000)
        rig.select(y)
        rig.now += 1000
        rig.light(4000)

    picture = diagonal(rig, change)
    assert "rows lit together" in rig.broken
    assert picture[1][2] > DARK == picture[1][3]


def test_rows_of_the_wrong_polarity_overlap():
    rig = Rig()
    rig.row_level = 1
    rig.scan(rig.flat(7), 2)
    assert "rows lit together" in rig.broken


@pytest.mark.parametrize("stretch", [0.5, 2])
@pytest.mark.parametrize(("times", "broken"), [(1, set()), (5, {"uneven rows"})])
def test_uneven_rows_must_last_to_count(stretch, times, broken):
    rig = Rig()
    rig.scan(rig.flat(7), 3)
    for _ in range(times):
        rig.scan(rig.flat(7)[:3])
        rig.row(3, [7] * 16, stretch)
    rig.row(0, [7] * 16)
    picture = rig.wait().picture()
    assert rig.broken == broken
    assert sorted([picture[0][0], picture[3][0]]) == [glow(0.5), FULL]


@pytest.mark.parametrize("wiring", WIRINGS[:3])
def test_a_stuck_row_needs_no_further_edge(wiring):
    rig = Rig(**wiring)
    rig.scan(rig.flat(1), 3)
    rig.select(2)
    rig.plane([1] * 16, 0)
    rig.put("enable", 0, 1.99e6)
    assert not rig.broken
    assert [row[0] for row in rig.wait(30e6).picture()] == [DARK, DARK, FULL, DARK]
    (violation,) = rig.wait(10e6).violations
    assert (violation.rule, violation.count) == ("row lit on end", 1)
    assert violation.worst == pytest.approx(41.99e6)


def test_a_row_is_stuck_even_though_its_planes_go_on():
    rig = Rig(step=50000)
    for _ in range(7):
        rig.row(1, [7] * 16)
    assert rig.broken == {"row lit on end"}


def test_a_black_row_may_stay_enabled():
    rig = Rig()
    rig.scan(rig.flat(7), 3)
    rig.plane([0] * 16, 0)
    rig.put("enable", 0, 50e6)
    assert not rig.broken


@pytest.mark.parametrize(
    ("pause", "level", "broken"), [(15e6, 7, set()), (30e6, 7, {"refresh rate"}), (30e6, 0, set())]
)
def test_flicker(pause, level, broken):
    rig = Rig()
    for _ in range(5):
        rig.scan(rig.flat(level))
        picture = rig.wait(pause).picture()
    assert rig.broken == broken
    assert picture[0][0] == (FULL if pause < 20e6 else DARK)


def test_shorter_pulses_dim_the_picture():
    rig = Rig()
    rig.scan(rig.flat(7), 3)
    rig.gap += 7000
    rig.scan(rig.flat(7), 5, stretch=0.5)
    assert rig.wait().picture()[0][0] == glow(0.5)


@pytest.mark.parametrize("bits", [2, 3, 8, 12])
@pytest.mark.parametrize("order", [range, lambda bits: range(bits)[::-1]])
def test_a_static_grey_chain(bits, order):
    rig = Rig(rows=1, bits=bits, step=1100)  # at 12 bits, one plane is lit for over 2 ms
    if bits > 2:
        rig.row(0, [0] * 16, order=lambda bits: order(bits)[-2:])  # it began before we looked
    images = [rig.ramp(), rig.flat(2**bits - 1)]
    for image in images:
        rig.scan(image, 4, order=order)
    assert rig.wait().picture() == [[FULL] * 16]
    assert [frame.data for frame in rig.panel.frames] == [packed(each, bits) for each in images]
    assert rig.wait(30e6).picture() == [[DARK] * 16]
    rig.put("enable", 0)
    assert rig.wait(30e6).picture() == [[FULL] * 16]
    assert not rig.broken


def test_the_limits_of_the_chips_count():
    rig = Rig(step=30)
    rig.scan(rig.ramp())
    assert rig.broken == {"enable pulse"}


def test_a_steady_scan_keeps_one_frame():
    rig = Rig()
    rig.scan(rig.ramp(), 50)
    assert len(rig.panel.frames) == 1
    assert len(rig.panel.source.frames) <= 4 * 3


def test_the_panel_takes_over_the_chips():
    rig = Rig()
    assert rig.bench.all_models == [rig.panel]
    assert rig.panel.source.latched == 0


def test_a_chain_that_was_used_stays_in_the_verdict():
    bench = Bench()
    scanner = Scanner(bench.edge)
    bench.hear(0, scanner.chain_facts)
    scanner.shift(0x1234)
    scanner.latch()
    bench.hear(scanner.now, scanner.facts)
    chain, panel = bench.all_models
    assert chain.latched == panel.source.latched == 0x1234


@pytest.mark.parametrize("chain_first", [False, True])
def test_a_panel_attached_by_hand_is_the_one(chain_first):
    bench, mine = Bench(), Panel(ShiftChain(1, vdd=3.3), 4, bits=3)
    scanner = Scanner(bench.edge)
    if chain_first:
        bench.hear(0, scanner.chain_facts)
    bench.attach(0, mine, scanner.pins)
    bench.hear(0, scanner.chain_facts | {"pins": CHAIN})
    bench.hear(0, scanner.facts)
    scanner.scan(scanner.ramp(), 2)
    assert bench.all_models == [mine]
    assert mine.levels == scanner.ramp()


@pytest.mark.parametrize(("row_level", "invert"), [(0, False), (1, True)])
@pytest.mark.parametrize("blanks", [True, False])
def test_rows_on_the_chains_own_channels(row_level, invert, blanks):
    bench = Bench()
    scanner = Scanner(bench.edge, chips=1)
    facts = {"family": "panel", "chip": "74HC595", "chips": 2, "rows": 3, "bits": 1}
    facts |= {"row_channels": [15, 8, 9], "row_level": row_level, "invert": invert}
    bench.hear(0, facts | {"pins": {"data": 0, "clock": 1, "latch": 2}})
    dark = 0x00FF * invert | 0x8300 * (1 - row_level) | 0x7C00 * invert
    for row, columns in [(15, 0x01), (8, 0x06), (9, 0x80)] * 3:
        for word in [dark ^ 1 << row ^ columns] + [dark] * blanks:
            scanner.shift(word)
            scanner.latch()
    (panel,) = bench.models
    lit = [[x for x, level in enumerate(row) if level] for row in panel.levels]
    assert lit == [[0], [1, 2], [7]]
    ghosts = {"latch while lit", "gap after a row change"}
    assert {found.rule for found in panel.violations} == (set() if blanks else ghosts)
