"""LED drivers for MicroPython, CircuitPython and Linux. Each name is imported on first use."""

__version__ = "0.1.0"

if False:  # for type checkers; a board compiles this away
    from ledchain._chips.ld1071 import LD1071 as LD1071
    from ledchain._chips.matrix import Matrix as Matrix
    from ledchain._chips.palettes import hsv as hsv
    from ledchain._chips.palettes import palette as palette
    from ledchain._chips.relatives import HC595 as HC595
    from ledchain._chips.relatives import MBI5026 as MBI5026
    from ledchain._chips.relatives import STP16CP05 as STP16CP05
    from ledchain._chips.relatives_rz import WS2818B as WS2818B
    from ledchain._chips.shift import CS8818 as CS8818
    from ledchain._chips.shift import LD1016H as LD1016H
    from ledchain._chips.shift import LD1018 as LD1018
    from ledchain._chips.strip import WS2818A as WS2818A

# Each module of `_chips`, then its public names. As tuples this would take 0.5 KB more RAM.
_HOMES = """\
strip WS2818A
shift LD1018 LD1016H CS8818
ld1071 LD1071
matrix Matrix
palettes hsv palette
relatives MBI5026 STP16CP05 HC595
relatives_rz WS2818B"""


def __getattr__(name: str) -> object:
    # The quick test is for `dir` and tab completion, which try every name that MicroPython knows.
    for line in _HOMES.split("\n") if name in _HOMES else ():
        home, *names = line.split()
        if name in names:
            return getattr(__import__("ledchain._chips." + home, None, None, [name]), name)
    # MicroPython does not look for a submodule once this function has raised.
    if name in ("design", "neopixel"):
        return __import__("ledchain." + name, None, None, [name])
    raise AttributeError("ledchain has no " + name)
