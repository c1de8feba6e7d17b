"""Each board's starter, on the harness for that board and on the pins that its README gives."""

import re

import pytest

from helpers import ROOT
from ledchain_tools.bundling import bundle
from ledchain_tools.pico import Pico
from ledchain_tools.runner import Runner

BOARDS = ROOT / "boards"
UNIX = {
    "pico2": ("rp2350", ["pio", "pio"]),
    "esp32": ("esp32", ["rmt", "spi"]),
    "esp32s3": ("esp32s3", ["rmt", "bitbang"]),
    "esp32c3": ("esp32c3", ["spi", "bitbang"]),
}


def numbers(text):
    ranges = re.findall(r"(\d+)(?:-(\d+))?", text)
    return {pin for first, last in ranges for pin in range(int(first), int(last or first) + 1)}


def run_starter(name, board, transports):
    """Ctrl-C is pressed once both parts have lit, or when the time is up."""
    lit = []

    def look(scene, seconds):
        models = board.bench.models
        if not lit and len(models) == 2 and all(any(m.frames) for m in models):
            strip, chain = models
            if any(map(any, strip.pixels)) and any(chain.frames[-1].data):
                lit.extend(models)
                board.interrupt()

    outcome = Runner(board, 3, look).run((BOARDS / name / "main.py").read_text(), "main.py")
    assert lit and outcome.error.rstrip(": ").endswith("KeyboardInterrupt"), outcome.error
    assert not board.violations
    assert [board.bench.transports[model] for model in lit] == transports

    page = (BOARDS / name / "README.md").read_text()
    wired = {role: pin for model in lit for role, pin in board.bench.pins_of(model).items()}
    wired["strip"] = wired.pop("din")
    assert wired == {role: int(pin) for role, pin in re.findall(r"\| ([a-z]+) \| (\d+) \|", page)}
    safe = numbers(re.search(r"Safe GPIO: (.*)", page)[1])
    avoided = numbers(" ".join(re.findall(r"^\| ([\d, -]+) \|", page, re.M)))
    assert set(wired.values()) <= safe and avoided and not safe & avoided


def test_every_board_is_tested():
    assert {path.parent.name for path in BOARDS.glob("*/main.py")} == {
        "pico",
        "raspberry_pi",
        *UNIX,
    }


def test_pico_on_micropython(micropython):
    run_starter("pico", micropython, ["pio", "pio"])


@pytest.mark.firmware
def test_pico_on_circuitpython_with_lib_copied_as_it_is(circuitpython_uf2):
    whole = {f"lib/{name}": path.read_bytes() for name, path in bundle.sources().items()}
    run_starter("pico", Pico(circuitpython_uf2, whole), ["pio", "pio"])


@pytest.mark.parametrize("name", UNIX)
def test_on_micropython_with_its_own_bundle(name, unix_with):
    profile, transports = UNIX[name]
    target = bundle.TARGETS.get(profile, bundle.ESP32)
    run_starter(name, unix_with(bundle.library(target), profile), transports)


def test_raspberry_pi(blinka):
    run_starter("raspberry_pi", blinka, ["spi", "bitbang"])
