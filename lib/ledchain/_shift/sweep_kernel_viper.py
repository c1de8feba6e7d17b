"""sweep_kernel.py in viper. It calls nothing, so no exception can stop it with a row lit."""

# mypy: ignore-errors
# ruff: noqa: F821, RUF046

import micropython
from micropython import const

_SET = const(0)
_CLEAR = const(1)
_HIGH_SET = const(3)
_HIGH_CLEAR = const(4)

# Items of `plan`.
_CLOCKS = const(0)
_LINES = const(1)
_PAD = const(2)
_SETTLE = const(3)
_GAP = const(4)
_LOW = const(5)
_HIGH = const(6)
_ROWS_LOW = const(7)
_ROWS_HIGH = const(8)
_CLOCK_BANK = const(9)
_CLOCK = const(10)
_LATCH_BANK = const(11)
_LATCH = const(12)
_LIGHT = const(13)
_DARK = const(14)


@micropython.viper
def sweep(
    gpio: ptr32, stream: ptr8, words: ptr32, patterns, plan: ptr32, pulses, enable: int, wait
):
    rows, planes = (int(len(patterns)) >> 1) - 1, int(len(pulses))
    pattern, pulse = ptr32(patterns), ptr32(pulses)
    clocks, pad = plan[_CLOCKS], plan[_PAD]
    low, high = plan[_LOW], plan[_HIGH]
    clock_at, clock = ptr32(int(gpio) + 4 * plan[_CLOCK_BANK]), plan[_CLOCK]
    latch_at, latch = ptr32(int(gpio) + 4 * plan[_LATCH_BANK]), plan[_LATCH]
    light_at = ptr32(int(gpio) + 4 * plan[_LIGHT])
    dark_at = ptr32(int(gpio) + 4 * plan[_DARK])
    first_bit = 0 if plan[_LINES] else 7
    lines = 63 if plan[_LINES] else 1
    row = 0
    while True:
        gpio[_CLEAR] = pattern[2 * row] ^ plan[_ROWS_LOW]
        gpio[_SET] = pattern[2 * row]
        if plan[_ROWS_HIGH]:
            gpio[_HIGH_CLEAR] = pattern[2 * row + 1] ^ plan[_ROWS_HIGH]
            gpio[_HIGH_SET] = pattern[2 * row + 1]
        if row == rows:
            return
        row += 1
        steps = plan[_GAP]
        while steps:
            steps -= 1
        for plane in range(planes):
            end = int(stream) + (clocks if plan[_LINES] else clocks >> 3)
            if not (first_bit | high | pad):  # most colour panels, at twice the speed
                while int(stream) != end:
                    word = words[(stream[0] & 63) << 1]
                    gpio[_CLEAR] = word ^ low
                    gpio[_SET] = word
                    stream = ptr8(int(stream) + 1)  # the data's set-up time
                    gpio[_SET] = clock
            while int(stream) != end:
                bit = first_bit
                while bit >= 0:
                    at = (stream[0] >> bit & lines) << 1
                    word = words[at]
                    gpio[_CLEAR] = word ^ low
                    gpio[_SET] = word
                    if high:
                        word = words[at + 1]
                        gpio[_HIGH_CLEAR] = word ^ high
                        gpio[_HIGH_SET] = word
                    steps = pad
                    while steps:
                        steps -= 1
                    clock_at[_SET] = clock
                    steps = pad
                    while steps:
                        steps -= 1
                    bit -= 1
                stream = ptr8(int(stream) + 1)
            clock_at[_CLEAR] = clock
            steps = plan[_SETTLE]
            while steps:
                steps -= 1
            latch_at[_SET] = latch
            steps = plan[_SETTLE]
            while steps:
                steps -= 1
            latch_at[_CLEAR] = latch
            steps = pulse[plane]
            if steps:
                light_at[0] = enable
                while steps:
                    steps -= 1
            dark_at[0] = enable
