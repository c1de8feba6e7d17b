"""A strip on MicroPython, beside the built-in `neopixel`."""

from collections.abc import Iterator

from measuring import Row, define, faster, milliseconds, ms, prepared

from ledchain_tools.pico import Pico

STRIP = "WS2818A(0, {}, brightness=0.5, gamma=2.2{})"
SET_EACH = "colour = (10, 20, 30)\nfor index in range({}):\n    it[index] = colour"
FILL = "it.fill((10, 20, 30))"
WAIT = "it.wait()"
WHEEL = """
for index in range(300):
    third, rise = divmod((index * 256 // 300 + 9) % 255, 85)
    rise *= 3
    if third == 0:
        it[index] = 255 - rise, rise, 0
    elif third == 1:
        it[index] = 0, 255 - rise, rise
    else:
        it[index] = rise, 0, 255 - rise
"""
BULK = {
    "gradient": "it.gradient(0xFF0000, (0, 40, 255))",
    "look_up": "it.look_up(indices, table)",
    "fade": "it.fade(0.1)",
    "blend": "it.blend(picture, 0.1)",
    "rotate": "it.rotate(1)",
    "load": "it.load(picture)",
}
MORE = "it.noise(9, palette='fire')", "it.blur(0.5)", "it.add(picture)", "it.set_hsv(0, 1, 2, 3)"
BULK_DATA = "indices, table, picture = bytes(300), bytes(768), bytes(900)"


def _board(n: int, options: str = "") -> Pico:
    board = prepared(Pico(watch=False))
    _open(board, n, options)
    return board


def _open(board: Pico, n: int, options: str = "") -> None:
    board.run(f"from ledchain import WS2818A\nstrip = {STRIP.format(n, options)}")


def calls() -> Iterator[Row]:
    board = _board(300)
    board.run("import machine, neopixel\npeer = neopixel.NeoPixel(machine.Pin(1), 300)")
    for what, ours, theirs, times, most in (
        ("show()", "it.show()", "it.write()", 20, 0.45),
        ("fill()", FILL, FILL, 40, 0.15),
        ("300 × strip[i] = colour", SET_EACH.format(300), SET_EACH.format(300), 3, 8),
    ):
        time = milliseconds(board, "strip", ours, WAIT)
        yield faster(what, time, milliseconds(board, "peer", theirs, tries=1), times, most)
    time = milliseconds(board, "strip", "it.rainbow(9)")
    peer = milliseconds(board, "peer", WHEEL, tries=1)
    yield Row("a new rainbow", ms(time), f"{ms(peer)} ({peer / time:.0f}×)", "1 ms", time <= 1)

    every = "\n".join(
        (FILL, "it.rainbow(9)", *BULK.values(), *MORE, "it.brightness = 0.4", "it.show()")
    )
    board.run(BULK_DATA + "\n" + define("frame", every) + "frame(strip)")
    heap = board.run(
        "def grown():\n"
        "    before = used(); frame(strip); return gc.mem_alloc() - before\n"
        "print(grown())"
    )
    yield Row("heap: show, fill, bulk operations", f"{int(heap)} B", "", "0 B", not int(heap))


def features() -> Iterator[Row]:
    board = _board(300)
    board.run(BULK_DATA + "\ngrid = strip.grid(20, 15)")
    for name, code in BULK.items():
        yield Row(f"{name}()", ms(milliseconds(board, "strip", code)))
    yield Row("setting brightness", ms(milliseconds(board, "strip", "it.brightness = 0.5")))
    yield Row("a grid's render()", ms(milliseconds(board, "grid", "it.render()")))
    board.run("strip.fill(0xFFFFFF)")
    for name, on, off in (
        ("white_balance", (1, 0.8, 0.6), None),
        ("max_milliamps", 2000, None),
        ("dither", True, False),
    ):
        board.run(f"strip.{name} = {on}")
        yield Row(f"show() with {name}", ms(milliseconds(board, "strip", "it.show()", WAIT)))
        board.run(f"strip.{name} = {off}")


def _frame_rate(board: Pico) -> float:
    """From the third frame on, each `show()` returns one whole frame after the last."""
    printed = board.run(
        "def run():\n"
        "    for hue in range(4):\n"
        "        start = now(); strip.rainbow(hue); strip.show(); time = now() - start\n"
        "    return time\n"
        "print(run())"
    )
    return 1e6 / int(printed)


def rate() -> Iterator[Row]:
    frames = _frame_rate(_board(1024))
    yield Row("1,024 pixels, rainbows", f"{frames:.1f} frames/s", "", "31.5", frames >= 31.5)
    frames = _frame_rate(_board(1024, ", fast=True"))
    yield Row("the same with fast=True", f"{frames:.1f} frames/s")


def lanes() -> Iterator[Row]:
    board = _board(8192, ", lanes=8")
    frames = _frame_rate(board)
    free = int(board.run("gc.collect(); print(gc.mem_free())"))
    ours = f"{frames:.1f} frames/s, {free / 1024:.0f} KB free"
    yield Row("8 lanes × 1,024 pixels, rainbows", ours, "", "30, on a Pico W", frames >= 30)
    time = milliseconds(board, "strip", "it.rainbow(9); it.show()", WAIT, tries=1)
    yield Row("CPU time of each such frame", ms(time))


def _strip_ram(n: int) -> int:
    """All that a fresh board keeps for a strip that has been drawn on and shown."""
    code = (
        "def grown():\n"
        "    before = used()\n"
        "    from ledchain import WS2818A\n"
        f"    it = {STRIP.format(n, '')}\n"
        f"    {FILL}; it[0] = 1, 2, 3; it.show()\n"
        "    return used() - before\n"
        "print(grown())"
    )
    return int(prepared(Pico(watch=False)).run(code))


def ram() -> Iterator[Row]:
    # Multiples of 16 pixels fill whole blocks of the heap.
    small, large = _strip_ram(16), _strip_ram(3216)
    each = (large - small) / 3200
    yield Row("RAM for each pixel", f"{each:.1f} B", "", "9 B", round(each, 1) <= 9)
    fixed = (small - 16 * 9) / 1024
    yield Row("RAM for modules and the object", f"{fixed:.1f} KB", "", "35.1 KB", fixed <= 35.1)


def growth() -> Iterator[Row]:
    board, times = _board(1), {}
    for n in (300, 3000):
        _open(board, n)
        board.run("strip.rainbow()")
        times[n] = [
            milliseconds(board, "strip", code, tries=tries)
            for code, tries in (
                (FILL, 2),
                (SET_EACH.format(n), 1),
                ("it.rainbow(9)", 2),
                ("it.show()", 1),
            )
        ]
    worst = max(long / short for short, long in zip(times[300], times[3000], strict=True))
    yield Row("3,000 pixels against 300, worst call", f"{worst:.1f}×", "", "11×", worst <= 11)
