"""A Raspberry Pi 4: real Blinka and adafruit_bus_device, over the fakes in `pi_devices`.

    def test_something(blinka):          # the fixture; or `with BlinkaBoard() as board`
        blinka.run("import board; from ledchain import WS2818A; WS2818A(board.SPI(), 8).show()")
        assert blinka.chain.frames

It is a HostBoard in every other way. `spidev` holds the kernel's side of the SPI buses.
"""

import io
import os
import sys
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

from helpers import pi_devices
from ledchain._draw import has_adafruit_framebuf
from ledchain_tools.host import HostBoard

PI = {
    "BLINKA_FORCEBOARD": "RASPBERRY_PI_4B",
    "BLINKA_FORCECHIP": "BCM2XXX",
    "BLINKA_SKIP_DEPENDENCY_CHECK": "1",  # or it offers to install the real devices' packages
}
BLINKA = "adafruit_blinka adafruit_bus_device Adafruit_PureIO bitbangio board busio digitalio "
BLINKA += "microcontroller neopixel_write pwmio"


def forget_blinka():
    """Blinka detects its board once, on import."""
    for name in [name for name in sys.modules if name.split(".")[0] in BLINKA.split()]:
        del sys.modules[name]


class BlinkaBoard(HostBoard):
    def __init__(self):
        super().__init__()
        self.spidev = pi_devices.Spidev(self.mcu)
        forget_blinka()
        self._undo.callback(forget_blinka)
        self._undo.enter_context(patch.dict(os.environ, PI))
        os.environ.pop("SPI_BUFSIZE", None)
        self._undo.enter_context(patch("builtins.open", self._open))
        pins = import_module("adafruit_blinka.microcontroller.generic_linux.raspberry_pi_pin")
        pureio = import_module("Adafruit_PureIO.spi")
        for fake in (
            patch.object(pins, "_chip_paths", lambda: [Path("/dev/gpiochip0")]),
            # Unlike a microcontroller, a Pi has the libraries that pip installed.
            patch("ledchain._draw.has_adafruit_framebuf", has_adafruit_framebuf),
            patch.object(pureio, "os", self.spidev.os),
            patch.object(pureio, "ioctl", self.spidev.ioctl),
        ):
            self._undo.enter_context(fake)

    def _open(self, path, *how, **options):
        kernel_files = {
            "/proc/cpuinfo": "Revision\t: c03111\n",
            "/sys/module/spidev/parameters/bufsiz": f"{self.spidev.bufsiz}\n",
        }
        if path in kernel_files:
            return io.StringIO(kernel_files[path])
        return io.open(path, *how, **options)  # noqa: UP020

    def _modules(self):
        return pi_devices.modules()

    def _pin_numbers(self, pins):
        def number(role, pin):
            if hasattr(pin, "try_lock"):
                return pin._pins[role != "clock"].id
            return getattr(pin, "_pin", pin).id

        return {role: number(role, pin) for role, pin in pins.items()}
