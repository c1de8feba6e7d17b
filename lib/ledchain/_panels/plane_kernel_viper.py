"""plane_kernel.py in viper."""

# mypy: ignore-errors
# ruff: noqa: F821

import micropython
from micropython import const

_CLOCKS = const(0)
_LEDS = const(1)
_UNUSED = const(2)
_STRIDE = const(3)
_TURNS = const(4)
_RED = const(5)
_GREEN = const(6)
_BLUE = const(7)
_EVEN_FIELDS = const(0o0707070707)


@micropython.viper
def split(stream: ptr8, picture: ptr8, order: ptr16, plan: ptr32):
    clocks = plan[_CLOCKS]
    half = plan[_LEDS] >> 1
    stride = plan[_STRIDE]
    bits = 10 - plan[_UNUSED] // 6
    led = 0
    moved = 0
    for row in range(plan[_TURNS] * half // clocks):
        for position in range(clocks):
            pixel = order[led + position] + moved
            upper = plan[_RED + (picture[pixel] << 2)]
            upper += plan[_GREEN + (picture[pixel + stride] << 2)]
            upper += plan[_BLUE + (picture[pixel + stride + stride] << 2)]
            pixel = order[led + position + half] + moved
            lower = plan[_RED + (picture[pixel] << 2)]
            lower += plan[_GREEN + (picture[pixel + stride] << 2)]
            lower += plan[_BLUE + (picture[pixel + stride + stride] << 2)]
            swap = (upper >> 3 ^ lower) & _EVEN_FIELDS
            first = upper ^ swap << 3
            second = lower ^ swap
            if bits & 1:
                first, second = second, first
            at = row * bits * clocks + position
            left = bits
            while left > 1:
                stream[at] = first
                stream[at + clocks] = second
                first >>= 6
                second >>= 6
                at += clocks + clocks
                left -= 2
            if left:
                stream[at] = first
        led += clocks
        if led == half:
            led = 0
            moved += clocks


@micropython.viper
def reroute(stream: ptr8, count: int, routes: ptr8):
    while count:
        count -= 1
        stream[count] = routes[stream[count]]
