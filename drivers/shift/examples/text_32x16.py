"""The datasheet's 32x16 circuit, with two LD1018s: text scrolls above a grey ramp."""

import time

from ledchain import LD1018, Matrix, font

MESSAGE = "ledchain"

chain = LD1018(data=2, clock=3, latch=4, enable=5, chips=2)

with Matrix(chain, rows=range(6, 22), bits=8, gamma=2.2) as panel:
    for x in range(panel.width):
        panel.vline(x, 11, 5, 255 * x // (panel.width - 1))
    for left in range(panel.width, -panel.text_width(MESSAGE, font=font), -1):
        panel.fill_rect(0, 0, panel.width, 10, 0)
        panel.text(MESSAGE, left, 1, 255, font=font)
        panel.show()
        time.sleep(0.03)
