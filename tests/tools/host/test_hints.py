"""What `ledchain run` suggests is true."""

import pytest

from ledchain_tools.host.hints import ON_THE_PICO
from ledchain_tools.pico import images


@pytest.mark.parametrize(
    ("code", "ending"),
    [
        ("import vfs", "lacks vfs, which the firmware has: try --pico."),
        ("machine.mem8", "lacks machine.mem8, which the firmware has: try --pico."),
        ("from uos import mount", "lacks os.mount, which the firmware has: try --pico."),
        ("import board, displayio", "try --firmware, with CircuitPython's .uf2."),
        ("import machine, pwmio", "pwmio is CircuitPython's, and this board runs MicroPython."),
        ("import board, framebuf", "framebuf is MicroPython's, and this board runs CircuitPython."),
        ("import board, machine\nboard.A0", "needs --board circuitpython"),
    ],
)
def test_what_the_host_board_lacks_is_found_elsewhere(run, code, ending):
    assert run(code)["error"].endswith(ending)


@pytest.mark.parametrize(
    "code",
    ["import ssd1306", "import bluetooth", "import esp, vfs", "machine.Pinn", "import pyb"],
)
def test_the_pico_is_not_offered_for_what_it_cannot_do(run, code):
    assert "try --" not in run(code)["error"]


def test_the_firmware_has_all_that_it_is_offered_for(firmware):
    code = f"""
for name in {ON_THE_PICO[firmware.runtime].split()}:
    module, _, inside = name.partition(".")
    if not hasattr(__import__(module), inside or "__name__"):
        print(name)
"""
    newer = {"machine.I2CTarget", "micropython.RingIO"}  # than the oldest firmware that is tried
    assert set(firmware.run(code).split()) <= newer


@pytest.mark.parametrize(
    "code",
    [
        "import board, neopixel, adafruit_led_animation, adafruit_circuitplayground, _pixelbuf",
        "import machine, plasma, network, uasyncio",
    ],
)
def test_nothing_is_said_to_be_lacking_that_then_works(run, code):
    report = run(code)
    assert report["error"] is None and report["notes"].count("Note:") == 1  # which board it is


def test_a_library_that_is_nowhere_is_named(run):
    assert "imports ssd1306, which standard firmware lacks" in run("import ssd1306")["notes"]


def test_a_download_is_announced_only_when_there_is_one(tmp_path, monkeypatch):
    monkeypatch.setenv("LEDCHAIN_CACHE", str(tmp_path))
    monkeypatch.setattr(images, "_download", lambda target: b"stock")
    monkeypatch.setattr(images, "_is_stock", lambda data: data == b"stock")
    first, second = [], []
    assert images.micropython_image(first.append) == images.micropython_image(second.append)
    assert (first, second) == (["Downloading the firmware, this once"], [])
