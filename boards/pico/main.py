"""Pico, on MicroPython or CircuitPython: a dot runs along a strip and along an LD1018."""

import time

from ledchain import LD1018, WS2818A

strip = WS2818A(0, 8, brightness=0.25)
chain = LD1018(data=2, clock=3, latch=4, enable=5, chips=1)

while True:
    for step in range(len(chain)):
        strip.fill(0)
        strip[step % len(strip)] = 255, 96, 0
        strip.show()
        chain.fill(0)
        chain[step] = 1
        chain.show()
        time.sleep(0.1)
