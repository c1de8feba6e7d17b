"""ESP32-S3: a strip over RMT and a bit-banged LD1018 count in binary."""

import time

from ledchain import LD1018, WS2818A

strip = WS2818A(4, 8, brightness=0.25)
chain = LD1018(data=5, clock=6, latch=7, enable=15, chips=1)

count = 0
while True:
    count += 1
    strip[:] = [0x8000FF * (count >> bit & 1) for bit in range(len(strip))]
    chain[:] = [count >> bit & 1 for bit in range(len(chain))]
    strip.show()
    chain.show()
    time.sleep(0.25)
