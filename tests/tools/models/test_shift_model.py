"""The shift-register model, fed with waveforms made here and not by the driver."""

import pytest

from helpers.scanners import Scanner
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.models.shift import ShiftChain

GOOD = {
    "setup": 30,
    "high": 50,
    "low": 50,
    "latch_setup": 100,
    "latch": 100,
    "latch_hold": 100,
    "enable": 500,
}


def waveform(bits, times):
    """Two frames, then one pulse of the enable pin."""
    edges, rise = [], 1000
    for _ in range(2):
        for bit in bits:
            edges += [(rise - times["setup"], "data", int(bit))]
            edges += [(rise, "clock", 1), (rise + times["high"], "clock", 0)]
            last, rise = rise, rise + times["high"] + times["low"]
        opened = last + times["latch_setup"]
        edges += [(opened, "latch", 1), (opened + times["latch"], "latch", 0)]
        rise = opened + times["latch"] + times["latch_hold"]
    return [*edges, (rise, "enable", 0), (rise + times["enable"], "enable", 1)]


def play(model, edges):
    levels = dict(model.rest)
    model.start(0, levels)
    for time, role, level in sorted(edges):
        if levels[role] != level:
            levels[role] = level
            model.listener(role)(time, level)
    return model


def test_the_last_bit_lands_on_the_first_output():
    model = play(ShiftChain(2, chip="CS8818"), waveform("1000000000000011", GOOD))
    assert model.outputs == [1, 1] + [0] * 13 + [1]
    assert model.frames[-1].data == b"\x80\x03"
    assert model.violations == []


@pytest.mark.parametrize(
    ("chip", "changes", "rule", "measured", "least"),
    [
        ("LD1018", {"high": 16, "low": 17, "setup": 17}, "clock period", 33, 1000 / 30),
        ("CS8818", {"high": 20, "low": 19, "setup": 19}, "clock period", 39, 40),
        ("LD1018", {"high": 9}, "clock high", 9, 10),
        ("CS8818", {"low": 14}, "clock low", 14, 15),
        ("LD1016H", {"setup": 9}, "data set-up", 9, 10),
        ("CS8818", {"setup": 19}, "data set-up", 19, 20),
        ("LD1018", {"setup": 91}, "data hold", 9, 10),
        ("LD1018", {"latch": 39}, "latch pulse", 39, 40),
        ("LD1018", {"latch_setup": 9}, "latch set-up", 9, 10),
        ("LD1018", {"latch_hold": 9}, "latch hold", 9, 10),
        ("LD1016H", {"enable": 59}, "enable pulse", 59, 60),
        ("CS8818", {"enable": 179}, "enable pulse", 179, 180),
    ],
)
def test_each_limit_fires(chip, changes, rule, measured, least):
    model = play(ShiftChain(1, chip=chip), waveform("01" * 8, {**GOOD, **changes}))
    found = {violation.rule: violation for violation in model.violations}
    assert (found[rule].measured, found[rule].low) == (measured, least)


def test_limits_are_tighter_at_3v3():
    edges = waveform("01" * 8, {**GOOD, "latch_setup": 39, "enable": 99})
    assert play(ShiftChain(1), edges).violations == []
    rules = [violation.rule for violation in play(ShiftChain(1, vdd=3.3), edges).violations]
    assert rules == ["latch set-up", "enable pulse"]


def test_clocks_with_the_latch_open_reach_the_leds_and_fire():
    model, seen = ShiftChain(1, seed=None), []
    model.on_light = lambda time, lit: seen.append(lit)
    edges = [(0, "enable", 0), (100, "data", 1), (200, "latch", 1), (900, "latch", 0)]
    play(model, edges + [(300 + 100 * n, "clock", 1 - n % 2) for n in range(4)])
    assert seen == [0b1, 0b11]
    assert [(v.rule, v.measured) for v in model.violations] == [("clocks while latch is open", 2)]


@pytest.mark.parametrize(("chip", "after_edges"), [("CS8818", 15), ("LD1018", 32)])
def test_the_serial_output_moves_on_the_chips_own_edge(chip, after_edges):
    model, levels = ShiftChain(1, chip=chip, seed=None), []
    model.on_dout = levels.append
    play(model, [(0, "data", 1)])
    for count in range(1, after_edges + 1):
        assert levels == [0]
        model.listener("clock")(100 * count, count % 2)
    assert levels == [0, 1]


def test_chips_power_up_with_random_contents():
    assert 0 < sum(ShiftChain(4).outputs) < 64


def test_an_inverted_chain_is_lit_by_its_zeros():
    bench = Bench()
    scanner = Scanner(bench.edge)
    bench.hear(0, scanner.chain_facts | {"invert": True})
    scanner.plane([0, 0] + [1] * 14, 0)
    scanner.put("enable", 0)
    (chain,) = bench.models
    assert (chain.lit, chain.outputs[:3], chain.frames[-1].data) == (3, [1, 1, 0], b"\xff\xfc")
    assert [any(colour) for colour in chain.picture()[0]] == [True] * 2 + [False] * 14


def test_chains_that_share_a_clock_both_stay_and_keep_their_transports():
    bench = Bench()
    facts = {"family": "shift", "chip": "74HC595", "chips": 1}
    left, right = {"data": 2, "clock": 3, "latch": 4}, {"data": 5, "clock": 3, "latch": 6}
    bench.hear(0, facts | {"pins": left})
    bench.hear(0, facts | {"pins": right, "shared": ["clock"]})
    bench.hear(0, {"transport": "spi", "pins": {}})
    bench.hear(0, {"transport": "bitbang", "pins": left})
    assert [bench.transports[model] for model in bench.all_models] == ["bitbang", "spi"]
    bench.hear(0, facts | {"pins": left, "shared": ["clock"]})
    assert [bench.pins_of(model) for model in bench.all_models] == [left, right]


@pytest.mark.parametrize(("word", "models"), [(0xFFFF, 1), (0, 2)])
def test_an_inverted_chain_that_lit_nothing_makes_way_for_its_panel(word, models):
    bench = Bench()
    scanner = Scanner(bench.edge)
    bench.hear(0, scanner.chain_facts | {"invert": True})
    scanner.shift(word)
    scanner.latch()
    bench.hear(scanner.now, scanner.facts | {"invert": True})
    assert len(bench.all_models) == models
