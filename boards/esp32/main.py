"""ESP32: a strip over RMT and an LD1018 over SPI blink their odd and even LEDs in turn."""

import time

from machine import SPI, Pin

from ledchain import LD1018, WS2818A

strip = WS2818A(25, 8, brightness=0.25)
bus = SPI(2, sck=Pin(18), mosi=Pin(23), miso=Pin(19))
chain = LD1018(None, None, latch=26, enable=27, spi=bus, chips=1)

while True:
    for odd in 0, 1:
        for leds, lit in (strip, 0x00FF40), (chain, 1):
            leds[:] = [lit if index % 2 == odd else 0 for index in range(len(leds))]
            leds.show()
        time.sleep(0.5)
