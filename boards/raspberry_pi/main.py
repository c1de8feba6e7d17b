"""Raspberry Pi: bars grow along a strip on SPI0 and a bit-banged LD1018, until Ctrl-C."""

import time

import board

from ledchain import LD1018, WS2818A

strip = WS2818A(board.SPI(), 8, brightness=0.25)
chain = LD1018(data=board.D17, clock=board.D27, latch=board.D22, enable=board.D5, chips=1)

with strip, chain:  # both go dark when the program ends
    while True:
        for step in range(len(chain)):
            strip[step * len(strip) // len(chain)] = 255, 0, 64
            chain[step] = 1
            strip.show()
            chain.show()
            time.sleep(0.1)
        strip.fill(0)
        chain.fill(0)
