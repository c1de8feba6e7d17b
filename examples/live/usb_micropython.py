"""Shows Adalight frames from the USB serial port. For MicroPython.

To get the prompt back, stop the sender and press Ctrl-C. On an ESP32 with a USB-to-serial chip,
set the sender to 115,200 baud.
"""

import micropython

micropython.kbd_intr(-1)  # first of all: a sender may be streaming, and its byte 3 is Ctrl-C

from ledchain import WS2818A, Receiver  # noqa: E402

Receiver(WS2818A(0, 60, max_milliamps=400), "adalight").run()
