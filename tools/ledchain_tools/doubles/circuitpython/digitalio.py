"""`digitalio`."""

from enum import Enum

from ledchain_tools.doubles import called
from ledchain_tools.doubles.chip.pads import SIO
from ledchain_tools.doubles.circuitpython import Pin, PinUser, open_input

Direction = Enum("Direction", "INPUT OUTPUT")
Pull = Enum("Pull", "UP DOWN")
DriveMode = Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")


class DigitalInOut(PinUser):
    def __init__(self, pin: Pin) -> None:
        (self.number,) = self._claim(pin)
        self.switch_to_input()

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._check_open()
        self._direction, self._pull = Direction.INPUT, pull
        open_input(self.number, pull is Pull.UP, pull is Pull.DOWN)

    def switch_to_output(
        self, value: object = False, drive_mode: DriveMode = DriveMode.PUSH_PULL
    ) -> None:
        self._direction, self._pull, self.drive_mode = Direction.OUTPUT, None, drive_mode
        self.value = bool(value)
        called().route(self.number, SIO)

    @property
    def direction(self) -> Direction:
        return self._direction

    @direction.setter
    def direction(self, direction: Direction) -> None:
        (self.switch_to_output if direction is Direction.OUTPUT else self.switch_to_input)()

    @property
    def pull(self) -> Pull | None:
        return self._pull

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        if self._direction is Direction.OUTPUT:
            raise AttributeError("Pull not used when direction is output.")
        self.switch_to_input(pull)

    @property
    def value(self) -> bool:
        self._check_open()
        return bool(called(hardware=False).get(self.number))

    @value.setter
    def value(self, value: object) -> None:
        self._check_open()
        if self._direction is Direction.INPUT:
            raise AttributeError("Cannot set value when direction is input.")
        floats = value and self.drive_mode is DriveMode.OPEN_DRAIN
        called().put(self.number, None if floats else int(bool(value)))
