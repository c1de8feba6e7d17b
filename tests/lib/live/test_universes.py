"""sACN and Art-Net."""

import pytest

from helpers import packets
from helpers.packets import ART_SYNC, PREVIEW, TERMINATED, Screen, artnet, ramp, sacn, sacn_sync
from ledchain import Receiver

pytestmark = pytest.mark.usefixtures("clock")
both = pytest.mark.parametrize("protocol", ("sacn", "artnet"))
DARK = bytes(3)


@both
@pytest.mark.parametrize(("slots", "offset"), [(510, 0), (512, 0), (510, 7), (512, 600)])
def test_a_frame_is_shown_when_its_last_universe_arrives(protocol, slots, offset):
    receiver = Receiver(screen := Screen(400), protocol, universe=255, slots=slots, offset=offset)
    for sequence in range(1, 4):
        show = ramp(4 * slots, sequence)
        for step in range(4):
            data = show[step * slots :][:slots].ljust(512, b"\xff")  # LedFx pads
            shown = receiver.feed(getattr(packets, protocol)(255 + step, data, sequence))
            assert shown == (step == (offset + 1199) // slots)
        assert screen.shown[sequence - 1 :] == [show[offset:][:1200]]
    assert (receiver.dropped, receiver.bad) == (0, 0)


@both
@pytest.mark.parametrize(
    ("arrivals", "shown"),
    [
        ("1a 3a 2a 2b 1b 3b", "aaa bbb"),
        ("1a 2a 3a 2b 3b 1c 2c 3c", "aaa abb ccc"),
        ("1a 2a 3a 1b 3b 1c 2c 3c", "aaa bab ccc"),
        ("1a 2a 3a 1b 2b 1c 2c 3c", "aaa bba ccc"),
        ("1a 2a 3a 2b 2c", "aaa aba aca"),
    ],
)
def test_a_universe_that_is_overtaken_or_missing_upsets_no_other_frame(
    protocol, arrivals, shown, clock
):
    receiver = Receiver(screen := Screen(1), protocol, universe=1, slots=1)
    for universe, frame in arrivals.split():
        receiver.feed(getattr(packets, protocol)(int(universe), frame.encode(), ord(frame)))
    clock.wait(0.05, receiver)
    assert screen.shown == shown.encode().split()


def test_rgbw_universes_have_128_pixels():
    receiver = Receiver(screen := Screen(129, 4), "sacn", bpp=4)
    receiver.feed(sacn(1, ramp(512)))
    receiver.feed(sacn(2, b"rgbw"))
    assert screen.shown == [ramp(512) + b"rgbw"]


def test_sacn_drops_late_packets_and_counts_lost_ones():
    receiver = Receiver(Screen(1), "sacn")
    sequences = 254, 255, 0, 0, 237, 3, 239, 240
    taken = [receiver.feed(sacn(1, b"abc", sequence)) for sequence in sequences]
    assert taken == [True, True, True, False, False, True, True, True]
    assert receiver.dropped == 2 + 2 + 235


def test_sacn_shows_only_live_levels():
    receiver = Receiver(screen := Screen(1), "sacn")
    receiver.feed(sacn(1, b"pre", 0, options=PREVIEW, cid=b"p", priority=200))
    receiver.feed(sacn(1, b"ddd", 1, code=0xDD))
    receiver.feed(sacn(2, b"two", 1))
    receiver.feed(sacn(1, b"abc", 2))
    assert (screen.shown, receiver.ignored, receiver.dropped) == ([b"abc"], 3, 0)


def test_sacn_follows_the_highest_priority_until_it_falls_silent(clock):
    receiver = Receiver(screen := Screen(1), "sacn")
    receiver.feed(sacn(1, b"low", 50))
    receiver.feed(sacn(1, b"top", 40, cid=b"b", priority=101))
    for step in range(5):
        receiver.feed(sacn(1, b"equ", step, cid=b"c", priority=101 if step < 4 else 0))
        receiver.feed(sacn(1, b"low", 51 + step))
        clock.wait(0.5, receiver)
    receiver.feed(sacn(1, b"low", 56))
    assert (screen.shown, receiver.ignored) == ([b"low", b"top", b"low"], 10)


@pytest.mark.parametrize(("timeout", "after"), [(60, [DARK]), (None, [])])
def test_sacn_ends_when_its_last_universe_is_terminated(timeout, after):
    receiver = Receiver(screen := Screen(1), "sacn", slots=2, timeout=timeout)
    receiver.feed(sacn(1, b"ab"))
    receiver.feed(sacn(2, b"c"))
    receiver.feed(sacn(1, b"xx", 1, cid=b"b", priority=200, options=TERMINATED))
    for universe in (1, 2):
        assert screen.shown == [b"abc"]
        for sequence in (1, 2, 3):
            receiver.feed(sacn(universe, b"xx", sequence, options=TERMINATED))
    assert screen.shown == [b"abc", *after]


def test_sacn_hands_over_at_once_with_no_dark_frame():
    receiver = Receiver(screen := Screen(1), "sacn")
    receiver.feed(sacn(1, b"top", 0, cid=b"b", priority=200))
    receiver.feed(sacn(1, b"low", 0))
    receiver.feed(sacn(1, b"xxx", 1, cid=b"b", priority=200, options=TERMINATED))
    receiver.feed(sacn(1, b"low", 1))
    assert screen.shown == [b"top", b"low"]


def test_sacn_waits_for_syncs_only_while_they_come(clock):
    receiver = Receiver(Screen(1), "sacn")
    assert receiver.feed(sacn(1, b"abc", 0, sync=63999))
    assert not receiver.feed(sacn_sync(7))
    assert receiver.feed(sacn(1, b"abc", 1, sync=63999))
    assert not receiver.feed(sacn_sync(63999))
    assert not receiver.feed(sacn(1, b"abc", 2, sync=63999))
    assert not clock.wait(1, receiver)
    assert receiver.feed(sacn_sync(63999))
    clock.wait(2.4, receiver)
    assert not receiver.feed(sacn(1, b"abc", 3, sync=63999))
    assert clock.wait(0.1, receiver)
    receiver.feed(sacn_sync(63999))
    assert receiver.feed(sacn(1, b"abc", 4))


def test_artnet_waits_for_its_own_senders_syncs_for_four_seconds(clock):
    receiver = Receiver(Screen(1), "artnet", timeout=None)
    data, ours, other = artnet(0, b"abc"), "127.0.0.1", "127.0.0.2"
    steps = (data, ours), (ART_SYNC, ours), (data, ours), (ART_SYNC, other), (ART_SYNC, ours)
    assert [receiver.feed(*step) for step in steps] == [True, False, False, False, True]
    clock.wait(3.9, receiver)
    assert not receiver.feed(data, ours)
    clock.ms += 100
    assert receiver.feed(data, ours)


@pytest.mark.parametrize(
    "number",
    [
        lambda frame, universe: 0,
        lambda frame, universe: 9,
        lambda frame, universe: frame % 255 + 1,
        lambda frame, universe: (3 * frame + universe) % 256,
    ],
    ids=("none", "fixed", "each frame", "each packet"),
)
def test_artnet_takes_any_senders_numbering(number):
    receiver = Receiver(Screen(1), "artnet", slots=1)
    for frame in range(300):
        for universe in range(3):
            receiver.feed(artnet(universe, b"x", number(frame, universe)))
    assert (receiver.frames, receiver.dropped) == (300, 0)


def test_artnet_drops_late_packets_unless_the_sender_has_started_again(clock):
    receiver = Receiver(Screen(1), "artnet")
    taken = [receiver.feed(artnet(0, b"abc", sequence)) for sequence in (5, 7, 6, 8)]
    assert (taken, receiver.dropped) == ([True, True, False, True], 2)
    clock.wait(2.5, receiver)
    assert receiver.feed(artnet(0, b"abc", 1))


def test_a_still_artnet_scene_stays_lit_between_its_refreshes(clock):
    receiver = Receiver(screen := Screen(1), "artnet")
    for _ in range(3):
        receiver.feed(artnet(0, b"abc"))
        clock.wait(4.2, receiver)
    assert screen.shown == [b"abc"] * 3
    clock.wait(5.8, receiver)
    assert screen.shown[3:] == [DARK]


def test_artnet_keeps_its_first_sender_until_that_has_gone(clock):
    receiver = Receiver(screen := Screen(1), "artnet")
    receiver.feed(artnet(0, b"one", 50), "127.0.0.1")
    for _ in range(4):
        receiver.feed(artnet(0, b"two", 40), "127.0.0.2")
        receiver.feed(ART_SYNC, "127.0.0.2")
        clock.wait(2.5, receiver)
    receiver.feed(artnet(0, b"two", 40), "127.0.0.2")
    receiver.feed(artnet(0, b"one", 51), "127.0.0.1")
    assert (screen.shown, receiver.ignored, receiver.dropped) == ([b"one", b"two"], 9, 0)


@both
@pytest.mark.parametrize("sequence", (0, 9))
def test_a_sender_whose_sequence_never_changes_is_shown(protocol, sequence):
    receiver = Receiver(Screen(1), protocol, universe=1, slots=1)
    for universe in (1, 2, 3) * 40:
        receiver.feed(getattr(packets, protocol)(universe, b"x", sequence))
    assert (receiver.frames, receiver.dropped) == (40, 0)


@pytest.mark.parametrize(
    ("build", "number"),
    [
        (sacn, lambda frame, universe: frame),
        (artnet, lambda frame, universe: 0),
        (artnet, lambda frame, universe: frame + 1),
        (artnet, lambda frame, universe: 6 * frame + universe),
        (artnet, lambda frame, universe: frame + 20 * universe),
    ],
)
def test_each_universe_that_is_missing_from_a_frames_end_counts_once(build, number):
    receiver = Receiver(Screen(2), build.__name__, universe=1, slots=1)
    for frame, arrived in enumerate((4, 6, 4, 4, 5, 6, 6)):
        for universe in range(1, arrived + 1):
            receiver.feed(build(universe, b"x", number(frame, universe)))
    assert (receiver.frames, receiver.dropped) == (7, 7)


@both
def test_every_packet_that_is_cut_short_or_too_long_is_bad(protocol):
    receiver = Receiver(screen := Screen(1), protocol, universe=1)
    build = getattr(packets, protocol)
    whole = build(1, b"abc")
    wrong = [whole[:size] for size in range(len(whole))] + [build(1, bytes(513)), b"?" + whole[1:]]
    for packet in wrong:
        receiver.feed(packet)
    assert (receiver.bad, screen.shown) == (len(wrong), [])
