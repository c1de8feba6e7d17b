"""A plasma with a button and a knob. Try it with `ledchain run --web`."""

import time
from math import sin

from machine import ADC, Pin

from ledchain import WS2818A, hsv

panel = WS2818A(0, 24 * 12).grid(24, 12)
pause, speed = Pin(14, Pin.IN, Pin.PULL_UP), ADC(26)
phase = 0
print("GP14 pauses it, and GP26 sets its speed")

while True:
    if pause.value():
        phase += speed.read_u16() / 200_000
    for y in range(12):
        for x in range(24):
            wave = sin(x / 4 + phase) + sin((x + 2 * y) / 6 - phase)
            panel[x, y] = hsv(int(8 * x + 24 * wave), 255, int(min(255, 160 + 80 * wave)))
    panel.show()
    time.sleep(0.02)
