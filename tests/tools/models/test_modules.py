"""The HUB75 and HUB12 models, on waveforms that no driver made."""

import numpy as np
import pytest

from helpers.scanners import ModuleScanner, Watching
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.models.base import glow


class Rig(Watching, ModuleScanner):
    def __init__(self, *size, facts=(), **options):
        self.bench = Bench()
        super().__init__(self.bench.edge, *size, **options)
        self.bench.hear(0, self.facts | dict(facts))
        (self.panel,) = self.bench.models


@pytest.mark.parametrize(("columns", "rows"), [(32, 8), (20, 16), (4, 32)])
def test_hub75_gives_each_leds_level_and_the_figures(columns, rows):
    rig = Rig(columns, rows, bits=2)
    image = rig.noise()
    rig.scan(image, 2)
    period, panel = rig.now / 2, rig.wait()
    assert (len(panel), panel.levels) == (2 * rows * columns, image)
    assert panel.picture() == [[tuple(85 * level for level in led) for led in row] for row in image]
    assert [frame.data for frame in panel.frames] == [np.array(image, np.uint8).tobytes()]
    figures = {"refresh_hz": 1e9 / period, "duty": rows * 6000 / period}
    assert panel.figures() == pytest.approx(figures)
    assert not rig.broken


def test_hub12_is_lit_by_a_0_and_a_high_enable():
    rig = Rig(hub12=True)
    rig.scan(image := rig.noise(), 3)
    assert rig.wait().levels == image
    assert rig.panel.picture()[1] == [glow(round(level / 7, 6)) for level in image[1]]
    assert (rig.bench.levels[rig.pins["enable"]], rig.panel.source.lit) == (0, 0)
    assert not rig.broken


@pytest.mark.parametrize("planes", [[0, 1, 2], [2, 1, 0]])
def test_a_pass_for_each_plane_makes_whole_frames_wherever_it_is_joined(planes):
    rig = Rig(facts={"passes": 3})
    first, second = rig.noise(1), rig.noise(2)
    rig.scan_by_plane(first, planes[1:] + planes)
    began = rig.now
    rig.scan_by_plane(second, planes * 3)
    assert rig.wait().period_ns == pytest.approx((rig.now - began) / 3)
    wanted = [np.array(image, np.uint8).tobytes() for image in (first, second)]
    assert [frame.data for frame in rig.panel.frames] == wanted
    assert not rig.broken


@pytest.mark.parametrize(("chip", "broken"), [("LD1018", set()), ("CS8818", {"enable pulse"})])
def test_the_limits_are_the_chosen_chips(chip, broken):
    rig = Rig(chip=chip)
    rig.step = 100
    rig.scan(rig.noise())
    assert rig.broken == broken


@pytest.mark.parametrize("line", ["r1", "b2"])
def test_every_data_line_is_timed(line):
    rig = Rig()
    rig.put(line, 1, 5)
    rig.put("clock", 1, 5)
    rig.put(line, 0)
    assert rig.broken == {"data set-up", "data hold"}


@pytest.mark.parametrize("chip", ["FM6126A", "LD1018"])
def test_start_up_writes_are_told_from_data(chip):
    rig = Rig(32, chip=chip)
    rig.write(0x7FFF, 11)
    rig.write(0x0040, 12)
    rig.scan(image := rig.noise(), 2)
    assert rig.panel.source.writes == [(11, 0x7FFF), (12, 0x0040)]
    assert rig.wait().levels == image
    assert not rig.broken


def test_an_fm6126a_stays_dark_without_both_writes():
    rig = Rig(chip="FM6126A")
    rig.write(0x7FFF, 11)
    rig.scan(rig.noise(), 2)
    assert not np.any(rig.wait().levels)
    assert rig.broken == {"start-up writes missing"}


@pytest.mark.parametrize(
    ("chip", "enable", "clocks", "fine"),
    [("FM6124", 1, 3, True), ("MBI5124", 1, 3, False), ("FM6124", 0, 11, False)],
)
def test_clocks_under_the_latch(chip, enable, clocks, fine):
    rig = Rig(chip=chip)
    rig.put("enable", enable, 100)
    rig.write(0, clocks)
    assert ("clocks while latch is open" not in rig.broken) == fine
    assert not rig.panel.source.writes


def test_a_stuck_row_is_drawn_in_both_halves():
    rig = Rig()
    rig.select(2)
    rig.plane([[1, 0, 0, 0, 0, 1]] * 16, 0)
    rig.put("enable", 0)
    lit = {y: set(row) for y, row in enumerate(rig.wait(30e6).picture()) if np.any(row)}
    assert lit == {2: {(255, 0, 0)}, 6: {(0, 0, 255)}}
    assert rig.broken == {"row lit on end"}


def test_a_short_gap_leaves_a_ghost_on_the_row_before():
    rig = Rig(bits=1)
    for y in [0, 1, 2, 3] * 2:
        rig.plane([[0, int(y == 2), 0, 0, 0, 0]] * 16, 0)
        rig.select(y)
        rig.now += 100
        rig.light(2000)
    assert [row[0][1] for row in rig.wait().lit_ns[:4]] == [0, 150, 2000, 0]
    assert rig.broken == {"gap after a row change"}


@pytest.mark.parametrize(("clocks", "broken"), [(0, set()), (1, {"enable pulse"})])
def test_setting_up_the_enable_pin_is_no_pulse(clocks, broken):
    rig = Rig()
    rig.shift([[0] * 6] * clocks)
    rig.light(48)
    assert rig.broken == broken
