"""The host board as a CircuitPython board."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any
from unittest.mock import patch

from ledchain._live import blocks, player
from ledchain_tools.doubles import circuitpython
from ledchain_tools.doubles.circuitpython import PINS, audio, playground, zlib
from ledchain_tools.doubles.circuitpython import board as pins_by_name
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.host import standard, wifi
from ledchain_tools.host.board import HostBoard
from ledchain_tools.host.module_view import ModuleView
from ledchain_tools.host.runtime import BLINKA, set_aside

_MODULES = """
adafruit_pixelbuf alarm analogio bitops board busio digitalio keypad memorymap microcontroller
micropython neopixel_write pwmio rgbmatrix rotaryio rp2pio supervisor touchio
"""
_PLAYGROUNDS = ("", ".express", ".bluefruit")
# Adafruit's libraries bind the hardware modules and the clock as they are imported.
_LIBRARIES = ("adafruit_", "neopixel", "simpleio")


class _AnyCase(MetaPathFinder):
    """CIRCUITPY's file names have no case, and published scripts rely on that."""

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        name = fullname.rpartition(".")[2].lower()
        for folder in path if path and fullname.startswith(_LIBRARIES) else ():
            if (file := Path(folder, f"{name}.py")).is_file():
                return spec_from_file_location(fullname, file)
        return None


class CircuitPythonBoard(HostBoard):
    """While it is open, this process has `board`, `digitalio` and the rest, and no `machine`."""

    runtime = "circuitpython"

    def __init__(self, bench: Bench | None = None) -> None:
        super().__init__(bench)
        sys.meta_path.append(_AnyCase())
        self._undo.callback(sys.meta_path.remove, sys.meta_path[-1])
        # A player must choose as on a board, which has the RAM for only so large a block.
        views = self._views()
        as_on_board = patch.dict(sys.modules, zlib=views["zlib"], gc=views["gc"])
        choose = as_on_board(blocks.zlib_inflater)
        self._undo.enter_context(patch.object(player, "zlib_inflater", choose))

    def _modules(self) -> dict[str, Any]:
        doubles = {
            name: import_module(f"{circuitpython.__name__}.{name}") for name in _MODULES.split()
        }
        set_aside([name for name in sys.modules if name.startswith(_LIBRARIES)], self._undo)
        self._undo.callback(self._forget_libraries)
        return {
            **dict.fromkeys(BLINKA.split()),
            **doubles,
            **dict.fromkeys(("audiobusio", "audiocore", "audioio", "audiopwmio"), audio),
            **{f"adafruit_circuitplayground{part}": playground for part in _PLAYGROUNDS},
            "rainbowio": import_module("rainbowio"),
            "_pixelbuf": _old_pixelbuf(doubles["adafruit_pixelbuf"]),
        }

    def _views(self) -> dict[str, ModuleType]:
        ulab = ModuleType("ulab")
        vars(ulab)["numpy"] = import_module("numpy")
        views = {**standard.circuitpython(), **wifi.circuitpython(self.network)}
        return {**views, "asyncio": self._tasks.module, "ulab": ulab, "zlib": zlib}

    def _start_up(self) -> None:
        super()._start_up()
        # The drivers trust an SPI bus's idle clock only on an RP2, and `sys` is this computer's.
        vars(import_module("ledchain._cpy.spi"))["sys"] = ModuleView(sys, platform="RP2040")

    def _pin_numbers(self, pins: dict[str, Any]) -> dict[str, int]:
        return {
            role: pin.number if hasattr(pin, "number") else pin.sck if role == "clock" else pin.mosi
            for role, pin in pins.items()
        }

    def _pin_names(self) -> dict[int, str]:
        named = self.mcu.state.get("pin_names", {})
        return {pin.number: named.get(pin.number, f"GP{pin.number}") for pin in PINS}

    def _number(self, pin: int | str) -> int:
        """A name stands for the same pin whether or not the script has used it yet."""
        named = pins_by_name.number_of(pin) if isinstance(pin, str) else None
        return super()._number(pin) if named is None else named

    def _forget_libraries(self) -> None:
        for name in [name for name in sys.modules if name.startswith(_LIBRARIES)]:
            del sys.modules[name]


def _old_pixelbuf(pixelbuf: ModuleType) -> ModuleType:
    """Its name before CircuitPython 7, when it had `colorwheel` too. Tutorials still use it."""
    module = ModuleType("_pixelbuf")
    vars(module).update(
        PixelBuf=pixelbuf.PixelBuf, colorwheel=import_module("rainbowio").colorwheel
    )
    return module
