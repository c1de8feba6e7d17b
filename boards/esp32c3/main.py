"""ESP32-C3: a strip over SPI shows red, green and blue, and an LD1018 tells which."""

import time

from machine import SPI, Pin

from ledchain import LD1018, WS2818A

bus = SPI(1, sck=Pin(6), mosi=Pin(7), miso=Pin(5))
strip = WS2818A(bus, 8, brightness=0.25)
chain = LD1018(data=0, clock=1, latch=3, enable=10, chips=1)

while True:
    for channel, colour in enumerate((0xFF0000, 0x00FF00, 0x0000FF)):
        strip.fill(colour)
        strip.show()
        chain[:3] = [channel == 0, channel == 1, channel == 2]
        chain.show()
        time.sleep(0.5)
