"""Boards for the tests.

`leds` (from the plugin) is the host board. `micropython` and `circuitpython` are real firmware on
the emulated Pico, and `board` is each of the three in turn. Starting firmware and importing on it
is slow, so one of each is shared, and is wiped between tests.

A firmware test runs once for each image in the cache, and `-k 10.2.1` picks one.
"""

from contextlib import ExitStack

import pytest
from hypothesis import HealthCheck, settings

from helpers.blinka_board import BlinkaBoard
from helpers.unix_board import UnixBoard
from ledchain_tools.pico import Pico
from ledchain_tools.pico.images import cached_images

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")

IMAGES = cached_images()
#: The names of each runtime's images. A runtime with none has its own name, and is skipped.
NAMES = {
    runtime: [name for name in IMAGES if name.startswith(runtime)] or [runtime]
    for runtime in ("micropython", "circuitpython")
}
EVERY_IMAGE = [*NAMES["micropython"], *NAMES["circuitpython"]]
# Bytes. One test of live input keeps over 100,000, and needs more while it imports.
ROOM_FOR_A_FOLDER, ROOM_FOR_A_TEST = 150_000, 35_000
# The free bytes, or 0 once they are in pieces too small to import a module with. MicroPython
# doubles its table of names in one piece, of 9 KB and then 18.
ROOM = """
try:
    bytearray(32_000)
    print(__import__("gc").collect() or __import__("gc").mem_free())
except MemoryError:
    print(0)
"""
WIPE = """
from ledchain._core.device import drivers
while drivers:
    drivers[0].deinit()
if __import__("sys").implementation.name == "micropython":  # its pins keep their levels
    from machine import Pin
    for number in range(23):
        Pin(number, Pin.IN)
for _name in [name for name in globals() if name[0] != "_"]:
    del globals()[_name]
"""


def pytest_generate_tests(metafunc):
    for fixture in ("micropython", "circuitpython", "circuitpython_uf2"):
        if fixture in metafunc.fixturenames:
            metafunc.parametrize(fixture, NAMES[fixture.removesuffix("_uf2")], indirect=True)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep the tests of each image in one process, so that it starts once."""
    for item in items:
        for value in getattr(getattr(item, "callspec", None), "params", {}).values():
            if isinstance(value, str) and (value in IMAGES or value in NAMES):
                item.add_marker(pytest.mark.firmware)
                item.add_marker(pytest.mark.xdist_group(NAMES.get(value, [value])[0]))
                break


def image_named(name):
    """A runtime's name stands for its first image."""
    name = NAMES.get(name, [name])[0]
    if name not in IMAGES:
        pytest.skip("no CircuitPython image: set LEDCHAIN_CIRCUITPYTHON to a Pico .uf2")
    return IMAGES[name]


@pytest.fixture
def circuitpython_uf2(request):
    return image_named(request.param)


@pytest.fixture(scope="session")
def started_boards():
    return {}


def make_room(pico, is_new_folder):
    """A board's RAM cannot hold the whole library, and each folder tests another part."""
    if int(pico.run(ROOM)) < (ROOM_FOR_A_FOLDER if is_new_folder else ROOM_FOR_A_TEST):
        pico.soft_reset()


def shared_pico(request, started_boards, name):
    image, folder = image_named(name), request.path.parent
    pico, last_folder = started_boards.pop(image, None) or (Pico(image), folder)
    make_room(pico, folder != last_folder)
    yield pico
    pico.run(WIPE)
    violations = pico.violations
    pico.bench.clear()
    pico.bench.recorders.clear()
    for pad in pico.chip.mcu.gpio[:23]:  # which a chip's serial output may have been driving
        pad.release_input()
    started_boards[image] = pico, folder  # not reached when the board was left stuck
    assert not violations


@pytest.fixture
def micropython(request, started_boards):
    yield from shared_pico(request, started_boards, getattr(request, "param", "micropython"))


@pytest.fixture
def circuitpython(request, started_boards):
    yield from shared_pico(request, started_boards, getattr(request, "param", "circuitpython"))


@pytest.fixture
def unix():
    """Call it with a profile's name, for a board on the unix port of MicroPython."""
    boards = []
    with ExitStack() as closing:

        def make(profile):
            boards.append(closing.enter_context(UnixBoard(profile)))
            return boards[-1]

        yield make
        assert not [found for board in boards for found in board.violations]


@pytest.fixture
def blinka():
    with BlinkaBoard() as pi:
        yield pi
        assert not pi.violations


@pytest.fixture(params=EVERY_IMAGE)
def firmware(request, started_boards):
    yield from shared_pico(request, started_boards, request.param)


@pytest.fixture(params=("leds", *EVERY_IMAGE))
def board(request, started_boards):
    if request.param == "leds":
        yield request.getfixturevalue("leds")
    else:
        yield from shared_pico(request, started_boards, request.param)
