"""Where the ESP32 family's firmware differs from what its documentation leads one to expect."""

import pytest

from helpers.panels import worst_error
from ledchain_tools.doubles.profiles import PROFILES
from ledchain_tools.host import HostBoard

PANEL = "Matrix(LD1018({0}, {0} + 1, {0} + 2, {0} + 3), rows=({0} + 4, {0} + 5), bits={1})"
IMPORTS = "import machine, time\nfrom ledchain import LD1018, Matrix\n"


@pytest.fixture
def esp32(monkeypatch):
    """Call it with a profile's name and the x of MicroPython 1.x."""

    def make(profile, release=27):
        monkeypatch.setattr(PROFILES[profile], "release", release)
        return HostBoard(profile=profile)

    return make


def test_a_scans_pulses_allow_for_what_sleep_us_takes_off(esp32):
    with esp32("esp32s3") as board:
        code = "start = time.ticks_us(); time.sleep_us(%d); print(time.ticks_us() - start)"
        times = [int(board.run(IMPORTS + code % us)) for us in (1, 5, 25)]
        assert [time - times[0] for time in times] == [0, 0, 20]
        board.run(f"it = {PANEL.format(2, 5)}; it.load(range(32)); it.show()")
        board.sleep(0.03)
        assert worst_error(board.chain, [range(16), range(16, 32)], 31) < 0.05


def test_the_ports_own_sleep_is_never_short(esp32):
    with esp32("esp32") as board:
        board.run("from ledchain._core import port; sleep_us = port.timer().sleep_us")
        times = []
        for us in (0, 3, 50):
            began = board.now
            board.run(f"sleep_us({us})")
            times.append(board.now - began)
        assert [time - times[0] for time in times] == pytest.approx([0, 3000, 50_000])


@pytest.mark.parametrize("release", [23, 24, 25, 27])
@pytest.mark.parametrize("profile", ["esp32c3", "esp32s3"])
def test_a_panel_leaves_timer_0_alone_and_two_get_real_timers(esp32, profile, release):
    with esp32(profile, release) as board:
        board.run(
            IMPORTS + "ticks = []; own = machine.Timer(0, period=5, callback=ticks.append)\n"
            f"one = {PANEL.format(0, 1)}; one.show()"
        )
        board.sleep(0.03)
        assert int(board.run("print(len(ticks))")) >= 5
        board.run(f"own.deinit(); two = {PANEL.format(6, 1)}; two.show()")
        models = board.chains
        before = [model.refreshes for model in models]
        board.sleep(0.05)
        assert [model.refreshes > n for model, n in zip(models, before, strict=True)] == [True] * 2


@pytest.mark.parametrize("release", [23, 25, 26, 27])
def test_a_dark_chain_gets_no_enable_pulse(esp32, release):
    with esp32("esp32", release) as board:
        board.run(IMPORTS + "it = LD1018(2, 3, 4, 5, brightness=0.25); it.fill(1)")
        steps = ("", 0), ("it.show()", 0.25), ("it.brightness = 0", 0), ("it.brightness = 0.5", 0.5)
        for code, duty in steps:
            board.run(code)
            board.sleep(0.001)
            lights = []
            board.chain.on_light = lambda time, lit, lights=lights: lights.append(lit)
            board.sleep(0.001)
            board.bench.advance(board.now)
            assert any(lights) == bool(duty)
            assert not duty or board.chain.duty == pytest.approx(duty, abs=0.001)
        assert not board.violations
