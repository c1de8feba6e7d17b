"""Eight strips on GPIO 0 to 7 of a Pico, sent at once. Each has a comet of its own colour."""

import time

from ledchain import WS2818A, hsv

LENGTH = 16

strip = WS2818A(0, 8 * LENGTH, lanes=8, brightness=0.5)

for step in range(2 * LENGTH):
    strip.fade(0.4)
    for lane in range(8):
        strip[lane * LENGTH + (step + lane) % LENGTH] = hsv(32 * lane)
    strip.show()
    time.sleep(0.05)
