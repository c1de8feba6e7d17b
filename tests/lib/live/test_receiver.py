"""Settings, silence, and every kind of driver as a target."""

import sys

import pytest

from helpers import ROOT
from helpers.packets import Screen, adalight, ddp, ramp, sacn
from helpers.unix_board import MICROPYTHON
from ledchain import Receiver

SLOTS = bytes((0, 1, 127, 128, 200, 254, 255, 64)) * 2


def test_silence_darkens_the_leds_once(clock):
    receiver = Receiver(screen := Screen(2), "ddp")
    clock.wait(10, receiver)
    assert (screen.shown, receiver.live) == ([], False)
    receiver.feed(ddp(b"abcdef"))
    clock.wait(2.4, receiver)
    assert receiver.live
    clock.ms += 100
    receiver.feed(b"noise is no sign of life")
    clock.wait(10, receiver)
    assert not receiver.live
    receiver.feed(ddp(b"xyz"))
    assert (screen.shown, receiver.frames) == ([b"abcdef", bytes(6), b"xyz\0\0\0"], 2)


@pytest.mark.parametrize(("timeout", "after"), [(30, [bytes(3)]), (None, [])])
def test_the_leds_hold_only_if_asked(timeout, after, clock):
    with Receiver(screen := Screen(1), "ddp", timeout=timeout) as receiver:
        receiver.feed(ddp(b"abc"))
        clock.wait(29, receiver)
        assert screen.shown == [b"abc"]
    assert screen.shown == [b"abc", *after]


def test_only_the_allowed_senders_are_heard():
    receiver = Receiver(Screen(1), "ddp", senders=["127.0.0.2", "127.0.0.03"])
    senders = "127.0.0.1", "127.0.0.2", "127.0.0.3", "127.0.0.20", None
    assert [receiver.feed(ddp(b"abc"), each) for each in senders] == [0, 1, 1, 0, 0]
    assert receiver.ignored == 3


@pytest.mark.parametrize(
    ("protocol", "settings", "message"),
    [
        ("e131", {}, "protocol is 'ddp', 'sacn', 'artnet' or 'adalight', not 'e131'"),
        ("ddp", {"universe": 1}, "'ddp' has no universe setting"),
        ("artnet", {"multicast": True}, "'artnet' has no multicast setting"),
        ("adalight", {"port": 1}, "'adalight' has no port setting"),
        ("sacn", {"universe": 0}, "universe must be a whole number from 1 to 63999"),
        ("artnet", {"universe": 32767}, "reach universe 32768, and the last is 32767"),
        ("sacn", {"slots": 513}, "slots must be a whole number from 1 to 512"),
        ("ddp", {"port": 0}, "port must be"),
        ("ddp", {"offset": -1}, "offset must be"),
        ("ddp", {"bpp": 1}, "bpp must be"),
        ("ddp", {"bpp": [1]}, "bpp must be a whole number from 3 to 4"),
        ("ddp", {"bpp": [3, 4]}, "bpp lists 2 sizes for 1 drivers"),
        ("ddp", {"timeout": 0}, "timeout must be"),
        ("ddp", {"senders": "desk.local"}, "a sender must be an IPv4 address"),
        ("ddp", {"senders": 7}, "a sender must be an IPv4 address"),
        ("ddp", {"address": "1.2.3.256"}, "address must be an IPv4 address"),
        ("ddp", {"name": "é"}, "name must be 1 to 17 ASCII"),
    ],
)
def test_a_bad_setting_is_named(protocol, settings, message):
    with pytest.raises(ValueError, match=message):
        Receiver(Screen(200), protocol, **settings)


@pytest.mark.parametrize("build", (ddp, adalight, lambda slots: sacn(1, slots)))
def test_rgb_and_rgbw_outputs_share_a_stream(build):
    screens = Screen(2), Screen(2, 4), Screen(1, 4), Screen(1)
    protocol = build.__name__.replace("<lambda>", "sacn")
    Receiver(screens, protocol, bpp=[3, 4, 3, 4]).feed(build(b"abcdefRGBWrgbwxyz\1\2\3\4"))
    shown = [screen.shown for screen in screens]
    assert shown == [[b"abcdef"], [b"RGBWrgbw"], [b"xyz\0"], [b"\5\6\7"]]


def test_what_is_no_driver_or_no_data_is_refused():
    with pytest.raises(TypeError, match="one of ledchain's drivers"):
        Receiver([Screen(1), 5])
    with pytest.raises(ValueError, match="at least one"):
        Receiver([])
    with pytest.raises(TypeError, match="feed"):
        Receiver(Screen(1)).feed("text")


@pytest.fixture(params=("host", "unix"))
def desk(request, unix):
    board = unix("rp2040") if request.param == "unix" else request.getfixturevalue("leds")
    board.run("import ledchain as lc")
    return board


def feed(board, leds, slots):
    board.run(f"receiver = lc.Receiver({leds})\nassert receiver.feed({ddp(slots)!r})")


def test_drivers_of_every_kind_take_their_slots_in_turn(desk):
    desk.run(
        "strip = lc.WS2818A(0, 2, brightness=0.5, auto_write=True)\n"
        "white = lc.SK6812(1, 1)\n"
        "relays = lc.HC595(2, 3, 4)\n"
        "pwm = lc.LD1071(5, 6, 7, 8)\n"
        "view = lc.LD1071(9, 10, 11, 12, gamma=1).pixels([(2, 1, 0)])\n"
        "drop_in = lc.neopixel.NeoPixel(13, 1, 4)"
    )
    before = [len(chain.frames) for chain in desk.chains]
    slots = b"\x02\x04\x06\x08\x0a\x0c" + b"rgb" + SLOTS[:8] + SLOTS + b"\xff\0\0" + b"xyz"
    feed(desk, "[strip, white, relays, pwm, view, drop_in]", slots)
    strip, white, relays, pwm, view, drop_in = desk.chains
    assert strip.pixels == [(1, 2, 3), (4, 5, 6)]
    assert (white.pixels, drop_in.pixels) == ([(*b"rgb", 0)], [(*b"xyz", 0)])
    assert relays.outputs == [0, 0, 0, 1, 1, 1, 1, 0]
    assert pwm.levels == eval(desk.run(f"print([pwm.level(slot) for slot in {SLOTS!r}])"))
    assert view.levels[:3] == [0, 0, 16383]
    assert [len(chain.frames) - 1 for chain in desk.chains] == before
    assert desk.run("print(strip.auto_write)") == "True\n"


@pytest.mark.parametrize(
    ("driver", "bits"),
    [
        ("lc.LD1018(2, 3, 4, 5, bits=4)", 4),
        ("lc.LD1018(2, 3, 4, 5, bits=10)", 10),
        ("lc.Matrix(lc.LD1018(2, 3, 4, 5), [6, 7], columns=8)", 8),
        ("lc.Matrix(lc.LD1071(2, 3, 4, 5), [6, 7], columns=8, bits=12)", 12),
    ],
)
def test_slots_are_scaled_to_a_scans_levels(driver, bits, desk):
    desk.run(f"leds = {driver}")
    feed(desk, "leds", SLOTS)
    levels = [round(slot * (2**bits - 1) / 255) for slot in SLOTS]
    assert desk.run("print(leds[:]); leds.deinit()") == f"{levels}\n"


def test_parts_of_one_strip_are_sent_as_one_frame(desk):
    desk.run(
        "strip = lc.WS2818A(0, 8)\n"
        "grid = strip.segment(0, 4).grid(2, 2, serpentine=True)\n"
        "parts = [grid, strip.segment(6, 8, reverse=True), strip.segment(4, 6)]"
    )
    feed(desk, "parts", bytes(pixel for pixel in range(8) for _ in range(3)))
    assert [pixel[0] for pixel in desk.chain.pixels] == [0, 1, 3, 2, 6, 7, 5, 4]
    assert len(desk.chain.frames) == 1


def test_gamma_and_the_power_limit_still_apply(leds):
    leds.run("import ledchain as lc\nstrip = lc.WS2818A(0, 9, gamma=2, max_milliamps=40)")
    feed(leds, "strip", ramp(27, 200))
    received = leds.chain.pixels
    leds.run(f"strip.load({ramp(27, 200)!r}); strip.show()")
    assert received == leds.chain.pixels and 0 < max(map(max, received)) < 30


def test_adafruits_drop_in_on_linux(blinka):
    blinka.run(
        "import board, ledchain as lc\npixels = lc.neopixel.NeoPixel(board.SPI(), 2, brightness=1)"
    )
    feed(blinka, "pixels", b"abcdef")
    assert (blinka.chain.pixels, len(blinka.chain.frames)) == ([(*b"abc",), (*b"def",)], 1)


def test_it_may_outlive_its_driver(leds):
    leds.run("import ledchain as lc\nstrip = lc.WS2818A(0, 1)")
    feed(leds, "strip", b"abc")
    leds.run("strip.deinit(); receiver.deinit()")
    assert leds.chain.pixels == [(0, 0, 0)]


def test_it_loads_only_when_asked_and_only_one_protocol(script):
    loaded = "print(sorted(name.split('.')[-1] for name in sys.modules if '_live.' in name))"
    code = (
        f"import sys, packets, ledchain\n{loaded}\nledchain.Receiver(packets.Screen(1))\n{loaded}"
    )
    assert script(MICROPYTHON, "-c", code).splitlines() == [
        "[]",
        "['ddp', 'decoder', 'frame', 'outlets', 'receiver', 'slot_kernel_viper']",
    ]


@pytest.mark.parametrize("interpreter", (sys.executable, MICROPYTHON), ids=("cpython", "unix"))
def test_no_packet_raises_or_strays_or_allocates(interpreter, script):
    lines = script(interpreter, ROOT / "tests/helpers/live_fuzz.py", "2000").splitlines()
    assert len(lines) == 4
    for line in lines:  # the packets reached each outcome
        frames, dropped, bad, _ = map(int, line.split()[-4:])
        assert min(frames, dropped, bad) > 0, line
