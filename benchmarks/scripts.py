"""The calls that real scripts loop over, on both runtimes, beside the modules that they replace."""

from collections.abc import Iterator

from measuring import Row, milliseconds, ms, prepared
from strip_circuitpython import board_with_peers

from ledchain_tools.pico import Pico
from ledchain_tools.pico.cache import cache_folder

STRIP = """
from ledchain import WS2818A, hsv
strip = WS2818A(0, 300, brightness=0.5)
segment, grid = strip.segment(0, 300, reverse=True), strip.grid(20, 15)
"""
CHAINS = """
from ledchain import LD1018, LD1071, Matrix
chain, pwm = LD1018(2, 3, 4, chips=16), LD1071(10, 11, 12, chips=16)
panel = Matrix(LD1018(13, 14, 15, 16), address=range(17, 21))
"""
DROP_INS = {
    "micropython": """
import machine, neopixel as original
from ledchain import neopixel
ours, theirs = neopixel.NeoPixel(machine.Pin(21), 300), original.NeoPixel(machine.Pin(22), 300)
""",
    "circuitpython": """
import board, neopixel as original
from ledchain import neopixel
ours = neopixel.NeoPixel(board.GP21, 300, auto_write=False)
theirs = original.NeoPixel(board.GP22, 300, auto_write=False)
""",
}
PLASMA = "import plasma\nstrip = plasma.WS2812(300, 0, 0, 0)"


def each(line: str, count: int = 300) -> str:
    return f"colour = 10, 20, 30\nfor i in range({count}):\n    {line}"


def each_place(value: str, width: int, height: int) -> str:
    return f"value = {value}\nfor y in range({height}):\n for x in range({width}): it[x, y] = value"


# As tutorials write it: one frame of a colour wheel, pixel by pixel.
WHEEL = """
def wheel(position):
    if position < 85:
        return 255 - position * 3, position * 3, 0
    if position < 170:
        position -= 85
        return 0, 255 - position * 3, position * 3
    position -= 170
    return position * 3, 0, 255 - position * 3
"""
TUTORIAL = each("it[i] = wheel((i * 256 // 300 + 9) & 255)") + "\nit.write()"

# What is timed, on which object, its code, and MicroPython's goal in milliseconds.
DROP_IN_CALLS = (
    ("300 × np[i] = colour", each("it[i] = colour"), 8),
    ("fill()", "it.fill((10, 20, 30))", 0.3),
    ("300 × reading np[i]", each("it[i]"), 22),
    ("300 × len(np)", each("len(it)"), None),
    ("write()", "it.write()", None),
    ("a tutorial's colour wheel, one frame", TUTORIAL, None),
)
# On CircuitPython these run the same native code as the original's, and tie with it.
CIRCUITPYTHON_LIMITS = {"fill()": 0.333, "300 × reading np[i]": 31.6}
STRIP_CALLS = (
    ("300 × reading strip[i]", "strip", each("it[i]"), 22),
    ("300 × strip[i] = hsv(i)", "strip", each("it[i] = hsv(i)"), 12),
    ("300 × set_hsv()", "strip", each("it.set_hsv(i, i, 255, 200)"), 7),
    ("300 × set_rgb()", "strip", each("it.set_rgb(i, 10, 20, 30)"), 6),
    ("300 × segment[i] = colour", "segment", each("it[i] = colour"), 8),
    ("300 × grid[x, y] = colour", "grid", each_place("10, 20, 30", 20, 15), 12),
    ("noise()", "strip", "it.noise(9)", 1.5),
    ("noise(), 20 by 15", "grid", "it.noise(9)", None),
    ("blur()", "strip", "it.blur(0.5)", 1.5),
    ("add()", "strip", "it.add(0x102030)", None),
)
CHAIN_CALLS = (
    ("256 × panel[x, y] = level", "panel", each_place("9", 16, 16), 10),
    ("256 × chain[i] = 1, shift chain", "chain", each("it[i] = 1", 256), 6),
    ("256 × chain[i] = level, LD1071", "pwm", each("it[i] = 9", 256), 6),
)
# plasma takes hue, saturation and value as fractions.
PLASMA_CALLS = {
    "300 × set_hsv()": each("it.set_hsv(i, 0.3, 1.0, 0.8)"),
    "300 × set_rgb()": each("it.set_rgb(i, 10, 20, 30)"),
}


def _plasma() -> dict[str, str]:
    """Its times, if Pimoroni's firmware is in the cache."""
    image = max(cache_folder().glob("*pimoroni*.uf2"), default=None)
    if image is None:
        return {}
    board = prepared(Pico(image, watch=False))
    board.run(PLASMA)
    times = {what: milliseconds(board, "strip", code) for what, code in PLASMA_CALLS.items()}
    return {what: f"plasma {ms(time)}" for what, time in times.items()}


def _rows(board: Pico, peers: dict[str, str]) -> Iterator[Row]:
    has_goals = board.runtime == "micropython"
    label = "" if has_goals else "CircuitPython: "
    board.run(DROP_INS[board.runtime] + WHEEL + "ours.write()")
    for what, code, most in DROP_IN_CALLS:
        ours, theirs = (milliseconds(board, it, code, "ours.wait()") for it in ("ours", "theirs"))
        limit = most if has_goals else CIRCUITPYTHON_LIMITS.get(what)
        peer = f"{ms(theirs)} ({theirs / ours:.2f}×)"
        goal = ms(limit) if limit else "no slower"
        yield Row(f"{label}drop-in, {what}", ms(ours), peer, goal, ours <= (limit or theirs))
    for set_up, calls in ((STRIP, STRIP_CALLS), (CHAINS, CHAIN_CALLS)):
        board.soft_reset()  # no script has all of these, and a crowded heap is slower
        prepared(board).run(set_up)
        for what, it, code, most in calls:
            time = milliseconds(board, it, code)
            if most and has_goals:
                yield Row(what, ms(time), peers.get(what, ""), ms(most), time <= most)
            else:
                yield Row(label + what, ms(time))


def scripts() -> Iterator[Row]:
    return _rows(prepared(Pico(watch=False)), _plasma())


def scripts_circuitpython() -> Iterator[Row]:
    board = board_with_peers()
    yield from [board] if isinstance(board, Row) else _rows(board, {})
