"""Pixels that speak the WS2818A's protocol."""

from ledchain._chips.strip import Strip
from ledchain._transports.rz_timing import Timing


class WS2818B(Strip):
    _CHIP = "WS2818B"
    _TIMING = Timing(  # WS2818B V1.5, "Sequence Time"
        t0h=(220, 380),
        t0l=(580, 1000),
        t1h=(580, 1000),
        t1l=(580, 1000),
        reset=280_000,
        aim=(300, 625, 1250),
    )
