"""How long a script waits for its first light, and for each further strip."""

from collections.abc import Iterator

from measuring import Row, milliseconds, ms, prepared

from ledchain_tools.bundling.bundle import MICROPYTHON_SOURCE, RP2040
from ledchain_tools.bundling.package_lists import driver_modules
from ledchain_tools.pico import Pico

FIRST_LIGHT = """\
from ledchain import WS2818A
global strip
strip = WS2818A(0, 30)
strip.show()"""
PIXEL = "strip[0] = 1"
SECOND_STRIP = "from ledchain import WS2818A\nWS2818A(1, 30).show()"
BUILT_IN = """\
import machine, neopixel
strip = neopixel.NeoPixel(machine.Pin(2), 30)
strip.write()"""


def start() -> Iterator[Row]:
    board = prepared(Pico(watch=False, target=RP2040))
    first, pixel, second, peer = (
        milliseconds(board, "None", code, tries=1)
        for code in (FIRST_LIGHT, PIXEL, SECOND_STRIP, BUILT_IN)
    )
    yield Row("import, open and show 30, bundle", ms(first), ms(peer), "181 ms", first <= 181)
    yield Row("then the first pixel set, which loads its kernel", ms(pixel))
    yield Row("a second strip", ms(second), "", "15 ms", second <= 15)
    board = prepared(Pico(watch=False, target=MICROPYTHON_SOURCE, only=driver_modules("ws2818a")))
    first, pixel = (milliseconds(board, "None", it, tries=1) for it in (FIRST_LIGHT, PIXEL))
    yield Row("the first two from source", f"{first:.0f} ms, and {pixel:.0f} ms")
