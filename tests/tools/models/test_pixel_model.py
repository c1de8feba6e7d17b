"""The pixel model, fed with waveforms made here and not by the driver."""

import pytest

from ledchain_tools.models.rz import PixelChain

GOOD = {"t0h": 300, "t0l": 950, "t1h": 900, "t1l": 350, "reset": 300_000}
RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
FIVE = [RED, GREEN, BLUE, (1, 2, 3), (4, 5, 6)]


def bits_of(colours):
    return "".join(f"{part:08b}" for colour in colours for part in colour)


def feed(model, *frames, role="din", **changes):
    times = {**GOOD, **changes}
    model.start(0, {role: 0})
    edge, now = model.listener(role), 1000
    for frame in frames:
        for bit in frame:
            edge(now, 1)
            edge(now + times[f"t{bit}h"], 0)
            now += times[f"t{bit}h"] + times[f"t{bit}l"]
        now += times["reset"] - times[f"t{frame[-1]}l"]
    model.advance(now + 300_000)
    return model


def test_each_chip_keeps_the_first_pixel_and_passes_on_the_rest():
    model = feed(PixelChain(4), bits_of(FIVE), bits_of([BLUE]))
    assert model.pixels == [BLUE, *FIVE[1:4]]
    assert model.violations == []


def test_order_names_the_led_on_each_output():
    assert feed(PixelChain(1, order="GRB"), bits_of([RED])).pixels == [GREEN]


@pytest.mark.parametrize(
    ("rule", "low", "high"),
    [("T0H", 220, 380), ("T0L", 580, 1600), ("T1H", 580, 1600), ("T1L", 220, 420)],
)
@pytest.mark.parametrize("step", [-1, 1])
def test_each_pulse_limit_fires_just_past_its_end(rule, low, high, step):
    end = low if step < 0 else high
    assert feed(PixelChain(1), "01" * 12, **{rule.lower(): end}).violations == []
    (found,) = feed(PixelChain(1), "01" * 12, **{rule.lower(): end + step}).violations
    assert (found.rule, found.pin, found.measured) == (rule, "DIN", end + step)
    assert (found.low, found.high) == (low, high)
    assert found.count >= 11


def test_a_violation_tells_time_pin_value_and_range():
    (found,) = feed(PixelChain(1), "0" + "1" * 23, t0h=400).violations
    assert str(found) == "T0H on DIN at 0.001400 ms: 400 ns, allowed 220 ns to 380 ns"


def test_a_short_reset_fires():
    (found,) = feed(PixelChain(1), "0" * 24, "1" * 24, reset=279_000).violations
    assert (found.rule, found.measured, found.low) == ("reset", 279_000, 280_000)


def test_part_of_a_pixel_fires():
    (found,) = feed(PixelChain(2), "1" * 29).violations
    assert (found.rule, found.measured) == ("spare bits", 5)


@pytest.mark.parametrize(
    ("dead", "shown"),
    [
        ([1], [RED, BLACK, *FIVE[2:]]),
        ([0], [BLACK, *FIVE[1:]]),
        ([1, 3], [RED, BLACK, BLUE, BLACK, FIVE[4]]),
        ([1, 2], [RED, BLACK, BLACK, BLACK, BLACK]),
    ],
)
def test_the_backup_line_bridges_one_dead_chip_but_not_two(dead, shown):
    assert feed(PixelChain(5, dead=dead), bits_of(FIVE)).pixels == shown


def test_a_chip_fed_on_bin_drops_one_pixel():
    assert feed(PixelChain(4), bits_of(FIVE), role="bin").pixels == FIVE[1:]


MODERN = {"t0h": 325, "t0l": 975, "t1h": 675, "t1l": 625, "reset": 360_000}
STOCK = {"t0h": 400, "t0l": 850, "t1h": 800, "t1l": 450}


@pytest.mark.parametrize(
    ("chip", "shown", "wrong", "rule"),
    [
        ("WS2812B", (2, 1, 3), {"t1l": 579}, "T1L"),
        ("WS2812B", (2, 1, 3), {"t0l": 924}, "bit period"),
        ("WS2811", (1, 2, 3), {"reset": 349_000}, "reset"),
        ("WS2813", (2, 1, 3), {"t0l": 1001}, "T0L"),
        ("WS2815", (2, 1, 3), {"t1h": 841}, "T1H"),
        ("SK6812", (2, 1, 3, 4), {"t1h": 649}, "T1H"),
    ],
)
def test_each_chip_has_its_own_order_and_table(chip, shown, wrong, rule):
    frame = bits_of([range(1, len(shown) + 1)])
    model = feed(PixelChain(1, chip=chip), frame, frame, **MODERN)
    assert (model.pixels, model.violations, model.fits()) == ([shown], [], None)
    (found,) = feed(PixelChain(1, chip=chip), frame, frame, **MODERN | wrong).violations
    assert found.rule == rule


@pytest.mark.parametrize(("chip", "last"), [("WS2812B", BLACK), ("WS2813", BLUE)])
def test_only_a_chip_with_a_backup_line_bridges_a_dead_one(chip, last):
    model = feed(PixelChain(3, chip=chip, order="RGB", dead=[1]), bits_of(FIVE), **MODERN)
    assert model.pixels == [RED, BLACK, last]


def test_white_is_mixed_into_the_picture_and_keeps_its_tint():
    model = feed(PixelChain(3, order="WRGB"), bits_of([(255, *BLACK), (255, *RED), (9, *FIVE[3])]))
    assert model.pixels[1] == (*RED, 255)
    assert model.picture() == [[(255, 255, 255), (255, 127, 127), (10, 11, 12)]]


@pytest.mark.parametrize(
    ("times", "fits"),
    [
        (STOCK, ["WS2812B (2013)", "WS2812B (2015)", "WS2813 (2016)"]),
        ({"t0h": 500, "t0l": 2000, "t1h": 1200, "t1l": 1300}, ["WS2811 (2011, 400 kHz)"]),
        ({"t0h": 800, "t0l": 1700, "t1h": 1600, "t1l": 900}, []),
        ({**STOCK, "reset": 60_000}, ["WS2812B (2013)", "WS2812B (2015)"]),
    ],
)
def test_a_chip_with_no_name_shows_any_timing_and_tells_which_tables_it_fits(times, fits):
    model = feed(PixelChain(5, chip=None, order="RGB"), bits_of(FIVE), bits_of(FIVE), **times)
    assert (model.pixels, model.violations, model.fits()) == (FIVE, [], fits)


def test_forgotten_frames_are_still_counted(leds):
    leds.run("from ledchain import WS2818A\ns = WS2818A(0, 1)")
    for levels in ((1, 2, 0, 0), (0, 0)):
        leds.run(f"for s[0] in {levels}: s.show()")
        leds.chain.forget_frames()
    assert leds.chain.frame_count == 6
    assert [frame.data for frame in leds.chain.frames] == [b"\0\0\2", bytes(3)]
