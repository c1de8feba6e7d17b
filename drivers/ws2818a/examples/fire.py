"""Two flames rise from the middle of a strip on GPIO 0: a palette, and two segments."""

import random
import time

from ledchain import WS2818A, palette

HEIGHT = 16
EMBERS = palette(0x000000, 0xFF0000, 0xFF8000, 0xFFFF60)

strip = WS2818A(0, 2 * HEIGHT, brightness=0.5, gamma=2.2)
flames = strip.segment(0, HEIGHT, reverse=True), strip.segment(HEIGHT)
heat = bytearray(HEIGHT)

for _ in range(40):
    for at in range(HEIGHT - 1, 0, -1):
        heat[at] = max(0, heat[at - 1] - random.randint(0, 30))
    heat[0] = random.randint(160, 255)
    for flame in flames:
        flame.look_up(heat, EMBERS)
    strip.show()
    time.sleep(0.04)
