"""A strip on CircuitPython, beside Adafruit's `neopixel` and NeoPxl8."""

from collections.abc import Iterator
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

from measuring import Row, faster, milliseconds, ms, prepared
from strip_micropython import BULK, BULK_DATA, FILL, SET_EACH, WAIT

from ledchain_tools.pico import Pico
from ledchain_tools.pico.images import circuitpython_image

_PEERS = {
    "neopixel.py": "adafruit-circuitpython-neopixel",
    "adafruit_neopxl8.py": "adafruit-circuitpython-neopxl8",
    "adafruit_pioasm.py": "adafruit-circuitpython-pioasm",
}
_OPEN = """
import board, time, neopixel, adafruit_neopxl8
from ledchain import WS2818A
strip = WS2818A(0, 300, brightness=0.5)
peer = neopixel.NeoPixel(board.GP1, 300, brightness=0.5, auto_write=False)
lanes = WS2818A(2, 2400, lanes=8, brightness=0.5)
peer_lanes = adafruit_neopxl8.NeoPxl8(board.GP10, 2400, brightness=0.5, auto_write=False)
"""
_PAUSE = "time.sleep(0.011)"  # for the last frame to end


def _within(what: str, ours: float, peer: float, allowed: float, goal: str) -> Row:
    against = f"{ms(peer)} ({peer / ours:.2f}×)"
    return Row(f"CircuitPython: {what}", ms(ours), against, goal, ours <= allowed * peer)


def board_with_peers() -> Pico | Row:
    """A CircuitPython board with Adafruit's libraries, or a row that says why there is none."""
    image = circuitpython_image()
    if image is None:
        return Row("CircuitPython", "skipped: set LEDCHAIN_CIRCUITPYTHON to a Pico .uf2")
    try:
        files = {
            f"lib/{name}": Path(str(distribution(package).locate_file(name))).read_bytes()
            for name, package in _PEERS.items()
        }
    except PackageNotFoundError as error:
        return Row("CircuitPython", f"skipped: {error.name} is missing; install the bench extra")
    return prepared(Pico(image, files, watch=False))


def circuitpython() -> Iterator[Row]:
    board = board_with_peers()
    if isinstance(board, Row):
        yield board
        return
    board.run(_OPEN)

    ours = milliseconds(board, "strip", "it.show()", WAIT)
    yield faster(
        "CircuitPython: show()", ours, milliseconds(board, "peer", "it.show()", _PAUSE), 10
    )
    for what, code in (("fill()", FILL), ("300 × strip[i] = colour", SET_EACH.format(300))):
        ours, peer = (milliseconds(board, it, code) for it in ("strip", "peer"))
        yield _within(what, ours, peer, 1.1, "within 10%")
    ours, peer = (milliseconds(board, it, "it.show()", _PAUSE, 3) for it in ("lanes", "peer_lanes"))
    yield _within("show(), 8 lanes × 300", ours, peer, 1, "no slower than NeoPxl8")

    board.run("lanes.deinit(); peer_lanes.deinit(); del lanes, peer_lanes")  # for their RAM
    board.run(BULK_DATA + "\ngrid = strip.grid(20, 15)")
    for name, code in {"rainbow": "it.rainbow(9)", **BULK}.items():
        yield Row(f"CircuitPython: {name}()", ms(milliseconds(board, "strip", code)))
    yield Row("CircuitPython: a grid's render()", ms(milliseconds(board, "grid", "it.render()")))
    for name, value in (("white_balance", (1, 0.8, 0.6)), ("gamma", 2.2), ("dither", True)):
        board.run(f"strip.{name} = {value}")
        time = milliseconds(board, "strip", "it.show()", WAIT)
        yield Row(f"CircuitPython: show() with {name}", ms(time))
