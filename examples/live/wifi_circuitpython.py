"""Joins wifi, and shows what xLights, LedFx, FPP or Hyperion sends by DDP. For CircuitPython."""

import board
import wifi

from ledchain import WS2818A, Receiver

strip = WS2818A(board.GP0, 60, max_milliamps=500)

if hasattr(wifi, "PowerManagement"):  # a radio that dozes gets its packets late, in bursts
    wifi.radio.power_management = wifi.PowerManagement.NONE
wifi.radio.connect("my network", "my password")
print("Send DDP to", wifi.radio.ipv4_address)

Receiver(strip, "ddp").run()
