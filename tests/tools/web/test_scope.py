"""The waveform around a violation, and what an endless run keeps."""

import gc
import tracemalloc
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.host import HostBoard
from ledchain_tools.models.rz import PixelChain
from ledchain_tools.web.bulletin import Bulletin
from ledchain_tools.web.findings import Findings
from ledchain_tools.web.hands import Hands
from ledchain_tools.web.scope import Scope
from ledchain_tools.web.show import Show

QUICK_WAYS = """
from ledchain import LD1018, WS2818A
strip, chain = WS2818A(0, 32), LD1018(2, 3, 4, chips=4)
for turn in range(3):
    strip.rainbow(turn)
    strip.show()
    chain[turn::3] = [1] * len(chain[turn::3])
    chain.show()
    strip.wait()
"""


def test_runs_of_bits_give_the_edges_that_a_recorder_hears():
    plain, scope, heard = Bench(), Scope(), []
    plain.recorders.append(lambda *edge: heard.append(edge))
    for bench in (plain, scope):
        with HostBoard(bench) as board:
            board.run(QUICK_WAYS)
            board.settle()
    for pin in (0, 2, 3, 4):
        edges = [(time, level) for time, at, level in heard if at == pin]
        trace = scope.trace(pin, -1, board.now, 0)[1:]
        assert [level for _, level in trace] == [level for _, level in edges]
        assert [time for time, _ in trace] == pytest.approx([time for time, _ in edges], abs=0.01)
    kinds = {type(entry).__name__ for past in scope._past.values() for _, entry in past}
    assert kinds >= {"Pulses", "_Bits"}  # the quick ways were used


def test_a_modules_data_lines_are_kept_too():
    code = "import time\nfrom ledchain import HUB75\n"
    code += "panel = HUB75(8, 4, board='interstate75', bits=2, refresh_rate=4000)\n"
    code += "panel[:] = [0x400000 * (n % 4) | 255 * (n % 3 == 0) for n in range(32)]\n"
    plain, scope, heard = Bench(), Scope(), []
    plain.recorders.append(lambda *edge: heard.append(edge))
    for bench in (plain, scope):
        with HostBoard(bench) as board:
            board.run(code + "panel.show(); time.sleep(0.001)")
    for pin in (0, 2, 5, 11):
        trace = scope.trace(pin, -1, board.now, 0)[1:]
        edges = [time for time, at, _ in heard if at == pin][: len(trace)]
        assert len(trace) > 10 and [time for time, _ in trace] == pytest.approx(edges, abs=0.01)
    assert any(type(entry).__name__ == "_Lane" for _, entry in scope._past[0])


def test_a_clock_is_drawn_until_it_is_too_fine():
    scope = Scope()
    scope.edge(0, 5, 0)
    scope.wave(1000, 5, 100, 30)
    scope.edge(2000, 5, 0)
    assert scope.trace(5, 1810, 2500, 1) == [(1810, 1), (1830, 0), (1900, 1), (1930, 0)]
    for finest in (80, 500):
        assert scope.trace(5, 0, 9000, finest)[:2] == [(0, 0), (1000, "busy")]
        assert [level for _, level in scope.trace(5, 0, 9000, finest)] == [0, "busy", 0]


def test_a_violation_keeps_its_waveform_after_the_edges_are_forgotten():
    scope = Scope()
    findings = Findings(scope)
    scope.attach(0, PixelChain(1), {"din": 7})
    for bit in range(24):
        scope.edge(1e6 + 1250 * bit, 7, 1)
        scope.edge(1e6 + 1250 * bit + (450 if bit == 9 else 300), 7, 0)
    for now in (2e6, 1e9):
        scope.advance(now)
        findings.update(now)
    assert scope.trace(7, 0, 1e9, 1) == [(1e6 + 1250 * 23 + 300, 0)]
    (violation,), (waveform,) = findings.news()["violations"], findings.news()["waveforms"]
    assert (violation["rule"], violation["measured"]) == ("T0H on DIN", "450 ns")
    assert (waveform["began"], waveform["allowed"]) == (-450, [220 - 450, 380 - 450])
    (trace,) = waveform["traces"]
    assert (trace["role"], trace["pin"]) == ("DIN", "GP7")
    assert trace["steps"][2:8] == [(-1700, 1), (-1400, 0), (-450, 1), (0, 0), (800, 1), (1100, 0)]


ENDLESS = """
import time
from machine import Pin
from neopixel import NeoPixel
strip, blinker = NeoPixel(Pin(0), 120), Pin(9, Pin.OUT)
for turn in range(10 ** 6):
    strip[0] = turn % 256, 1, 1
    strip.write()
    blinker.toggle()
    other = NeoPixel(Pin(1), 1 + turn % 2)
    other[0] = 1, 2, 3
    other.write()
    print(f"{turn:<1000}")
    time.sleep(0.02)
"""


def test_an_endless_run_does_not_grow(tmp_path, monkeypatch):
    (script := tmp_path / "endless.py").write_text(ENDLESS)
    job = SimpleNamespace(script=script, seconds=5.2, layout=None, faults=(), notes=list)
    job.open, job.check = lambda bench, undo: undo.enter_context(HostBoard(bench)), id
    sizes, clock = {}, SimpleNamespace(seconds=0.0)

    def weigh(pace, seconds):
        clock.seconds = seconds
        if int(seconds) in (2, 5) and int(seconds) not in sizes:
            gc.collect()
            sizes[int(seconds)] = tracemalloc.get_traced_memory()[0]
        elif seconds > 1 and not tracemalloc.is_tracing():
            tracemalloc.start()

    monkeypatch.setattr("ledchain_tools.emulator.pace.Pace.keep", weigh)
    monkeypatch.setattr("ledchain_tools.web.show.perf_counter", lambda: clock.seconds)
    bulletin = Bulletin()
    with ExitStack() as undo:
        undo.callback(tracemalloc.stop)
        Show(job, Hands(), bulletin, undo).play()
    assert bulletin.get("state") == "stopped"
    frames = int(bulletin.get("output").splitlines()[-1].split()[0]) + 1
    (strip,) = [chain for chain in bulletin.get("chains") if "120 LEDs" in chain["title"]]
    assert frames > 200 and strip["facts"][0] in (f"{frames} frames", f"{frames + 1} frames")
    assert sizes[5] - sizes[2] < 150 * 360 / 2  # half of what these 150 frames would take
