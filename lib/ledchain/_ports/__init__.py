"""The only code that touches a runtime's hardware modules.

Each part exists twice with one interface: `mpy_PART` for MicroPython, and `cpy_PART` for
CircuitPython and Blinka. A part that the board lacks raises ImportError.
"""

import sys

if False:
    from typing import Any


def port(part: str) -> "Any":
    # On CPython, `machine` is there only when the emulator has put it there.
    micropython = sys.implementation.name == "micropython" or "machine" in sys.modules
    name = ("mpy_" if micropython else "cpy_") + part
    return __import__("ledchain._ports." + name, None, None, [name])
