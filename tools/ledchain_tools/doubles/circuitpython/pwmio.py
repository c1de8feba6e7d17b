"""`pwmio`."""

from ledchain_tools.doubles.chip.pwm import Slice
from ledchain_tools.doubles.circuitpython import Pin, PinUser


class PWMOut(PinUser):
    def __init__(
        self,
        pin: Pin,
        *,
        duty_cycle: int = 0,
        frequency: int = 500,
        variable_frequency: bool = False,
    ) -> None:
        (number,) = self._claim(pin)
        try:
            self._slice = Slice(number, frequency, duty_cycle)
        except ValueError:
            self.deinit()
            raise ValueError("Invalid frequency") from None

    @property
    def duty_cycle(self) -> int:
        return self._slice.duty_u16() or 0

    @duty_cycle.setter
    def duty_cycle(self, duty: int) -> None:
        self._check_open()
        if not 0 <= duty <= 65535:
            raise ValueError("duty_cycle must be 0-65535")
        self._slice.duty_u16(duty)

    @property
    def frequency(self) -> int:
        return self._slice.freq() or 0

    @frequency.setter
    def frequency(self, hz: int) -> None:
        self._check_open()
        self._slice.freq(hz)
