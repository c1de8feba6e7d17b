"""Hot loops. `NAME.py` is plain Python; `NAME_viper.py` and `NAME_thumb.py` are its tuned twins.

Only MicroPython may import a twin: elsewhere its decorators are syntax errors.
"""

import sys

if False:
    from typing import Any


def kernel(name: str) -> "Any":
    """The fastest version of a kernel module that this board can load."""
    name = "ledchain._kernels." + name
    for twin in ("_thumb", "_viper") if sys.implementation.name == "micropython" else ():
        try:
            return __import__(name + twin, None, None, [twin])
        except (ImportError, SyntaxError, ValueError):  # absent, or for another processor
            pass
    return __import__(name, None, None, [name])
