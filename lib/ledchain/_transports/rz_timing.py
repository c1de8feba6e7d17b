"""A pixel chip's pulse table, and whether a waveform keeps to it."""

if False:
    Range = tuple[int, int]


class Timing:
    """All in nanoseconds. `aim` is the T0H, T1H and bit period to come closest to."""

    def __init__(
        self,
        *,
        t0h: "Range",
        t0l: "Range",
        t1h: "Range",
        t1l: "Range",
        reset: int,
        aim: "tuple[int, int, int]",
    ) -> None:
        self._ranges = t0h, t0l, t1h, t1l
        self.reset = reset
        self.aim = aim

    def allows(self, hz: int, zero: int, one: int, period: int) -> bool:
        """Judge a waveform given in cycles of `hz`: the high time of each bit, and the period."""
        return all(
            low * hz <= count * 1_000_000_000 <= high * hz
            for (low, high), count in zip(self._ranges, (zero, period - zero, one, period - one))
        )
