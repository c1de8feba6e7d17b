"""A pixel chip's pulse table, and whether a waveform keeps to it."""

from collections import namedtuple

#: All in nanoseconds. The first four are each (least, most). `aim` is the T0H, T1H and bit period
#: to come closest to.
Timing = namedtuple("Timing", ("t0h", "t0l", "t1h", "t1l", "reset", "aim"))


def allows(timing: Timing, hz: int, zero: int, one: int, period: int) -> bool:
    """Judge a waveform given in cycles of `hz`: the high time of each bit, and the period."""
    return all(
        low * hz <= count * 1_000_000_000 <= high * hz
        for (low, high), count in zip(timing[:4], (zero, period - zero, one, period - one))
    )
