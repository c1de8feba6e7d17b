"""DDP, as each sender speaks it."""

import pytest

from helpers.packets import Screen, ddp, ramp
from ledchain import Receiver

pytestmark = pytest.mark.usefixtures("clock")
# The type byte, whether the sequence steps for each packet, its numbers, and whether all push.
SENDERS = {
    "LedFx, HyperHDR": (0x0B, False, range(1, 16), False),
    "xLights, FPP": (0x00, True, range(1, 16), False),
    "WLED": (0x0B, True, range(16), False),
    "Hyperion 2.2": (0x8B, True, range(16), False),
    "Hyperion 2.1": (0x01, True, range(16), False),
    "OpenRGB": (0x01, False, range(16), True),
}


@pytest.mark.parametrize("pixels", (100, 960, 1000, 1200))
@pytest.mark.parametrize("sender", SENDERS)
def test_each_frame_is_shown_once_and_whole(sender, pixels, clock):
    kind, each_packet, numbers, always_pushes = SENDERS[sender]
    receiver = Receiver(screen := Screen(1000), "ddp")
    frames, step = [ramp(3 * pixels, first) for first in range(20)], 0
    for frame in frames:
        for at in range(0, len(frame), 1440):
            flags = 0x40 | (always_pushes or at + 1440 >= len(frame))
            sequence = numbers[step % len(numbers)]
            receiver.feed(ddp(frame[at : at + 1440], at, flags=flags, sequence=sequence, kind=kind))
            step += each_packet
        step += not each_packet
    if kind == 1 and pixels == 960:  # nothing says that this full packet was the last
        clock.wait(0.05, receiver)
    assert screen.shown == [frame[:3000].ljust(3000, b"\0") for frame in frames]
    assert (receiver.frames, receiver.dropped, receiver.bad, receiver.ignored) == (20, 0, 0, 0)


def test_data_waits_for_xlights_broadcast_push(clock):
    receiver = Receiver(screen := Screen(2), "ddp")
    for first in (1, 2):
        assert not receiver.feed(ddp(ramp(6, first), flags=0x40, kind=0))
        assert not clock.wait(0.04 * first, receiver)
        assert receiver.feed(ddp(kind=0x80))
        assert not receiver.feed(ddp(kind=0x80))
    assert screen.shown == [ramp(6, 1), ramp(6, 2)]


def test_a_sender_that_never_pushes_is_shown_even_after_one_that_did(clock):
    receiver = Receiver(screen := Screen(2), "ddp", timeout=None)
    receiver.feed(ddp(ramp(6)))
    clock.wait(4, receiver)
    for first in (2, 3):
        receiver.feed(ddp(ramp(6, first)[:3], flags=0x40))
        receiver.feed(ddp(ramp(6, first)[3:], 3, flags=0x40))
    clock.wait(0.05, receiver)
    assert screen.shown == [ramp(6, first) for first in (1, 2, 3)]


def test_what_is_not_sent_again_stays():
    receiver = Receiver(screen := Screen(2), "ddp")
    receiver.feed(ddp(b"abcdef"))
    receiver.feed(ddp(b"XYZ", 3, flags=0x51))
    assert screen.shown[-1] == b"abcXYZ"


def test_an_offset_picks_our_part_of_a_show():
    receiver = Receiver(screen := Screen(2), "ddp", offset=70_000)
    assert not receiver.feed(ddp(b"others", 69_994))
    assert not receiver.feed(ddp(b"others", 70_006))
    assert not receiver.feed(ddp(b"others", 0xFFFFFFFE))
    assert receiver.feed(ddp(b"..abcdef..", 69_998))
    assert screen.shown == [b"abcdef"]


@pytest.mark.parametrize(
    ("leds", "bpp", "kind", "sent", "shown"),
    [
        (4, 3, 0x00, [1, 2, 3, 4, 5, 6], [1, 2, 3, 0, 4, 5, 6, 0]),
        (4, 4, 0x0B, [1, 2, 3, 4, 5, 6], [1, 2, 3, 0, 4, 5, 6, 0]),
        (4, 4, 0x00, [1, 2, 3, 4, 5, 6, 7, 8], [1, 2, 3, 4, 5, 6, 7, 8]),
        (4, 3, 0x9B, [1, 2, 3, 4, 5, 6, 7, 8], [1, 2, 3, 4, 5, 6, 7, 8]),
        (3, 3, 0x1B, [1, 2, 3, 10, 250, 0, 0, 10], [11, 12, 13, 255, 10, 10]),
    ],
)
def test_white(leds, bpp, kind, sent, shown):
    Receiver(screen := Screen(2, leds), "ddp", bpp=bpp).feed(ddp(bytes(sent), kind=kind))
    assert screen.shown == [bytes(shown)]


@pytest.mark.parametrize("each_packet", (False, True))
def test_each_packet_that_is_missing_from_a_frames_end_counts_once(each_packet):
    receiver = Receiver(Screen(1200), "ddp")
    for frame, arrived in enumerate((1, 3, 2, 1, 3)):
        for packet, size in enumerate((1440, 1440, 720)[:arrived]):
            sequence = 1 + (3 * frame + packet if each_packet else frame)
            flags = 0x40 | (packet == 2)
            receiver.feed(ddp(bytes(size), 1440 * packet, flags=flags, sequence=sequence))
    assert receiver.dropped == 2 + 1 + 2


def test_the_counters():
    receiver = Receiver(screen := Screen(1), "ddp")
    for packet in (b"", ddp(b"abc")[:-1], ddp(b"abc", flags=0x81), ddp(b"abc", flags=0x51)[:14]):
        receiver.feed(packet)
    for flags, to in ((0x41, 246), (0x41, 250), (0x45, 1), (0x49, 1), (0x42, 1)):
        receiver.feed(ddp(b"abc", flags=flags, to=to))
    assert (receiver.bad, receiver.ignored, screen.shown) == (4, 5, [])
    for sequence in (14, 14, 2):
        receiver.feed(ddp(b"abc", sequence=sequence, to=255))
    assert (receiver.frames, receiver.dropped) == (3, 2)
