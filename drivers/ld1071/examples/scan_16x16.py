"""The datasheet's 16x16 circuit: one LD1071, and a PNP stage on each of GPIO 6 to 21."""

import time

from ledchain import LD1071, Matrix

chain = LD1071(data=2, clock=3, strobe=4, pwm_clock=5)
panel = Matrix(chain, rows=range(6, 22), bits=12, gamma=2.2)
print("%.0f Hz, lit %.0f%% of the time" % (panel.refresh_rate, 100 * panel.duty))

for y in range(panel.height):
    for x in range(panel.width):
        panel[x, y] = 4095 * (x + y) // 30
panel.show()
time.sleep(2)  # PIO and DMA scan meanwhile
