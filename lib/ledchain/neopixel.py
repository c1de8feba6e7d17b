"""A drop-in for the runtime's own `neopixel`: write `from ledchain import neopixel` instead."""

from ledchain._core import port

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._dropin import neopixel_cpy, neopixel_mpy
    from ledchain._seams import Colour, Pin

    class NeoPixel(neopixel_mpy.NeoPixel, neopixel_cpy.NeoPixel):  # type: ignore[misc]
        """An editor cannot tell the runtime, so it is offered what either one has."""

        def __init__(
            self,
            pin: Pin,
            n: int,
            bpp: int = 3,
            timing: "int | Sequence[int]" = 1,
            *,
            brightness: float = 1.0,
            auto_write: bool = True,
            pixel_order: "str | tuple[int, ...] | None" = None,
            background: bool = True,
        ) -> None: ...
        def fill(self, v: "Colour | Sequence[float]") -> None: ...

elif port.is_micropython():
    from ledchain._dropin.neopixel_mpy import NeoPixel as NeoPixel
else:
    from ledchain._dropin.neopixel_cpy import NeoPixel as NeoPixel

if not port.is_micropython():
    RGB = "RGB"
    GRB = "GRB"
    BGR = "BGR"
    RGBW = "RGBW"
    GRBW = "GRBW"
