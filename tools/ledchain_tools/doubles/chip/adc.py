"""The analogue converter. Each pin has a knob, which rests at mid-scale."""

from ledchain_tools.doubles import called


class Converter:
    def __init__(self, pin: int) -> None:
        self._pin = pin
        called().analogue.add(pin)

    def _counts(self) -> int:
        return round(4095 * called(hardware=False).knobs.get(self._pin, 0.5))

    def read_u16(self) -> int:
        counts = self._counts()
        return counts << 4 | counts >> 8
