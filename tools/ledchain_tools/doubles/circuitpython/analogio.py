"""`analogio`. Any pin has a knob."""

from ledchain_tools.doubles.chip.adc import Converter
from ledchain_tools.doubles.circuitpython import Pin, PinUser


class AnalogIn(PinUser):
    reference_voltage = 3.3

    def __init__(self, pin: Pin) -> None:
        self._converter = Converter(*self._claim(pin))

    @property
    def value(self) -> int:
        self._check_open()
        return self._converter.read_u16()
