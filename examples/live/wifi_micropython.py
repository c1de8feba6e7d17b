"""Joins wifi, and shows what xLights, LedFx, FPP or Hyperion sends by DDP. For MicroPython."""

import time

import network

from ledchain import WS2818A, Receiver

# On an ESP32, wifi can disturb the usual transport in mid-frame. If pixels flicker, or show() holds
# up the packets of a long strip, add transport="i2s" and spare=(a, b), two GPIOs with no wires.
strip = WS2818A(0, 60, max_milliamps=500)

wlan = network.WLAN(network.STA_IF)
wlan.active(True)
wlan.config(pm=wlan.PM_NONE)  # a radio that dozes gets its packets late, in bursts
wlan.connect("my network", "my password")
while not wlan.isconnected():
    time.sleep(0.1)
print("Send DDP to", wlan.ifconfig()[0])

Receiver(strip, "ddp").run()
