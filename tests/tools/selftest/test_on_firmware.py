"""`--pico`, with few scenes: the emulated Pico needs minutes for them all."""

import json
import re
from bisect import bisect
from collections import defaultdict
from math import inf

import pytest

from ledchain_tools import pico
from ledchain_tools.bundling.bundle import RP2040
from ledchain_tools.pico import Pico
from ledchain_tools.selftest import kernels, scenes
from ledchain_tools.selftest.sampling import Samples, unpack
from ledchain_tools.selftest.session import Session

pytestmark = pytest.mark.firmware

PULSES = """
from machine import Pin
one, two = Pin(2, Pin.OUT, value=0).toggle, Pin(4, Pin.OUT, value=1).toggle
def action():
    one(); two(); one(); one(); two()
def record(divider):
    them = sampler.Sampler(2, 3, divider)
    facts = them.record(action)
    them.send()
    return facts
sampler.set_aside(0.02)
"""


def changes_in(vcd):
    """Each pin's levels, with the times at which they begin."""
    pins = {code: int(pin) for code, pin in re.findall(r"wire 1 (\S+) GP(\d+)", vcd)}
    found, now = [], 0
    for line in vcd.partition("$enddefinitions")[2].split():
        if line[0] == "#":
            now = int(line[1:])
        elif line[0] in "01":
            found.append((now, pins[line[1:]], int(line[0])))
    return found


def agree(sampled, edges, sample_ns):
    """Whether some one delay puts every sampled edge within a sample of the emulator's own."""

    def fits(start):
        real = {pin: iter(own[bisect(own, (start,)) :]) for pin, own in by_pin.items()}
        least, most = inf, -inf
        for seen, pin, level in sampled:
            true, true_level = next(real[pin], (0, None))
            least, most = min(least, true - seen), max(most, true - seen)
            if level != true_level or most - least > sample_ns:
                return False
        return True

    by_pin = defaultdict(list)
    for time, pin, level in edges:
        by_pin[pin].append((time, level))
    return any(fits(time - sample_ns) for time, _ in reversed(by_pin[sampled[0][1]]))


def test_a_starved_scan_goes_dark_and_its_samples_are_the_emulators_edges(
    selftest, monkeypatch, tmp_path
):
    boards, edges = [], []

    def watched(*arguments, **options):
        boards.append(Pico(*arguments, **options))
        boards[0].bench.recorders.append(lambda *edge: edges.append(edge))
        return boards[0]

    monkeypatch.setattr(pico, "Pico", watched)
    monkeypatch.setattr(scenes, "scenes", lambda *plan, every=scenes.scenes: every(*plan)[2:3])
    result = selftest("--pico", "--only", "scan", "--json", "--vcd", tmp_path / "pins.vcd")
    assert result.exit_code == 0, result.output
    report = json.loads(result.stdout)
    (chain,) = report["chains"]
    assert report["ok"] and report["emulated"] and report["pins"] == list(range(8, 16))
    assert (report["clock_hz"], report["firmware"][:11]) == (125_000_000, "MicroPython")
    assert "RP2040" in report["board"] and report["library"] == __import__("ledchain").__version__
    assert (chain["scene"], chain["transport"]) == ("LD1018 scan, data FIFO starved", "pio")
    assert chain["frames"][-1:] == chain["expected"] and chain["leds"] == 32
    assert round(chain["figures"]["refresh_hz"], -2) == 8000

    sampled = [edge for edge in changes_in((tmp_path / "pins.vcd").read_text()) if edge[0]]
    assert len(sampled) > 500 and agree(sampled, edges, chain["sample_ns"])
    time, pin, level = sampled[9]
    late = time + 3 * chain["sample_ns"], pin, level
    assert not agree([*sampled[:9], late], edges, chain["sample_ns"])
    assert {boards[0].bench.levels.get(pin) for pin in range(30)} == {None}


def test_the_sampler_gives_the_same_pulses_when_rp2040py_steps_it(monkeypatch):
    """The emulated Pico's shortcut for such a machine is ours, so it cannot be the only witness."""
    board = Pico(watch=False)
    session = Session(board, RP2040)
    session.load("pins", "sampler")
    board.run(PULSES)
    edges = []
    board.bench.recorders.append(lambda *edge: edges.append(edge))

    def check(divider):
        edges.clear()
        facts, printed = session.call_and_listen("record", divider)
        assert not (facts["full"] or facts["overrun"])
        samples = Samples(range(2, 5), 125e6 / divider, unpack(printed, facts["words"], 3))
        sampled = [edge for edge in samples.edges() if edge[0]]
        assert len(sampled) == 5 and agree(sampled, edges, 8 * divider)

    check(3)
    monkeypatch.setattr("ledchain_tools.pico.sampling._width", lambda machine: 0)
    gpio = board.chip.mcu.gpio
    for pin in (2, 4):
        gpio[pin].set_input_value(board.bench.levels[pin])
    board.bench.recorders.append(lambda time, pin, level: gpio[pin].set_input_value(level))
    check(3)
    board.run("action = lambda: __import__('time').sleep_us(1000)")
    monkeypatch.undo()
    facts = session.call("record", 1)
    assert facts["full"] and facts["overrun"]


def test_kernels_are_compared_and_calls_timed(selftest, monkeypatch):
    spoil = """
from ledchain._pixels import wire_kernel_viper as twin
right = twin.transpose
twin.transpose = lambda frame, size: right(frame, size - 8)
"""

    def spoilt(*arguments, **options):
        board = Pico(*arguments, **options)
        board.run(spoil)
        return board

    monkeypatch.setattr(pico, "Pico", spoilt)
    monkeypatch.setattr(kernels, "CASES", 1)
    monkeypatch.setattr("ledchain_tools.selftest.suite.TIMED_PIXELS", 8)
    result = selftest("--pico", "--only", "kernels,timing")
    count = sum(len(twin.functions) for twin in kernels.twins())
    assert result.exit_code == 1 and "Not checked" not in result.output, result.output
    assert "wire_kernel_viper.transpose is wrong on this firmware: case 0" in result.output
    assert f"{count - 1} of {count} routines give the right answers" in result.output
    ours, theirs = re.search(r"new rainbow +([\d.]+) ms +([\d.]+) ms", result.output).groups()
    assert float(ours) > 0 and float(theirs) > 0
