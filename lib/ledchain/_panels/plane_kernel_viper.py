"""plane_kernel.py in viper."""

# mypy: ignore-errors
# ruff: noqa: F821

import micropython
from micropython import const

_CLOCKS = const(0)
_LEDS = const(1)
_UNUSED = const(2)
_STRIDE = const(3)
_RED = const(4)
_GREEN = const(_RED + 512)
_BLUE = const(_GREEN + 512)


@micropython.viper
def split(stream: ptr8, picture: ptr8, order: ptr16, plan: ptr32):
    clocks = plan[_CLOCKS]
    half = plan[_LEDS] >> 1
    stride = plan[_STRIDE]
    bits = 10 - plan[_UNUSED] // 6
    led = 0
    while led < half:
        for position in range(clocks):
            low = 0
            high = 0
            at = led + position + half
            while at >= 0:  # the lower half's pixel, and then the upper's
                pixel = order[at]
                red = _RED + (picture[pixel] << 1)
                green = _GREEN + (picture[pixel + stride] << 1)
                blue = _BLUE + (picture[pixel + stride + stride] << 1)
                low = (low << 3) + plan[red] + plan[green] + plan[blue]
                high = (high << 3) + plan[red + 1] + plan[green + 1] + plan[blue + 1]
                at -= half
            at = led * bits + position
            left = bits
            while left > 5:
                stream[at] = low
                low >>= 6
                at += clocks
                left -= 1
            while left:
                stream[at] = high
                high >>= 6
                at += clocks
                left -= 1
        led += clocks


@micropython.viper
def reroute(stream: ptr8, count: int, routes: ptr8):
    while count:
        count -= 1
        stream[count] = routes[stream[count]]
