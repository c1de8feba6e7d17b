"""A rainbow turns on GPIO 0, within what a USB port can supply."""

import time

from ledchain import WS2818A

with WS2818A(0, 60, gamma=2.2, max_milliamps=450) as strip:
    for hue in range(0, 256, 8):
        strip.rainbow(hue)
        strip.show()
        time.sleep(0.05)
    print("The last frame drew about %d mA" % strip.milliamps)
