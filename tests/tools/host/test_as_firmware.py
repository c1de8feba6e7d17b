"""Where CPython and a board's Python differ, the host board does as the firmware does."""

import pytest

from ledchain_tools.errors import ScriptError

DIALECT = """
def __red(*, __level=255):
    return __level
class Lamp:
    __kind = "lamp"
    def __init__(self):
        __own = self.__level = __red(__level=7)
        self.later = lambda: __own
    def __light(self, strip: NoSuchType) -> List[int]:
        return [__red() for __each in range(2)]
lamp = Lamp()
print(lamp.__level, Lamp.__kind, lamp.later(), lamp.__light(0), lamp.__light.__name__)
print(getattr(lamp, "__level"), hasattr(lamp, "_Lamp__level"))
@micropython.native()
def one(): return 1
@micropython.bytecode
def two(): return 2
print(one(), two())
"""
TRY_COLOURS = """
for colour in (1, 2), (1, 2, 3, 4, 5), (1.5, 2, 3), (-1.5, 300, -1), "123", b"abc", None, 5, \\
        True, ("1", 2, 3), (True, 0, 0), range(3), (1, 2, 3, "x"), {1, 2, 3}:
    try:
        strip[0] = colour
        print(strip[0])
    except Exception as error:
        print(type(error).__name__)
for colours in 5, (1, 2), [1], [(1, 2, 3)] * 3, bytes(range(6)):
    try:
        strip[:] = colours
        print(strip[0], strip[1])
    except Exception as error:
        print(type(error).__name__)
"""
PIXELBUF = """
import adafruit_pixelbuf
strip = adafruit_pixelbuf.PixelBuf(2, byteorder="GRB")
"""
# What CircuitPython 9.1.4 and 10.2.1 print.
PIXELBUF_SAYS = """ValueError ValueError (1, 2, 3) (0, 44, 255) TypeError TypeError TypeError
(0, 0, 5) TypeError TypeError TypeError TypeError TypeError TypeError
TypeError (0, 0, 1) (0, 0, 2) ValueError ValueError (0, 1, 2) (3, 4, 5)"""


def test_names_annotations_and_decorators_are_read_as_on_a_board(leds, micropython):
    printed = "7 lamp 7 [255, 255] __light\n7 False\n1 2\n"
    assert leds.run(DIALECT) == micropython.run(DIALECT) == printed


def test_the_scripts_own_modules_are_read_so_too(run):
    own = "class A:\n    def __init__(self, a: nothing): self.__x = a"
    assert run("import own\nprint(own.A(3).__x)", own=own)["output"] == "3\n"


def test_neopixel_refuses_the_colours_that_the_firmwares_does(leds, micropython):
    code = "import neopixel, machine\nstrip = neopixel.NeoPixel(machine.Pin(0), 2)" + TRY_COLOURS
    assert leds.run(code) == micropython.run(code)


def test_pixelbuf_refuses_the_colours_that_the_firmwares_does(circuitpython_leds):
    assert circuitpython_leds.run(PIXELBUF + TRY_COLOURS).split() == PIXELBUF_SAYS.split()


def test_the_firmwares_pixelbuf_is_as_recorded(circuitpython):
    assert circuitpython.run(PIXELBUF + TRY_COLOURS).split() == PIXELBUF_SAYS.split()


def test_circuitpython_has_nothing_that_is_micropythons_alone(circuitpython_leds):
    for code, error in [
        ("import framebuf", "ModuleNotFoundError"),
        ("import time\ntime.ticks_ms()", "AttributeError"),
        ("from time import sleep_ms", "ImportError"),
        ("from micropython import schedule", "ImportError"),
        ("import sys\nsys.print_exception", "AttributeError"),
        ("import micropython\nif 0:\n @micropython.native\n def f(): pass", "SyntaxError"),
    ]:
        with pytest.raises(ScriptError, match=error):
            circuitpython_leds.run(code)


BUSY = {
    "for": "while True:\n    for i in range(4096):\n        strip[i % 2] = (9, 0, 0)",
    "endless for": "for i in range(1 << 60): pass",
    "comprehension": "while True: sum(i * i for i in range(4096))",
}
SEND = """
import _thread, neopixel, time
strip = neopixel.NeoPixel(machine.Pin(0), 2)
def send():
    while True:
        strip.write()
        time.sleep_ms(10)
"""


@pytest.mark.parametrize("busy", BUSY.values(), ids=BUSY)
@pytest.mark.parametrize(
    "start",
    [
        "_thread.start_new_thread(send, ())\n{}",
        "machine.Timer(period=10, callback=lambda timer: strip.write())\n{}",
    ],
    ids=["thread", "timer"],
)
def test_a_busy_loop_starves_nothing(run, start, busy):
    assert len(run(SEND + start.format(busy), "--seconds", 0.2)["frames"]) in range(18, 24)


def test_a_busy_thread_does_not_starve_the_script(run):
    code = "def work():\n    for i in range(1 << 60): pass\n_thread.start_new_thread(work, ())"
    assert len(run(f"{SEND}{code}\nsend()", "--seconds", 0.2)["frames"]) in range(18, 24)


def test_a_loop_that_keeps_nothing_waiting_is_still_free(leds):
    code = (
        "import time\nt = time.ticks_us()\nfor i in range(9999): i + 1\nprint(time.ticks_us() - t)"
    )
    assert leds.run(code) == "4\n"
