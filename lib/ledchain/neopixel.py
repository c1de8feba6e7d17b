"""A drop-in for the runtime's own `neopixel`: write `from ledchain import neopixel` instead."""

from ledchain._ports import port

if port("pins").__name__.endswith("mpy_pins"):
    from ledchain._chips.neopixel_mpy import NeoPixel as NeoPixel
else:
    from ledchain._chips.neopixel_cpy import NeoPixel as NeoPixel  # type: ignore[assignment]

    RGB = "RGB"
    GRB = "GRB"
    BGR = "BGR"
    RGBW = "RGBW"
    GRBW = "GRBW"
