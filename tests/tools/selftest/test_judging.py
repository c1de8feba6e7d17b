"""The scenes on the host board, with their edges sampled here: quick enough to try them all."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from ledchain_tools.host import HostBoard
from ledchain_tools.selftest import scenes
from ledchain_tools.selftest.judging import judge
from ledchain_tools.selftest.pins import Layout
from ledchain_tools.selftest.sampling import Samples


def key(scene):
    return f"{scene.name}, {scene.transport}"


SCENES = {
    key(scene): scene
    for part in scenes.PARTS
    for scene in scenes.scenes(part, Layout.of(range(8, 18 if part == "colour" else 16)))
}
PLAY = """
import sys
for name in [name for name in sys.modules if "onboard.selftest" in name]:
    del sys.modules[name]  # they hold an earlier board's `machine`
from ledchain_tools.onboard.selftest import scenes

class Marker:
    def __init__(self, first, width, divider):
        pass
    def record(self, action):
        print("began")
        action()
        print("ended")
        return {"full": True}

class Registers:
    "The host board has no DMA registers. Unlike rp2040py's, its joined FIFOs are of full depth."
    def __getitem__(self, address):
        return channels[address >> 6 & 15].write if address >> 16 == 0x5000 else mem32[address]
    def __setitem__(self, address, cleared):
        channel = channels[address >> 6 & 15]
        for machine in mcu.blocks[0].machines:
            machine.refill()
        channel.control(channel.ctrl & ~cleared)

mcu = sys.modules["ledchain_tools.doubles"].current()
channels, mem32 = mcu.dma.channels, scenes.machine.mem32
scenes.machine = type("Machine", (), dict(vars(scenes.machine), mem32=Registers()))
scenes.Sampler = Marker
"""


@cache
def played(title):
    edges, marks = [], []
    with HostBoard() as board:
        board.bench.recorders.append(lambda *edge: edges.append(edge))
        board.on_output = lambda text: text.strip() and marks.append(board.now)
        board.run(f"{PLAY}scenes.play({SCENES[title].orders()!r}, 1)")
        assert all(board.bench.levels.get(pin) is None for pin in range(30))
    return edges, *marks


def sampled(scene, edges, began, ended, period=8):
    times = np.arange(began, ended, period)
    states = np.zeros(len(times), np.uint32)
    for place, pin in enumerate(scene.watched):
        own = [(-1, 0), *((time, level or 0) for time, at, level in edges if at == pin)]
        when, levels = zip(*own, strict=True)
        states |= np.array(levels, np.uint32)[np.searchsorted(when, times) - 1] << place
    return Samples(scene.watched, 1e9 / period, states)


def problems(scene, samples):
    chains = judge(scene, samples)
    found = [str(each) for chain in chains for each in chain.faults + chain.model.violations]
    assert all(chain.ok for chain in chains) == (not found)
    return found


@pytest.mark.parametrize("title", SCENES)
def test_a_sound_board_passes_at_the_coarsest_sampling_whenever_that_begins(title):
    scene = SCENES[title]
    edges, began, ended = played(title)
    for late in range(0, 120_000 if scene.panel else 1, 29_989):
        assert not problems(scene, sampled(scene, edges, began + late, ended, scene.coarsest_ns))


@pytest.mark.parametrize(
    "title",
    ["strip, bitbang", "lanes, pio", "shift chain, spi", "LD1071, pio", "LD1018 scan, pio"],
)
def test_one_wrong_bit_is_a_fault(title):
    scene = SCENES[title]
    other = replace(scene, frame=[*scene.frame[:-1], scene.frame[-1] ^ 1])
    (found,) = problems(other, sampled(scene, *played(title)))
    assert found.startswith("wrong frames")


def test_a_colour_panel_with_two_lines_crossed_is_a_fault():
    scene = SCENES["HUB75, pio"]
    crossed = replace(scene, pins={**scene.pins, "g2": scene.pins["b2"], "b2": scene.pins["g2"]})
    (found,) = problems(crossed, sampled(scene, *played(key(scene)), scene.coarsest_ns))
    assert found.startswith("wrong frames")


@pytest.mark.parametrize("title", ["strip, pio", "LD1071, spi", "LD1018 scan, deinit(), pio"])
def test_pins_that_never_move_do_not_pass(title):
    scene = SCENES[title]
    assert problems(scene, sampled(scene, [], 0, 1e6))[0].endswith("showed none")


@pytest.mark.parametrize("chip", ["LD1018", "LD1071"])
def test_a_scan_that_goes_on_or_stops_lit_has_not_gone_dark(chip):
    scene = SCENES[f"{chip} scan, deinit(), pio"]
    edges, began, ended = played(key(scene))
    cut = began + (2.5e9 / scene.panel["refresh_rate"])
    assert problems(scene, sampled(scene, edges, began, cut)) == ["the scan did not go dark"]
    gate = scene.pins.get("enable") or scene.pins["pwm_clock"]
    falls = [time for time, pin, level in edges if (pin, level) == (gate, 0) and time < cut]
    frozen = [edge for edge in edges if edge[0] <= falls[-5]]
    assert "the scan did not go dark" in problems(scene, sampled(scene, frozen, began, ended))


def test_a_limit_within_one_sample_is_neither_kept_nor_broken():
    scene = SCENES["strip, pio"]
    edges, began, ended = played(key(scene))
    for ns, unsure, broken in ((368, False, False), (384, True, False), (392, False, True)):
        moved, rose = [], 0
        for time, pin, level in edges:  # each 0 is high for that long; 380 ns is the limit
            rose = time if level else rose
            moved.append((rose + ns if level == 0 and 0 < time - rose < 400 else time, pin, level))
        (chain,) = judge(scene, sampled(scene, moved, began + 1, ended))
        (limit,) = (limit for limit in chain.model.limits if limit.rule == "T0H")
        assert (bool(limit.unsure), bool(limit.violations)) == (unsure, broken)
        assert chain.ok != broken
