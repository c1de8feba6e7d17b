"""Pixels that speak the WS2818A's protocol. docs/datasheets.md says which revisions are met."""

from ledchain._pixels.links import Timing
from ledchain._pixels.strip import Strip, chip

_AIM = 325, 675, 1300  # inside every table below, and whole in RMT's steps


def _worldsemi(reset: int, aim: "tuple[int, int, int]" = _AIM, period: int = 1250) -> Timing:
    """The table of that maker's later datasheets."""
    long = 580, 1000
    return Timing(t0h=(220, 380), t0l=long, t1h=long, t1l=long, reset=reset, aim=aim, period=period)


@chip
class WS2818B(Strip):
    """A strip of WS2818Bs, whose table no WS2818A waveform meets."""

    _CHIP = "WS2818B"
    _TIMING = _worldsemi(280_000, (300, 625, 1250), 0)  # V1.5, "Sequence Time"
    _MILLIAMPS = 16.5, 1.0  # taken from the WS2818A


@chip
class WS2812B(Strip):
    """A strip of WS2812Bs, the usual NeoPixel: `WS2812B(0, 30)` is 30 pixels on GPIO 0.

    This is for V5 to V7. Those of 2013 and 2015 need `WS2818A(..., pixel_order="GRB")`.
    """

    _CHIP = "WS2812B"
    _TIMING = _worldsemi(300_000)  # V5 to V7, with the reset of 2017
    _ORDER = "GRB"
    _MILLIAMPS = 20.0, 0.7


@chip
class WS2811(Strip):
    """A string of WS2811s at 800 kbit/s. Their makers vary in `pixel_order`."""

    _CHIP = "WS2811"
    _TIMING = _worldsemi(350_000)  # V1.4 to V2.5
    _MILLIAMPS = 18.5, 0.7


@chip
class WS2813(Strip):
    """A strip of WS2813s, which have a backup line.

    This is for the WS2813B-V6 and WS2813A-V7. Those whose datasheet is V1.0 to V1.4, and the
    WS2813-Mini, want a shorter low after a 1: they need `WS2818A(..., pixel_order="GRB")`.
    """

    _CHIP = "WS2813"
    _TIMING = _worldsemi(300_000)  # WS2813B-V6 and A-V7, with the reset of 2016
    _ORDER = "GRB"
    _MILLIAMPS = 18.0, 0.7


@chip
class WS2815(Strip):
    """A 12 V strip of WS2815s, which have a backup line.

    This is for those from 2023. Those from before 2019 need `WS2818A(..., pixel_order="GRB")`.
    """

    _CHIP = "WS2815"
    _TIMING = Timing(  # WS2815B-V1, and V2.2
        t0h=(220, 380),
        t0l=(900, 5000),
        t1h=(580, 840),
        t1l=(600, 5000),
        reset=300_000,
        aim=_AIM,
        period=1250,
    )
    _ORDER = "GRB"
    _MILLIAMPS = 15.0, 2.1


@chip
class SK6812(Strip):
    """A strip of SK6812s with a white LED. For those without, pass `pixel_order="GRB"`."""

    _CHIP = "SK6812"
    _TIMING = Timing(  # what the datasheets from 2015 to 2025 all allow
        t0h=(250, 400),
        t0l=(800, 1050),
        t1h=(650, 750),
        t1l=(450, 750),
        reset=200_000,
        aim=(325, 675, 1333),  # so that an SPI bus is asked for 3 MHz, well inside T1H
        period=1200,
    )
    _ORDER = "GRBW"
    _MILLIAMPS = 20.0, 1.0
