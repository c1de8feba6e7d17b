"""A comet runs along a strip on GPIO 0, in red, then green, then blue."""

import time

from ledchain import WS2818A

strip = WS2818A(0, 12, brightness=0.5)

for red, green, blue in (1, 0, 0), (0, 1, 0), (0, 0, 1):
    for head in range(len(strip)):
        strip.fill(0)
        for behind, level in enumerate((255, 64, 16)):
            strip[head - behind] = red * level, green * level, blue * level
        strip.show()  # returns while the frame is on the wire
        time.sleep(0.05)
