"""The shortest bit that a chip's pulse table allows."""

from ledchain._transports.rz_timing import Timing

# Room above the table's least times, for the steps of the clock and for slow edges.
_SHORT_MARGIN_NS = 60
_LONG_MARGIN_NS = 40


def fastest(timing: Timing) -> Timing:
    t0h, t0l, t1h, t1l = timing[:4]
    zero, one = t0h[0] + _SHORT_MARGIN_NS, t1h[0] + _LONG_MARGIN_NS
    period = max(zero + t0l[0] + _LONG_MARGIN_NS, one + t1l[0] + _SHORT_MARGIN_NS)
    if period >= timing.aim[2]:
        raise ValueError("fast must be False for this chip: its table has no shorter bit")
    return Timing(t0h=t0h, t0l=t0l, t1h=t1h, t1l=t1l, reset=timing.reset, aim=(zero, one, period))
