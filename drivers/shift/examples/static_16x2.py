"""The datasheet's 16x2 static circuit: two LD1018s, no rows, and a grey ramp that goes round."""

import time

from ledchain import LD1018

with LD1018(data=2, clock=3, latch=4, enable=5, chips=2, bits=12, gamma=2.2) as chain:
    count = len(chain)
    for step in range(count):
        chain[:] = [(channel + step) % count * 4095 // (count - 1) for channel in range(count)]
        chain.show()
        time.sleep(0.05)
