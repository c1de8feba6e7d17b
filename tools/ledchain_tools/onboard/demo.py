"""The script behind `ledchain demo`. All but the clock repeats every `_FRAMES` frames."""

import time
from math import pi, sin

from ledchain import CS8818, HUB75, LD1016H, LD1018, LD1071, WS2818A, Digits, font

_FRAMES = 32
_NIGHT, _DUSK, _GLOW = (0, 10, 90), (130, 20, 130), (255, 110, 20)

# In this order, all their programs fit the two PIO blocks.
panel = HUB75(64, 16, rgb=range(6), address=(6, 7, 8), clock=9, latch=10, enable=11, bits=8)
strip = WS2818A(22, 32)
clock = Digits(LD1018(16, 17, 18, chips=2), 4, "abcdefg:")
wave = LD1071(12, 13, 14, 15)
meter = LD1016H(19, 20, 21)
chaser = CS8818(26, 27, 28)


def mixed(one: "tuple[int, ...]", other: "tuple[int, ...]", share: float) -> "tuple[int, ...]":
    return tuple([int(a + (b - a) * share) for a, b in zip(one, other)])


def swing(turns: float) -> float:
    """From 0 to 1 and back, once in each turn."""
    return 0.5 + 0.5 * sin(2 * pi * turns)


def sunset() -> bytearray:
    for y in range(panel.height):
        for x in range(panel.width):
            low = 2 * (0.6 * y / panel.height + 0.4 * x / panel.width)
            panel[x, y] = mixed(_NIGHT, _DUSK, low) if low < 1 else mixed(_DUSK, _GLOW, low - 1)
    panel.ellipse(57, 8, 4, 4, 0xFFE040, True)
    panel.text("ledchain", 3, 2, 0xFFFFFF, font=font)
    return panel.save()


sky, frame = sunset(), 0
while True:
    turn = frame / _FRAMES
    panel.load(sky)
    for x in range(panel.width):
        panel.vline(x, 11 + round(2 * swing(x / 32 + turn)), 5, 0x00B0C0)
        panel.vline(x, 13 + round(2 * swing(x / 21 - turn)), 3, 0x0040C0)
    seconds = 12 * 60 + 34 + frame // 16
    clock.print("%02d:%02d" % (seconds // 60 % 60, seconds % 60))
    wave.load(bytes([int(255 * swing(n / 16 - turn) ** 3) for n in range(len(wave))]))
    meter.load([n < 2 + 14 * swing(turn) for n in range(len(meter))])
    chaser.load([n == frame // 2 % len(chaser) for n in range(len(chaser))])
    strip.rainbow(256 * frame // _FRAMES)
    for leds in (panel, clock, wave, meter, chaser, strip):
        leds.show()
    frame += 1
    time.sleep(0.06)
