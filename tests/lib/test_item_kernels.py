"""The twins that read 32-bit objects, which only firmware can run, against their plain kernels.

Each case is run by the plain kernel here and by the twin there: results, errors and bytes agree.
"""

import random

import pytest

ODD = -1, 256, 1 << 24, 1 << 29, 1 << 30, (1 << 32) + 1, 1.0, None, "a", (), b"abc"
HARNESS = """
from array import array
from ledchain._core.levels import LevelDevice
from ledchain._pixels import Pixels

class Strip(Pixels):
    def show(self):
        self._cells_[0][-1] ^= 1

class Chain(LevelDevice):
    show = None
    def _checked_index(self, index):
        if self._width and type(index) is tuple:
            from ledchain._draw import cell
            return cell(index, self._width, self._n // self._width)
        return LevelDevice._checked_index(self, index)

def pixels(*shape):
    raw = bytearray(25)
    made = Strip((raw, 4) + shape + (bytearray(1),))
    return made, raw

def chain(top, steps, width):
    items = bytearray(64) if top < 256 else array("H", bytes(128))
    made = object.__new__(Chain)
    made._width, made._height = width, 32 // (width or 33)
    made.__init__(32, top, items, steps)
    return made, items

def drop_in(bpp, order):
    from ledchain._dropin.neopixel_mpy import NeoPixel
    made = object.__new__(NeoPixel)
    made.buf, made.bpp, made.ORDER, made._gate = bytearray(4 * bpp), bpp, order, b"\\0"
    made.n = made._n = 4
    return made, made.buf

def trial(module, target, calls):
    kernel, (driver, memory), results = __import__(module, None, None, ["x"]), target, []
    for name, arguments in calls:
        try:
            if name == "auto_write":
                driver.auto_write = arguments
            else:
                first = () if name == "hsv" else (driver,)
                result = getattr(kernel, name)(*first + arguments)
                is_size = name == "set_item" and result == len(memory)  # which a twin may give
                results.append(None if is_size else result)
        except (TypeError, ValueError, IndexError) as error:
            results.append(type(error).__name__)
    print((results, list(memory)))
"""


def usually(chance, usual):
    return usual if chance.random() < 0.85 else chance.choice(ODD)


def values(chance, count):
    return tuple(
        usually(chance, chance.choice((0, 255, chance.randrange(256)))) for _ in range(count)
    )


def colour(chance):
    parts = values(chance, chance.choice((2, 3, 3, 3, 3, 4, 4, 5)))
    return usually(chance, chance.choice((parts, parts, list(parts), chance.randrange(1 << 24))))


def index(chance, n, width=0):
    if width and chance.random() < 0.6:
        return tuple(usually(chance, chance.randint(-1, top)) for top in (width, n // width))
    return usually(chance, chance.randint(-n - 1, n))


def items(chance, width=0):
    for _ in range(8):
        at = index(chance, 4, width)
        yield from (("set_item", (at, colour(chance))), ("get_item", (at,)))
    yield from (("set_item", (1, (1, 2, 3))), ("set_item", (2, (4, 5, 6, 7))), ("get_item", (2,)))


def by_parts(chance):
    for _ in range(8):
        for name in ("set_rgb", "set_hsv"):
            yield name, (index(chance, 4), *values(chance, 3))
        yield "hsv", values(chance, 3)
    yield from (("auto_write", True), ("set_rgb", (0, 1, 2, 3)), ("set_hsv", (1, 1, 2, 3)))


def levels(chance, top, width):
    for _ in range(12):
        level = usually(chance, chance.choice((0, top, top + 1, chance.randint(0, top))))
        yield "set_item", (index(chance, 32, width), level)
    yield from (("set_item", (at, top)) for at in (17, (3, 2)))


def cases(kernel):
    chance = random.Random(kernel)
    # The first place, the two steps, the size and the width: strips, a reversed segment, grids.
    shapes = (0, 3, 1, 3, 0), (4, 4, 1, 4, 0), (12, -3, 1, 3, 0), (0, 1, 4, 3, 2), (0, 1, 4, 4, 2)
    if kernel == "_core.pixel_kernel":
        writing = [("auto_write", True), ("set_item", (0, 1))]
        return [(f"pixels{shape}", [*items(chance, shape[4]), *writing]) for shape in shapes]
    if kernel == "_pixels.colour_kernel":
        return [(f"pixels{shape}", list(by_parts(chance))) for shape in shapes[1:4]]
    if kernel == "_dropin.neopixel_kernel":
        orders = (3, (1, 0, 2, 3)), (4, (2, 3, 0, 1)), (3, [0, 1, 2, 3])
        return [(f"drop_in{it}", list(items(chance))) for it in orders]
    # Bits, an LD1071's words, and matrices of one-byte and two-byte levels.
    chains = (1, (3, 0, 0), 0), (16383, (9, 3, -1), 0), (15, (0, 1, 16), 8), (511, (0, 1, 16), 4)
    return [(f"chain{it}", list(levels(chance, it[0], it[2]))) for it in chains]


@pytest.mark.parametrize(
    "kernel",
    [
        "_core.pixel_kernel",
        "_pixels.colour_kernel",
        "_dropin.neopixel_kernel",
        "_core.level_kernel",
    ],
)
def test_a_twin_does_what_its_plain_kernel_does(micropython, kernel):
    printed, outcomes = [], set()
    here = {"print": printed.append}
    exec(HARNESS, here)
    micropython.run(HARNESS)
    for target, calls in cases(kernel):
        exec(f"trial('ledchain.{kernel}', {target}, {calls})", here)
        there = micropython.run(f"trial('ledchain.{kernel}_viper', {target}, {calls})")
        assert eval(there) == printed[-1], (target, calls)
        assert any(printed[-1][1])
        outcomes |= set(printed[-1][0])
    assert outcomes >= {None, "TypeError", "ValueError", "IndexError"}


def test_the_twins_agree_on_every_hue_and_on_packing(micropython):
    printed = micropython.run("""
from ledchain._core import level_kernel, level_kernel_viper
from ledchain._pixels import Loose, colour_kernel as plain, colour_kernel_viper as twin, in_a_row
pixel, wrong = Loose(in_a_row(1, 3)), []
for hue in range(256):
    it = hue, hue * 37 & 255 | (hue & 1) * 255, 255 - (hue * 11 & 255)
    twin.set_hsv(pixel, 0, *it)
    if not plain.hsv(*it) == twin.hsv(*it) == int.from_bytes(pixel._cells_[0], "big"):
        wrong.append(it)
bits = bytes([at * at // 3 & 1 for at in range(24)])
for kernel in (level_kernel, level_kernel_viper):
    frame = bytearray(3)
    kernel.pack(bits, frame)
    print(wrong, frame.hex(), kernel.highest(b"\\1\\xfe\\7"))
""")
    packed = sum((at * at // 3 & 1) << at for at in range(24))
    assert printed == f"[] {packed:06x} 254\n" * 2


def test_the_drop_in_follows_what_scripts_replace(micropython):
    printed = micropython.run("""
from ledchain.neopixel import NeoPixel
class Mine(NeoPixel):
    pass
np = Mine(0, 1)
for change in ("pass", "Mine.ORDER = 0, 1, 2, 3", "np.ORDER = 2, 1, 0, 3", "Mine.ORDER = 1, 0, 2",
               "np.buf = bytearray(6)", "np.ORDER = [0, 2, 1]"):
    exec(change)
    np[0] = np[0] = 1, 2, 3
    print(np.buf.hex(), np[0] == (1, 2, 3))
""")
    wires = "020103", "010203", "030201", "030201", "030201000000", "010302000000"
    assert printed == "".join(f"{wire} True\n" for wire in wires)
