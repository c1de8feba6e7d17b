"""The timing of a clock and a data input, which the shift registers and the LD1071 have alike."""

from ledchain_tools.models.base import NEVER, Source

TOO_FAST = "the clock is too fast for this chip"
RACE = "two pins change together: wrong SPI mode, or no delay between them"


class Clocked(Source):
    """Data is sampled as the clock rises. Times are the shortest allowed, in nanoseconds."""

    def __init__(
        self, chip: str, sample_ns: float, mhz: float, pulse: int, setup: int, hold: int
    ) -> None:
        super().__init__(chip, sample_ns)
        self._data = self._clock = 0
        self._data_moved = self._clock_rose = self._clock_fell = NEVER
        self._period = self._limit("clock period", "CLOCK", 1000 / mhz, cause=TOO_FAST)
        self._high = self._limit("clock high", "CLOCK", pulse, cause=TOO_FAST)
        self._low = self._limit("clock low", "CLOCK", pulse, cause=TOO_FAST)
        self._setup = self._limit("data set-up", "DIN", setup, cause=RACE)
        self._hold = self._limit("data hold", "DIN", hold, cause=RACE)

    def _on_data(self, time: float, level: int) -> None:
        if self._data_moved < self._clock_rose:
            self._hold.measure(time, time - self._clock_rose)
        self._data, self._data_moved = level, time

    def _time_clock(self, time: float, level: int) -> None:
        self._clock = level
        if level:
            self._period.measure(time, time - self._clock_rose)
            self._low.measure(time, time - self._clock_fell)
            if self._data_moved >= self._clock_rose:
                self._setup.measure(time, time - self._data_moved)
            self._clock_rose = time
        else:
            self._high.measure(time, time - self._clock_rose)
            self._clock_fell = time
