"""Pico 2: a strip and an LD1018 fade in together, the chip by PWM on its enable pin."""

import time

from ledchain import LD1018, WS2818A

strip = WS2818A(0, 8)
strip.fill((0, 32, 64))
chain = LD1018(data=2, clock=3, latch=4, enable=5, chips=1)
chain.fill(1)

while True:
    for tenths in range(1, 11):
        for leds in strip, chain:
            leds.brightness = tenths / 10
            leds.show()
        time.sleep(0.1)
