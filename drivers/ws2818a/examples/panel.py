"""A square grows on an 8 by 8 serpentine panel on GPIO 0."""

import time

from ledchain import WS2818A, hsv

panel = WS2818A(0, 64, brightness=0.25).grid(8, 8)

for step in range(24):
    half = step % 4 + 1
    panel.fill(0)
    panel.rect(4 - half, 4 - half, 2 * half, 2 * half, hsv(10 * step))
    panel.show()
    time.sleep(0.08)
