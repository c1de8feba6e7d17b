"""The drop-in, in the shape of MicroPython's own module."""

import asyncio

from machine import SPI, Pin
from mistakes import classify, explain, put

from ledchain import neopixel
from ledchain.neopixel import NeoPixel

# %% Pixels
pin = Pin(0)
np = neopixel.NeoPixel(pin, 3)
print(len(np), np.n, np.bpp, np.ORDER, np.timing, np.pin is pin, np.transport, np.within_datasheet)
np.fill(v=(1, 2, 3))
np[0] = [255, 128, 0]
np[-1] = b"\7\10\11"
np.write()
np.wait()
print(np[0], list(np), np[1:], list(np.buf), np.busy)
np[:2] = [(4, 5, 6), (7, 8, 9)]
asyncio.run(np.show_async())

# %% Scripts write to the buffer, and replace it
np.buf[0] = 99
np.write()
np.buf = bytearray(range(9))
np.show()
print(np[1])

# %% Mistakes
explain(lambda: np[3], lambda: put(np, 0, (256, 0, 0)))
classify(
    lambda: put(np, 3, (0, 0, 0)),
    lambda: put(np, 0, (1, 2)),
    lambda: np.fill(None),
    lambda: NeoPixel(Pin(1), 3, timing=(1, 2)),
)

# %% Two on one pin take turns
other = NeoPixel(pin, 3)
other[1] = (9, 9, 9)
other.write()
np.write()
np.deinit()

# %% White, a timing of one's own, and SPI
for np in (
    NeoPixel(pin=Pin(1), n=2, bpp=4, timing=1),
    NeoPixel(Pin(2), 2, 4, (320, 930, 880, 370)),
    NeoPixel(SPI(1, sck=Pin(10), mosi=Pin(11)), 2, 4),
):
    np[1] = (1, 2, 3, 4)
    np.write()
    print(np[1], np.timing, np.transport)


# %% A subclass with another order
class RgbPixel(NeoPixel):
    ORDER = (0, 1, 2, 3)


with RgbPixel(Pin(3), 1) as np:
    np[0] = (1, 2, 3)
    np.write()
    print(isinstance(np, NeoPixel), np[0])
