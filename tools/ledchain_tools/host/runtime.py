"""Makes this CPython process look like a board, and puts it back."""

import asyncio
import selectors
import sys
import time
from contextlib import ExitStack
from importlib import import_module
from typing import Any
from unittest.mock import patch

from ledchain._core import device
from ledchain_tools import doubles
from ledchain_tools.doubles.chip.mcu import Mcu
from ledchain_tools.doubles.micropython import clock
from ledchain_tools.host import drawing
from ledchain_tools.host.standard import TICKS
from ledchain_tools.host.tasks import VirtualSelector

_MODULES = """
deflate framebuf micropython neopixel uctypes blinka.board blinka.busio blinka.digitalio
"""
#: Blinka's modules, which would look for this computer's own pins. A board has its own or none.
BLINKA = "analogio bitbangio keypad microcontroller neopixel_write onewireio pulseio pwmio usb_hid"
# Scanners share out timers and PIO flags, and the drop-in takes the shape of its runtime.
_PER_BOARD = (
    "ledchain._mpy",
    "ledchain._cpy",
    "ledchain._scan.pair",
    "ledchain._shift.scan_",
    "ledchain._ld1071.scan_",
    "ledchain._dropin.neopixel_",
    "ledchain.neopixel",
)


def _forget_ports() -> None:
    """The ports keep track of hardware, which is new with each board."""
    for name in [name for name in sys.modules if name.startswith(_PER_BOARD)]:
        del sys.modules[name]
        package, _, module = name.rpartition(".")
        if package in sys.modules:  # or `from package import module` would find it
            vars(sys.modules[package]).pop(module, None)


def forget_library() -> None:
    """As a reset does."""
    _forget_ports()
    device.drivers.clear()


def _restore_module(name: str, module: Any) -> None:
    if module is None:
        sys.modules.pop(name, None)
    else:
        sys.modules[name] = module


def set_aside(names: list[str], undo: ExitStack) -> None:
    """These modules are imported afresh until `undo` closes."""
    for name in names:
        undo.callback(_restore_module, name, sys.modules.pop(name))


def micropython_modules(mcu: Mcu) -> dict[str, Any]:
    package = f"{doubles.__name__}.micropython"
    sys.modules.pop(f"{package}.neopixel", None)  # scripts change its class's ORDER
    names = {path.rpartition(".")[2]: path for path in _MODULES.split()} | mcu.profile.modules
    if mcu.blocks:  # an RP2 may have Pimoroni's firmware
        names["plasma"] = "plasma"
    modules = {name: import_module(f"{package}.{path}") for name, path in names.items()}
    return {**dict.fromkeys(BLINKA.split()), **modules}


def install(mcu: Mcu, modules: dict[str, Any], undo: ExitStack) -> None:
    doubles.use(mcu)
    undo.callback(doubles.use, None)
    _forget_ports()
    undo.callback(_forget_ports)
    drawing.fit(modules.get("framebuf"), undo)
    for name, module in modules.items():
        undo.callback(_restore_module, name, sys.modules.get(name))
        sys.modules[name] = module

    # `time` is changed in place, because the code under test may have imported it already.
    mcu.epoch = time.time() + time.localtime().tm_gmtoff  # a board's clock is set to local time
    epoch = time.time()
    changes: list[tuple[Any, str, Any]] = [
        *(
            (time, name, getattr(clock, name))
            for name in ("sleep", "monotonic", "monotonic_ns", *TICKS)
        ),
        (time, "time", lambda: epoch + clock.monotonic()),
        (sys.implementation, "_machine", f"Host board with {mcu.profile.chip}"),
        (selectors, "DefaultSelector", VirtualSelector),
        (asyncio, "sleep_ms", lambda ms: asyncio.sleep(ms / 1000)),
    ]
    for owner, name, value in changes:
        undo.enter_context(patch.object(owner, name, value, create=True))
