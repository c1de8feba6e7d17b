"""Pixels from an ESP32's I2S, which sends in the background."""

import pytest

from helpers.runtime_scripts import COLOURS, ESP32S, PAINT, spans
from ledchain_tools.doubles.profiles import PROFILES
from ledchain_tools.errors import ScriptError
from ledchain_tools.host import HostBoard

IMPORTS = "import asyncio, machine, sys, time, ledchain\nfrom machine import I2S, Pin\n"
AUDIO = "I2S({}, sck=0, ws=1, sd=2, mode=I2S.{}, bits=16, format=I2S.MONO, rate=8000, ibuf=2048)\n"
LATEST_NS = 7e6  # a buffer's time, and what may be in the FIFO


def make(n=3, chip="WS2812B", pin=4, more=""):
    return f"strip = ledchain.{chip}({pin}, {n}, transport='i2s', spare=(6, 7){more})\n"


@pytest.fixture
def esp32():
    with HostBoard(profile="esp32") as board:
        board.run(IMPORTS)
        yield board
        assert not board.violations


def pattern(frame, n):
    return bytes(frame * 37 + at * 7 & 255 for at in range(3 * n))


def edges_of(board):
    edges = []
    board.bench.recorders.append(lambda time, pin, level: pin == 4 and edges.append((time, level)))
    return edges


@pytest.mark.parametrize("profile", ESP32S)
def test_micropython_sends_it_on_each_chip(unix, profile):
    board = unix(profile)
    board.run("from ledchain._mpy import chip; chip.NAME = mcu.profile.chip")  # this port has none
    code = "import ledchain\n" + make() + "strip.fill(255); strip.show()\n" + PAINT
    tell = "print(strip.transport, strip.within_datasheet, strip.busy); strip.wait()"
    assert board.run(code + tell) == "i2s True True\n"
    assert (board.chain.pixels, len(board.chain.frames)) == (COLOURS, 2)
    with pytest.raises(ScriptError, match="the script has taken I2S"):
        audio = AUDIO.format(PROFILES[profile].i2s_units - 1, "TX")
        board.run("from machine import I2S\n" + audio + "strip.show()")


@pytest.mark.parametrize(
    ("chip", "more", "zero", "one"),
    [
        ("WS2818A", "", 312.5, 937.5),
        ("WS2818A", ", fast=True", 225, 675),
        ("WS2818B", "", 312.5, 625),
        ("WS2811", "", 325, 650),
        ("WS2812B", "", 325, 650),
        ("WS2813", ", backup=True", 325, 650),
        ("WS2815", "", 325, 650),
        ("SK6812", ", pixel_order='GRB'", 337.5, 675),
    ],
)
def test_every_chip_gets_a_rate_inside_its_table(esp32, chip, more, zero, one):
    esp32.run(make(chip=chip, more=more) + PAINT)
    assert esp32.chain.pixels == COLOURS
    measured = spans(esp32.chain)
    assert measured["T0H"] + measured["T1H"] == pytest.approx((zero, zero, one, one), abs=0.6)


def test_a_table_that_no_rate_fits_is_refused(esp32):
    esp32.run(
        "from ledchain._pixels.links import Timing\nclass Odd(ledchain.WS2818A): _TIMING = Timing("
        "t0h=(90, 110), t0l=(9, 9999), t1h=(900, 990), t1l=(9, 999), reset=9, aim=(99, 950, 1250))"
    )
    with pytest.raises(ScriptError, match="no I2S rate keeps this chip's pulses in the table"):
        esp32.run(make().replace("ledchain.WS2812B", "Odd"))


BEFORE_SHOW = {
    "back to back": "{show}",
    "at odd moments": "time.sleep_us(frame * 7919 % 23000); {show}",
    "with interrupts off": "time.sleep_us(15000 + frame * 631); q = machine.disable_irq(); "
    "time.sleep_ms(2); {show}; machine.enable_irq(q)",
    "with interrupts off while it waits": "time.sleep_us(8800); q = machine.disable_irq(); "
    "{show}; machine.enable_irq(q)",
}


@pytest.mark.parametrize("ahead", [0, 1024])
@pytest.mark.parametrize("when", BEFORE_SHOW)
def test_frames_are_whole(esp32, when, ahead):
    esp32.mcu.i2s.ahead = ahead
    frames = [pattern(frame, 8) for frame in range(12)]
    step = BEFORE_SHOW[when].format(show="strip.show()")
    esp32.run(
        make(8, "WS2818A") + f"for frame, data in enumerate({frames}): strip.load(data); {step}"
    )
    assert [frame.data for frame in esp32.chain.frames] == frames


@pytest.mark.parametrize("n", [170, 171, 1500])
def test_long_strips_are_sent_while_the_script_goes_on(esp32, n):
    esp32.run(make(n, "WS2818A") + f"strip.load({pattern(1, n)})")
    began = esp32.now
    esp32.run("strip.show()")
    assert esp32.now - began < 100e3
    esp32.run(f"strip.load({pattern(2, n)}); strip.show()")
    assert [frame.data for frame in esp32.chain.frames] == [pattern(1, n), pattern(2, n)]


@pytest.mark.parametrize("code", ["strip.show(); strip.wait()", "asyncio.run(strip.show_async())"])
def test_waiting_ends_soon_after_the_strip_has_the_frame(esp32, code):
    edges = edges_of(esp32)
    esp32.run(make())
    for count in range(1, 6):
        esp32.sleep(count * 0.0011)
        esp32.run(code)
        assert sum(level for _, level in edges) == 72 * count
        assert 300e3 < esp32.now - edges[-1][0] < 300e3 + LATEST_NS


def test_only_a_frame_makes_pulses_and_deinit_gives_all_back(esp32):
    edges = edges_of(esp32)
    esp32.run(make())
    esp32.sleep(0.1)
    assert [level for _, level in edges] == [0]
    esp32.run(PAINT + "strip.deinit()\n" + AUDIO.format(1, "TX").strip() + ".write(b'U' * 4096)")
    esp32.sleep(0.3)
    assert sum(level for _, level in edges) == 2 * 72 and edges[-1][1] == 0
    assert esp32.chain.pixels == [(0, 0, 0)] * 3
    assert [esp32.mcu.outputs[pin] for pin in (6, 7)] == [None, None]


@pytest.mark.parametrize("idle_us", [2**29 + 50, 2**30 + 50, 40 * 86_400 * 10**6])
def test_long_idles_and_tick_wraps_hold_nothing_up(esp32, idle_us):
    esp32.run(make() + "strip.show()")
    esp32.sleep(idle_us / 1e6)
    began = esp32.now
    esp32.run(PAINT + "strip.wait()")
    assert esp32.now - began < 25e6 and esp32.chain.pixels == COLOURS


def test_spare_pins_may_be_a_range(esp32):
    assert esp32.run(make().replace("(6, 7)", "range(6, 8)") + "print(strip.transport)") == "i2s\n"


def test_two_strips_share_the_spare_pins_and_a_third_is_refused(esp32):
    esp32.run(make() + PAINT + make(pin=5) + PAINT)
    assert [chain.pixels for chain in esp32.chains] == [COLOURS, COLOURS]
    with pytest.raises(ScriptError, match="no I2S unit is free: this chip has 2"):
        esp32.run(make(pin=13))
    esp32.run(make(pin=5) * 3 + PAINT)


@pytest.mark.parametrize("mode", ["TX", "RX"])
def test_a_unit_that_the_script_has_is_left_alone(esp32, mode):
    esp32.run("audio = " + AUDIO.format(1, mode) + "before = str(audio)\n" + make() + PAINT)
    assert esp32.chain.pixels == COLOURS
    assert esp32.run("strip.deinit(); print(str(audio) == before)") == "True\n"
    with pytest.raises(ScriptError, match="no I2S unit is free"):
        esp32.run(AUDIO.format(0, mode) + make())


def test_a_unit_that_the_script_takes_later_is_told_of_and_given_up(esp32):
    esp32.run(make() + "audio = " + AUDIO.format(1, "TX"))
    with pytest.raises(ScriptError, match=r"the script has taken I2S\(1\)"):
        esp32.run(PAINT)
    esp32.run("audio.write(b'U' * 4096)\n" + PAINT + "strip.wait()")
    assert (esp32.chain.pixels, len(esp32.chain.frames)) == (COLOURS, 1)


@pytest.mark.parametrize("code", ["Pin(4, Pin.IN)", AUDIO.format(1, "TX").strip() + ".deinit()"])
def test_a_pin_or_unit_that_the_script_has_finished_with_is_taken_back(esp32, code):
    esp32.run(make() + code + "\n" + PAINT)
    assert esp32.chain.pixels == COLOURS


def test_no_wait_hangs_with_interrupts_off_for_good():
    with HostBoard(profile="esp32") as board:
        board.run(IMPORTS + make() + "machine.disable_irq(); strip.show(); strip.wait()")
        with pytest.raises(ScriptError, match="needs interrupts to be on"):
            board.run("strip.show()")


def test_a_sleep_in_mid_frame_is_a_violation():
    with HostBoard(profile="esp32") as board:
        board.run(IMPORTS + make() + "strip.show(); strip.wait(); machine.lightsleep(1)")
        assert not board.violations
        board.run("strip.show(); machine.lightsleep(1)")
        assert [found.rule for found in board.violations] == ["machine.lightsleep() in mid-frame"]


@pytest.mark.parametrize(
    ("code", "error"),
    [
        (make(20_000), "MemoryError: 20000 pixels do not fit in RAM"),
        (make().replace(", spare=(6, 7)", ""), r"TypeError: .* as spare=\(a, b\), not None"),
        (make().replace("6, 7", "6,"), "ValueError: .*needs two more GPIOs"),
        (make().replace("6, 7", "6, 6"), "needs two more GPIOs"),
        (make().replace("6, 7", "6, 4"), "needs two more GPIOs"),
        (make().replace("6, 7", "6, 99"), "99 is not a GPIO"),
        (make().replace("6, 7", "6, 34"), "GPIO 34 cannot be an output"),
        (make().replace("'i2s'", "'rmt'"), "spare is only for transport='i2s'"),
        (make(pin="machine.SPI(1)"), "it needs a pin, not an SPI bus"),
        (make(4, more=", lanes=2"), "cannot drive lanes"),
        ("ledchain.WS2818A(7, 1)\n" + make(), r"a WS2818A is on one of \(6, 7\)"),
        ("machine.freq(40_000_000)\n" + make(), "80 MHz or more"),
    ],
)
def test_what_cannot_work_says_why_and_holds_nothing(esp32, code, error):
    with pytest.raises(ScriptError, match=error):
        esp32.run(code)
    assert not esp32.mcu.i2s.sending


@pytest.mark.parametrize(
    ("profile", "changes", "reason"),
    [
        ("rp2040", {}, "it needs an ESP32, ESP32-S3 or ESP32-C3, and this is RP2040"),
        ("esp32s3", {"chip": "ESP32S2"}, "and this is ESP32S2"),
        ("esp32c3", {"release": 24}, "this firmware has no machine.I2S"),
    ],
)
def test_other_boards_are_refused_with_the_reason(monkeypatch, profile, changes, reason):
    for name, value in changes.items():
        monkeypatch.setattr(PROFILES[profile], name, value)
    with HostBoard(profile=profile) as board, pytest.raises(ScriptError, match=reason):
        board.run("import ledchain\n" + make())


def test_linux_is_refused(blinka):
    with pytest.raises(ScriptError, match="it needs MicroPython on an ESP32"):
        blinka.run("import board, ledchain\n" + make(pin="board.SPI()"))


def test_other_transports_load_none_of_it(unix):
    code = "import ledchain, sys; ledchain.WS2812B(4, 3).show()\n"
    code += "print([name for name in sys.modules if 'ledchain.' in name and 'i2s' in name])"
    assert unix("esp32").run(code) == "[]\n"
