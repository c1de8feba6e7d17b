"""The script behind `ledchain demo`. Each show is a generator that draws one frame a turn."""

import time

import ledchain

if False:
    from collections.abc import Iterator
    from typing import Any


def rainbow(strip: "Any") -> "Iterator[None]":
    hue = 0
    while True:
        hue += 5
        strip.rainbow(hue)
        strip.show()
        yield


def scanner(chain: "Any", width: int) -> "Iterator[None]":
    places = list(range(len(chain) - width + 1))
    while True:
        for place in places + places[-2:0:-1]:
            chain.fill(0)
            chain[place : place + width] = [1] * width
            chain.show()
            yield


def wave(pwm: "Any") -> "Iterator[None]":
    phase = 0
    while True:
        phase -= 16
        pwm.load(bytes([abs((phase + 32 * channel) % 510 - 255) for channel in range(len(pwm))]))
        pwm.show()
        yield


def banner(panel: "Any") -> "Iterator[None]":
    """Letters pass above a grey ramp. Each byte of `columns` is a column of them, top bit first."""
    columns = b"\x1f\1\1\0\x1f\x15\x11\0\x1f\x11\x0e\0\0\0\x0e\x11\x11\0\x1f\4\x1f\0"
    columns += b"\x0f\x14\x0f\0\x1f\0\x1f\x08\4\x1f\0\0\0\0\0\0"
    for x in range(panel.width):
        panel[x, 6] = panel[x, 7] = 8 * x + 7
    while True:
        for x in range(panel.width):
            for y in range(5):
                panel[x, y] = 255 * (columns[x] >> 4 - y & 1)
        columns = columns[1:] + columns[:1]
        panel.show()
        yield


# In this order, all their programs fit the two PIO blocks.
shows = [
    rainbow(ledchain.WS2818A(0, 32)),
    banner(
        ledchain.Matrix(
            ledchain.LD1018(14, 15, 16, 17, chips=2), address=(18, 19, 20), refresh_rate=200
        )
    ),
    wave(ledchain.LD1071(10, 11, 12, 13, chips=2)),
    scanner(ledchain.LD1018(1, 2, 3, chips=2), 4),
    scanner(ledchain.LD1016H(4, 5, 6), 2),
    scanner(ledchain.CS8818(7, 8, 9), 1),
]
while True:
    for show in shows:
        next(show)
    time.sleep(0.05)
