"""Real firmware sends the bytes that the host board does, which the other tests here judge."""

import pytest

from ledchain_tools.errors import ScriptError
from ledchain_tools.host import HostBoard

START = "from ledchain import WS2818A\n"
BULK = """
s = WS2818A(0, 12, pixel_order="GBR", brightness=0.75)
s.rainbow(250, 300); s.show()
s.rotate(2); s.fade(0.2); s.show()
part = s.segment(3, 9, reverse=True)
part.gradient(0xFF0010, (0, 200, 30)); part.blend(bytes(range(18)), 0.4); part[::-2] = [1, 2, 3]
s.show(); print(bytes(part.save()))
s.look_up(bytes([1, 0, 1] * 4), [0x102030, 0xF0E0D0]); part.rainbow(80); s.show()
for turn in 90, 180:
    grid = s.grid(4, 3, tiles=(2, 1), rotation=turn, mirror_x=True, columns=turn == 90)
    grid.load(bytes(range(0, 252, 7))); grid[1, 2] = 0xABCDEF; grid.show()
"""
OUTPUT = """
s = WS2818A(0, 6, lanes=3, pixel_order="BRG", brightness=0.5, fast=True)
s.load(bytes(range(0, 252, 14)))
show = s.show
show(); show(); print(round(s.milliamps * 10))
s.white_balance = 1, 0.5, 0.25; s.max_milliamps = 30; show(); print(round(s.milliamps * 10))
s.gamma = 2; show()
s.dither = True; show(); show()
s.dither = s.white_balance = s.max_milliamps = None; s.gamma = 1; s.brightness = 0.75; show()
s.deinit()
wide = WS2818A(8, 8, lanes=8, backup=True, brightness=0.5, pixel_order="GRB")
wide.load(bytes(range(10, 250, 10))); wide.show()
"""


def outcome(board, script):
    printed = board.run(START + script)
    return printed, [[frame.data.hex() for frame in chain.frames] for chain in board.chains]


@pytest.mark.parametrize("script", [BULK, OUTPUT], ids=["bulk", "output"])
def test_firmware_agrees_with_the_host_board(firmware, script):
    with HostBoard() as host:
        expected = outcome(host, script)
    assert outcome(firmware, script) == expected


def test_wider_items_and_released_lanes_are_refused(firmware):
    firmware.run(START + "from array import array; s = WS2818A(0, 2, lanes=2); s.show(); s.show()")
    with pytest.raises(ScriptError, match="wider items"):
        firmware.run("s.load(memoryview(array('H', range(6))))")
    with pytest.raises(ScriptError, match="released by deinit"):
        firmware.run("s.deinit(); s.show()")


def test_circuitpythons_looser_checks_are_as_documented(circuitpython):
    printed = circuitpython.run(
        "from ledchain import WS2818B\n"
        "s = WS2818B(0, 4); s[:3] = [(257, -1, 2.9), 0x1000005, (1, 2, 3, 4)]\n"
        "try: s[2:] = [9, b'abc']\n"
        "except TypeError: print(s[:])"
    )
    assert eval(printed) == ((1, 255, 2), (0, 0, 5), (0, 0, 9), (0, 0, 0))


def test_drawing_and_showing_leave_the_heap_alone(micropython):
    printed = micropython.run(
        START
        + """
import micropython
plain = WS2818A(0, 4, gamma=2)
full = WS2818A(1, 4, lanes=2, dither=True, max_milliamps=20, white_balance=(1, 1, 0.5))
part, grid = full.segment(1, reverse=True), full.grid(2, 2)
data, indices, view = bytes(range(12)), bytes(4), memoryview(bytes(12))
def frame(s):
    s.brightness = 0.9; s.fill((1, 2, 3)); s[-1] = 0x102030; s.load(view); s.look_up(indices, data)
    s.rainbow(9, span=100); s.gradient((1, 2, 3), 5); s.fade(0.1); s.blend(data, 0.5); s.rotate(-1)
    part.fill(0xFFFFFF); part.blend((1, 2, 3), 0.1); s.show(); grid.fill(9); grid.show()
for s in plain, full:
    frame(s)
    micropython.heap_lock()
    try:
        frame(s)
    finally:
        micropython.heap_unlock()
print(len(plain))
"""
    )
    assert printed == "4\n"
    assert len(micropython.chains[0].frames) == 2


def test_a_plain_strip_loads_no_other_feature(unix):
    printed = unix("rp2040").run(
        START + "import sys; s = WS2818A(0, 2, brightness=0.5, gamma=2.2)\n"
        "s.fill((1, 2, 3)); s[0] = [4, 5, 6]; s[-1] = 7; s.load(bytes(6)); s.show()\n"
        "print([name for name in sys.modules if name.startswith('ledchain.')])"
    )
    assert "frame_kernel_viper" in printed
    for feature in ("colours", "segment", "effects", "output", "wire", "lanes", "grid", "view"):
        assert feature not in printed


def test_filling_with_auto_write_shows_one_frame_and_loads_no_bulk_operations(unix):
    board = unix("rp2040")
    printed = board.run(
        START + "import sys; WS2818A(0, 2, auto_write=True).fill((1, 2, 3))\n"
        "print('ledchain._pixels.view' in sys.modules)"
    )
    assert printed == "False\n"
    assert [frame.data for frame in board.chain.frames] == [b"\1\2\3" * 2]
