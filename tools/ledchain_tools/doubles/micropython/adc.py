"""`machine.ADC`."""

from ledchain_tools.doubles import called
from ledchain_tools.doubles.chip.adc import Converter
from ledchain_tools.doubles.micropython.pins import BasePin

if False:
    from typing import Any

_FIRST_PIN = 26
_ROOM_TEMPERATURE = 876  # the RP2's sensor gives 0.706 V at 27 °C


class ADC(Converter):
    CORE_TEMP = 4

    def __init__(self, source: "Any") -> None:
        self._is_sensor = source == ADC.CORE_TEMP
        if self._is_sensor:
            return
        pin = source + _FIRST_PIN if source in range(4) else BasePin(source).number
        if pin not in range(_FIRST_PIN, _FIRST_PIN + 4):
            raise ValueError("Pin doesn't have ADC capabilities")
        super().__init__(pin)

    def _counts(self) -> int:
        return _ROOM_TEMPERATURE if self._is_sensor else super()._counts()


class Esp32Adc(Converter):
    """It takes any pin, and the knob spans the range at every attenuation."""

    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT = range(9, 13)

    def __init__(self, pin: "Any", *, atten: int = ATTN_11DB) -> None:
        super().__init__(BasePin(pin).number)
        self._bits = 10 if pin == 0 else 12  # ADC(0) is from a script for the ESP8266

    def atten(self, attenuation: int) -> None:
        called()

    init = atten

    def width(self, bits: int) -> None:
        self._bits = bits

    def read(self) -> int:
        return self._counts() >> 12 - self._bits

    def read_uv(self) -> int:
        return self._counts() * 3_300_000 // 4095
