"""CircuitPython's `digitalio`, over the host board's own pins."""

from ledchain_tools.doubles.micropython.pins import Pin

if False:
    from typing import Any


class Direction:
    INPUT, OUTPUT = Pin.IN, Pin.OUT


class Pull:
    UP, DOWN = Pin.PULL_UP, Pin.PULL_DOWN


class DigitalInOut(Pin):
    """A Pin too, so that the drivers take it."""

    def __init__(self, pin: "Any") -> None:
        super().__init__(pin)
        self.switch_to_input()

    def switch_to_output(self, value: object = False) -> None:
        self._direction, self._pull = Direction.OUTPUT, None
        self.init(Pin.OUT, value=value)

    def switch_to_input(self, pull: "Any" = None) -> None:
        self._direction, self._pull = Direction.INPUT, pull
        self.init(Pin.IN, pull)

    def _set_direction(self, direction: int) -> None:
        (self.switch_to_output if direction == Direction.OUTPUT else self.switch_to_input)()

    deinit = switch_to_input
    direction = property(lambda self: self._direction, _set_direction)
    pull = property(lambda self: self._pull, switch_to_input)
    value = property(lambda self: bool(Pin.value(self)), Pin.value)  # type: ignore[arg-type]
