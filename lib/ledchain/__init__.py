"""LED drivers for MicroPython, CircuitPython and Linux. Each name is imported on first use."""

__version__ = "0.3.0"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ledchain import design as design
    from ledchain import font as font
    from ledchain import neopixel as neopixel
    from ledchain._draw.digits import Digits as Digits
    from ledchain._draw.images import load_image as load_image
    from ledchain._ld1071.chain import LD1071 as LD1071
    from ledchain._live.player import Player as Player
    from ledchain._live.receiver import Receiver as Receiver
    from ledchain._panels.hub12 import HUB12 as HUB12
    from ledchain._panels.hub75 import HUB75 as HUB75
    from ledchain._pixels.hsv import hsv as hsv
    from ledchain._pixels.palettes import palette as palette
    from ledchain._pixels.relatives import SK6812 as SK6812
    from ledchain._pixels.relatives import WS2811 as WS2811
    from ledchain._pixels.relatives import WS2812B as WS2812B
    from ledchain._pixels.relatives import WS2813 as WS2813
    from ledchain._pixels.relatives import WS2815 as WS2815
    from ledchain._pixels.relatives import WS2818B as WS2818B
    from ledchain._pixels.strip import WS2818A as WS2818A
    from ledchain._scan.matrix import Matrix as Matrix
    from ledchain._shift.chips import CS8818 as CS8818
    from ledchain._shift.chips import HC595 as HC595
    from ledchain._shift.chips import LD1016H as LD1016H
    from ledchain._shift.chips import LD1018 as LD1018
    from ledchain._shift.chips import MBI5026 as MBI5026
    from ledchain._shift.chips import STP16CP05 as STP16CP05
else:

    def __getattr__(name: str) -> object:
        if name == "WS2818A":
            from ledchain._pixels import strip as home
        elif name in ("WS2812B", "WS2811", "WS2813", "WS2815", "SK6812", "WS2818B"):
            from ledchain._pixels import relatives as home
        elif name == "hsv":
            from ledchain._pixels import hsv as home
        elif name == "palette":
            from ledchain._pixels import palettes as home
        elif name in ("LD1018", "LD1016H", "CS8818", "MBI5026", "STP16CP05", "HC595"):
            from ledchain._shift import chips as home
        elif name == "LD1071":
            from ledchain._ld1071 import chain as home
        elif name == "Matrix":
            from ledchain._scan import matrix as home
        elif name == "HUB75":
            from ledchain._panels import hub75 as home
        elif name == "HUB12":
            from ledchain._panels import hub12 as home
        elif name == "Digits":
            from ledchain._draw import digits as home
        elif name == "load_image":
            from ledchain._draw import images as home
        elif name == "Player":
            from ledchain._live import player as home
        elif name == "Receiver":
            from ledchain._live import receiver as home
        elif name in ("design", "font", "neopixel"):
            # MicroPython does not look for a submodule once this function has raised.
            return __import__("ledchain." + name, None, None, [name])
        else:
            raise AttributeError("ledchain has no " + name)
        return getattr(home, name)
