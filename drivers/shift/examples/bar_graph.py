"""A bar grows over two LD1018s, dimmed to a quarter."""

import time

from ledchain import LD1018

chain = LD1018(data=2, clock=3, latch=4, enable=5, chips=2, brightness=0.25)

for channel in range(len(chain)):
    chain[channel] = 1
    chain.show()
    time.sleep(0.05)
