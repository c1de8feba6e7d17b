"""A subclass's own attributes work, and none of them can make a kernel write where it must not."""

import pytest

EVERYDAY = """_cells _seen _raw _size _plan _curve _view _scale _colour _brightness _gamma _stage
_segment _paint _tone _steps _buf _data _pixels _step _index _changed _frame _start _items _top
_held _pen _load _connect _levels _table _current _blank _send bpp n""".split()  # noqa: SIM905
OWN = f"""
from ledchain import LD1018, WS2818A
def with_own(kind, names, *arguments, **options):
    class Own(kind):
        def __init__(self):
            super().__init__(*arguments, **options)
            for name in names:
                setattr(self, name, [0] * 9)
    return Own()
EVERYDAY = {EVERYDAY}
"""
USE = """
strip.brightness = 0.5; strip.gamma = 1; strip.max_milliamps = 500
strip.fill((2, 4, 6)); strip[1] = 10, 20, 30; strip.set_rgb(2, 40, 50, 60); strip.rotate(1)
strip[-1:] = [0x080808]; strip.show()
print(list(strip), all(getattr(strip, name) == [0] * 9 for name in EVERYDAY))
"""
# Each field gets each wrong value in turn. A wild write would stop the board, or show in
# the bytes that are allocated on both sides of the driver's.
WRONG = """
from ledchain import LD1018, WS2818A, neopixel
def ruin(make, calls, names, value=(1, 2, 3)):
    before, it, after = bytearray(64), make(), bytearray(64)
    it[0] = it[0]
    tried = 0
    for name in names:
        right = getattr(it, name)
        for wrong in (5000, None, [3] * 9, (1,) * 9, (1,) * 7, (), "x", bytearray(1)):
            setattr(it, name, wrong)
            for call in calls:
                try:
                    call(it)
                except Exception:
                    pass
            tried += 1
        setattr(it, name, right)
    it[1] = value
    print(tried > 7, any(before + after), it[1])
    it.deinit()
def put(value):
    return lambda it: it.__setitem__(0, value)
colours = [put((9, 9, 9)), lambda it: it[0]]
parts = [lambda it: it.set_rgb(0, 9, 9, 9), lambda it: it.set_hsv(0, 9, 9, 9)]
ruin(lambda: WS2818A(0, 2), colours + parts, ["_cells_"])
ruin(lambda: neopixel.NeoPixel(0, 2), colours, ["_seen_", "buf", "bpp", "ORDER"])
ruin(lambda: LD1018(1, 2, 3), [put(1)], ["_cells_", "_level_items", "_top_level", "_n"], 1)
"""


def test_a_strip_with_everyday_names_of_its_own(board):
    printed = board.run(OWN + "strip = with_own(WS2818A, EVERYDAY, 0, 3)" + USE)
    assert printed == "[(40, 50, 60), (2, 4, 6), (8, 8, 8)] True\n"
    assert board.chain.pixels == [(20, 25, 30), (1, 2, 3), (4, 4, 4)]


@pytest.mark.parametrize(
    "arguments",
    [
        "LD1018, EVERYDAY, 2, 3, 4, 5, blank=True",
        "LD1018, EVERYDAY, 2, 3, 4, 5, bits=2",
        "LD1071, EVERYDAY, 2, 3, 4, 5, rext=1000, gain=9",
        "Matrix, EVERYDAY, LD1018(2, 3, 4, 5), rows=(6, 7)",
        "HUB12, EVERYDAY, 32, 16, data=2, clock=3, latch=4, enable=5, address=(6, 7), bits=1",
        "HUB75, EVERYDAY, 8, 4, board='interstate75', bits=2",
    ],
)
def test_every_other_driver_with_them(leds, arguments):
    printed = leds.run(f"""{OWN}
from ledchain import HUB12, HUB75, LD1071, Matrix, font
with with_own({arguments}) as it:
    it.gamma = 2; it.auto_write = True
    if hasattr(it, "text"):
        it.text("a", 0, 0, 1, font=font); it.scroll(1, 0); it.brightness = 0.5
    it.load(bytes(len(it) * (3 if isinstance(it, HUB75) else 1)))
    it.fill(0); it[-1] = 1; it[:1] = [1]
    print(it[0] == it[-1] != it[1], it.gamma)
print(all(getattr(it, name) == [0] * 9 for name in EVERYDAY))
""")
    assert printed == "True 2.0\nTrue\n"


@pytest.mark.parametrize(("chip", "first"), [("LD1018", ", bits=2"), ("LD1071", "")])
def test_a_chain_can_be_made_again_and_holds_no_more(leds, chip, first):
    printed = leds.run(f"""
from ledchain import {chip}
chain = {chip}(2, 3, 4, 5, chips=3{first})
for _ in range(9):
    chain.__init__(2, 3, 4, 5, transport="pio")
chain.fill(1); chain.show(); chain.wait()
print(list(chain))
""")
    assert printed == f"{[1] * 16}\n"


def test_a_chain_and_a_drop_in_with_names_of_their_own(micropython):
    printed = micropython.run(f"""{OWN}
from ledchain.neopixel import NeoPixel
chain = with_own(LD1018, ["_cells", "_steps"], 1, 2, 3)
np = with_own(NeoPixel, EVERYDAY[:-2] + ["_n", "_open"], 0, 2)
chain[3] = 1; np.fill((1, 2, 3)); np[-1] = b"abc"; np.write()
print(chain[2:5], np[:], len(np), np._n == np._seen == chain._cells)
""")
    assert printed == "[0, 1, 0] [(1, 2, 3), (97, 98, 99)] 2 True\n"


def test_the_kernels_look_before_they_read(micropython):
    assert micropython.run(WRONG) == "True False (1, 2, 3)\n" * 2 + "True False 1\n"


def test_a_wrong_length_cannot_make_fill_overrun(micropython):
    printed = micropython.run("""
from ledchain import WS2818A, neopixel
strip, np, after = WS2818A(0, 2), neopixel.NeoPixel(1, 2), bytearray(2000)
strip._n = np._n = np.n = 5000
strip.fill((1, 2, 3)); np.fill((1, 2, 3))
np.buf = [0] * 6; np.fill((1, 2, 3))
print(any(after), strip[1], np.buf)
""")
    assert printed == "False (1, 2, 3) [2, 1, 3, 2, 1, 3]\n"


def test_a_strip_can_be_made_again_with_another_length(unix):
    board = unix("rp2040")
    board.run("""
from ledchain import WS2818A
strip = WS2818A(0, 30, dither=True); strip.rainbow()
strip.__init__(0, 2, dither=True); strip.gradient(0xFF0000, 0xFF); strip.show()
""")
    assert board.chain.frames[-1].data == b"\xff\0\0\0\0\xff"


def test_a_script_may_give_a_strip_its_own_bpp(board):
    printed = board.run("""
from ledchain import WS2818A
WS2818A(0, 1).bpp = 3
strip = WS2818A(0, 4, pixel_order="GRBW")
for it in (strip, strip.segment(1), strip.grid(2, 2)):
    print(it.bpp)
    it.bpp = 3
    it.fill((1, 2, 3))
print(strip.bpp, strip.n, len(strip[0]))
""")
    assert printed == "4\n" * 3 + "3 4 4\n"


def test_the_checks_let_the_usual_calls_stay_in_the_kernels(micropython):
    printed = micropython.run("""
from ledchain import LD1018, WS2818A, neopixel
from ledchain._pixels import colour_kernel_viper
strip, np, chain = WS2818A(0, 2), neopixel.NeoPixel(1, 2), LD1018(2, 3, 4)
for it in (strip, np, chain):
    it._set_checked = it._get_checked = None
plain, colour_kernel_viper._plain = colour_kernel_viper._plain, None
try:
    strip.set_rgb(0, 1, 2, 3); strip.set_hsv(1, 0, 0, 9)
finally:
    colour_kernel_viper._plain = plain
strip[0] = np[0] = strip[1]; chain[0] = 1
seen = np._seen_
print(np[0], np._seen_ is seen)
""")
    assert printed == "(9, 9, 9) True\n"
