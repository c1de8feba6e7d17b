"""The datasheet's 16x16 circuit: one LD1018, and a PNP stage for each row, on GPIO 6 to 21.

Each LED has its own one of the 256 levels, and then the whole ramp fades.
"""

import time

from ledchain import LD1018, Matrix

chain = LD1018(data=2, clock=3, latch=4, enable=5)

with Matrix(chain, rows=range(6, 22), bits=8) as panel:
    print("%d Hz, %d bits" % (panel.refresh_rate, panel.shown_bits))
    for y in range(panel.height):
        for x in range(panel.width):
            panel[x, y] = 16 * y + x
    panel.show()
    time.sleep(1)
    for tenths in range(9, 0, -1):
        panel.brightness = tenths / 10
        time.sleep(0.1)
