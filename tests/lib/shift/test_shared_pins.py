"""Chains with latches of their own, on one clock or data pin."""

import pytest

from ledchain import HC595, LD1071, WS2818A, Matrix
from ledchain_tools.host import HostBoard

#: The right chain's data, clock and latch. The left one has 2, 3 and 4.
SHARING = {"clock": (5, 3, 6), "data": (2, 7, 6), "both": (2, 3, 6)}
SCRIPT = """
from ledchain import HC595
left = HC595(2, 3, 4, transport={0!r})
left[7] = 1
left.show()
right = HC595(*{2}, chips=2, transport={1!r})
for n in range(2):
    right[n] = left[n] = 1
    right.show()
    left.show()
print(left.transport, right.transport)
"""


def shown(board):
    """What each chain has latched, in turn."""
    return [[frame.data.hex() for frame in model.frames] for model in board.chains]


def check_sharing(board, first, second, pins):
    assert board.run(SCRIPT.format(first, second, pins)).split() == [
        first or "bitbang",
        second or "bitbang",
    ]
    board.run("left.deinit(); right[15] = 1; right.show(); right.deinit()")
    left, right = shown(board)
    assert left == ["00", "80", "81", "83", "00"]
    assert right == ["0000", "0001", "0003", "8003", "0000"]


@pytest.mark.parametrize("fixture", ["leds", "circuitpython_leds"])
@pytest.mark.parametrize("shared", SHARING)
@pytest.mark.parametrize("transports", [(None, None), ("pio", "pio"), ("bitbang", "pio")], ids=str)
def test_each_latches_only_its_own_frames(request, fixture, shared, transports):
    check_sharing(request.getfixturevalue(fixture), *transports, SHARING[shared])


def test_on_real_firmware(firmware):
    check_sharing(firmware, None, "pio", SHARING["clock"])


def test_on_linux(blinka):
    check_sharing(blinka, None, None, SHARING["both"])


def test_on_an_esp32():
    with HostBoard(profile="esp32") as board:
        check_sharing(board, None, None, SHARING["clock"])
        assert not board.violations


def test_a_frame_on_the_wire_arrives_before_the_pins_change_hands(leds):
    slow = HC595(2, 3, 4, chips=8, baudrate=20_000, transport="pio")
    other = HC595(5, 3, 6)
    slow.fill(1)
    slow.show()
    assert slow.busy
    other.show()
    assert shown(leds)[0] == ["00" * 8, "ff" * 8]


def test_the_latch_is_held_low_during_the_others_turn(circuitpython_leds):
    circuitpython_leds.run(SCRIPT.format("pio", "pio", SHARING["both"]))
    assert circuitpython_leds.bench.levels[6] == 0


def test_chips_are_counted_on_a_shared_clock(circuitpython_leds):
    circuitpython_leds.run("from ledchain import HC595; one = HC595(2, 3, 4, chips=3, dout=8)")
    assert circuitpython_leds.run("HC595(5, 3, 6); print(one.count_chips())") == "3\n"


@pytest.mark.parametrize("fixture", ["leds", "circuitpython_leds"])
@pytest.mark.parametrize("transport", [None, "bitbang"])
def test_an_ld1071_takes_turns_too(request, fixture, transport):
    board = request.getfixturevalue(fixture)
    board.run(f"""
from ledchain import HC595, LD1071
lamps, relays = LD1071(2, 3, 4, transport={transport!r}), HC595(2, 3, 6)
for n in range(2):
    lamps[n], relays[n] = 1000 + n, 1
    relays.show()
    lamps.show()
lamps.gain = 100
relays.show()
""")
    assert board.chains[0].levels[:3] == [1000, 1001, 0]
    assert shown(board)[1] == ["00", "01", "03", "03"]


def test_a_script_that_is_run_again_releases_the_old_chains(leds):
    old = HC595(2, 3, 4), HC595(5, 3, 6)
    new = HC595(2, 3, 4), HC595(5, 3, 6)
    for gone, chain in zip(old, new, strict=True):
        with pytest.raises(ValueError, match="released"):
            gone.show()
        chain.fill(1)
        chain.show()
    assert [model.lit for model in leds.chains] == [255, 255]


@pytest.mark.parametrize(
    "make",
    [
        lambda: HC595(3, 2, 6),
        lambda: HC595(7, 3, 2),
        lambda: HC595(7, 3, 6, 8, bits=2),
        lambda: Matrix(HC595(7, 3, 6, 8), rows=(9, 10)),
        lambda: LD1071(7, 3, 4),
        lambda: WS2818A(3, 1),
    ],
)
def test_any_other_use_of_a_pin_releases_the_old_chain(leds, make):
    old = HC595(2, 3, 4)
    make().show()
    with pytest.raises(ValueError, match="released"):
        old.show()
