"""The boards' quick ways with a module's scan must show what its edges would."""

import pytest

from ledchain_tools.host import HostBoard
from ledchain_tools.models.modules import Hub12, Hub75

PANELS = {
    "in order": "HUB75(16, 4, rgb=range(6), address=[6], clock=7, latch=8, enable=9, bits=3)",
    "shuffled": 'HUB75(8, 8, board="featherwing", bits=2)',
    "scattered": 'HUB75(16, 8, board="waveshare", bits=2)',
    "one line": "HUB12(32, 16, data=2, clock=3, latch=4, enable=5, address=(6, 7), bits=2)",
}
START = """
import time
from ledchain import {}
panel = {}
def draw(step):
    for n in range(0, len(panel), 3):
        panel[n] = (n + 1) * (step + 1) * 0x9E3779 >> 3 & {}
    panel.show()
"""


def start(kind):
    return START.format(PANELS[kind][:5], PANELS[kind], 3 if kind == "one line" else 0xFFFFFF)


def every_edge(board):
    board.bench.recorders.append(lambda *edge: None)


def spy(function, calls):
    return lambda *arguments: calls.append(arguments) or function(*arguments)


def findings(model):
    limits = [(n.rule, round(n.least, 2), round(n.most, 2)) for n in model.limits]
    return [frame.data for frame in model.frames], limits


@pytest.mark.parametrize("kind", PANELS)
def test_lines_sent_at_once_leave_a_module_as_their_edges_would(kind):
    seen = []
    for prepare in (every_edge, lambda board: None):
        with HostBoard() as board:
            prepare(board)
            board.run(start(kind) + "draw(0); draw(1)")
            model = board.chain
            seen.append((findings(model), [limit.count for limit in model.limits], model.lit_ns))
    assert seen[0] == seen[1]
    assert len(model.frames) >= 2


@pytest.mark.parametrize("kind", ["in order", "one line"])
def test_frames_replayed_from_any_moment_of_a_refresh_are_those_of_the_edges(kind):
    """A short sleep is never cut, so each frame begins further into the scan."""
    script = start(kind) + "for step in range({}): draw(step); time.sleep_us(45); time.sleep({})"
    with HostBoard() as board:
        board.run(script.format(24, 0.03))
        model, cut = board.bench.models[0], board.now
        assert 24 * 45e3 < cut < 8 * model.period_ns + 24 * 200e3
        replayed = [frame.data for frame in board.chain.frames]
        assert not board.violations
    with HostBoard() as board:
        every_edge(board)
        board.run(script.format(24, 0))
        assert replayed == [frame.data for frame in board.chain.frames]
    assert len(set(replayed)) > 3


WAITS = {
    "on the clock": "began = time.ticks_us()\n while time.ticks_us() - began < 3000: pass",
    "on a button": "for _ in range(750): button.value()",
    "idle": "for _ in range(3): machine.idle()",
    "for show() alone": "pass",
}


@pytest.mark.parametrize("wait", WAITS)
def test_frames_are_replayed_however_the_script_waits(wait):
    first = "button = machine.Pin(20, machine.Pin.IN); draw(0); time.sleep(0.05)\n"
    seen = []
    for prepare in (every_edge, lambda board: None):
        with HostBoard() as board:
            prepare(board)
            board.run(start("in order") + first)
            began = board.now, board.elapsed
            board.run(f"for step in range(1, 9):\n draw(step)\n {WAITS[wait]}")
            share = (board.now - began[0]) / (board.elapsed - began[1])
            seen.append([frame.data for frame in board.chain.frames])
    assert seen[0] == seen[1]
    assert len(seen[0]) == 9
    assert share < 0.25


def test_a_loop_that_watches_dma_sees_it_move(leds):
    script = "dma = panel._link.scanner._data._dma; print(len({dma.read for _ in range(400)}) > 4)"
    assert leds.run(start("in order") + "draw(0); time.sleep(0.05)\n" + script) == "True\n"


def test_a_new_brightness_goes_through_the_pins(leds):
    leds.run(start("in order") + "draw(0); time.sleep(0.1)")
    (model,) = leds.bench.models
    duty = model.figures()["duty"]
    leds.run("panel.brightness = 0.25; draw(1); time.sleep(0.1)")
    assert model.figures()["duty"] == pytest.approx(duty / 4, rel=0.05)


def test_a_timer_keeps_time_and_a_strip_its_gaps_beside_a_module(leds):
    script = """
from machine import Pin, Timer
from neopixel import NeoPixel
strip, ticks = NeoPixel(Pin(20), 1), []
def tick(_):
    ticks.append(time.ticks_ms())
    strip[0] = len(ticks), 0, 0
    strip.write()
    draw(len(ticks))
Timer(period=100, callback=tick)
time.sleep(0.45)
print({later - earlier for earlier, later in zip(ticks, ticks[1:])})
"""
    assert leds.run(start("in order") + script) == "{100}\n"
    module, strip = leds.bench.models
    assert [frame.data[1] for frame in strip.frames] == [1, 2, 3, 4]
    assert len(module.frames) == 4
    assert leds.elapsed - leds.now > 330e6  # of the 350 ms with a scan


OWN_PROGRAM = """
import rp2, time
LOW = rp2.PIO.OUT_LOW
@rp2.asm_pio(out_init=[LOW] * {lines}, sideset_init=LOW, set_init=[LOW] * 3, autopull=True,
             out_shiftdir={right}, pull_thresh={word_bits})
def scan():
    for row in (0, 4):  # latch, enable and the address are the SET pins
        set(x, 20).side(0)
        label(str(row))
        out(pins, {width}).side(0)[2]
        jmp(x_dec, str(row)).side(1)[1]
        set(pins, row | {dark} | 1).side(0)[7]
        set(pins, row | {dark}).side(0)[7]
        set(pins, row | {dark} ^ 2).side(0)[15]
        set(pins, row | {dark}).side(0)
machine = rp2.StateMachine(0, scan, 25_000_000, out_base=0, sideset_base=6, set_base=7)
dma, data = rp2.DMA(), bytes(n * 37 & 255 for n in range(21 * {width}))
control = dma.pack_ctrl(size={word_bits} // 16, inc_write=False, treq_sel=0)
machine.active(1)
dma.config(read=data, write=machine, count=len(data) * 8 // {word_bits}, ctrl=control, trigger=True)
time.sleep_us(400)
machine.active(0); dma.close(); rp2.PIO(0).remove_program(scan)
"""


@pytest.mark.parametrize(
    ("kind", "program"),
    [
        (Hub75, {"lines": 6, "width": 8, "right": 1, "word_bits": 32, "dark": 2}),
        (Hub12, {"lines": 1, "width": 1, "right": 0, "word_bits": 8, "dark": 0}),
    ],
)
def test_the_emulated_picos_runs_of_clocks_are_their_edges(micropython, monkeypatch, kind, program):
    pins = {role: pin for pin, role in enumerate(kind.lines)}
    pins |= {"clock": 6, "latch": 7, "enable": 8, "address0": 9}
    seen, runs = [], []
    monkeypatch.setattr(micropython.bench, "_on_lines", spy(micropython.bench._on_lines, runs))
    for prepare in (lambda board: None, every_edge):
        prepare(micropython)
        model = micropython.attach(kind(21, 2, bits=1, seed=None), **pins)
        micropython.run(OWN_PROGRAM.format(**program))
        frames, limits = findings(model)
        shortest = [limit[:2] for limit in limits]  # the longest are the script's pauses
        seen.append((frames, shortest, model.source.clocks, model.period_ns))
        micropython.bench.clear()
    assert seen[0] == seen[1]
    assert len(model.frames) >= 2
    assert sum(len(values) for values, *_ in runs) > model.source.clocks / 3


def test_plain_colours_whose_data_never_moves_within_a_line_are_replayed_too(leds):
    script = "for n in range(20): panel.fill(255 << n % 3 * 8); panel.show(); time.sleep(0.03)"
    leds.run(start("in order") + script)
    (model,) = leds.bench.models
    assert (len(model.frames), model.levels[3][15]) == (20, [0, 7, 0])
    assert leds.now < 10 * model.period_ns
