"""Stand-ins for CircuitPython's hardware modules: an RP2040 that has the pin names of any board.

Unlike the others, these run on CPython alone.
"""

from typing import TypeVar

from ledchain_tools.doubles import called
from ledchain_tools.doubles.chip.pads import SIO

Entered = TypeVar("Entered", bound="PinUser")


class Pin:
    def __init__(self, number: int) -> None:
        self.number = number

    def __repr__(self) -> str:
        names = called(hardware=False).state.get("pin_names", {})
        return f"board.{names.get(self.number, f'GP{self.number}')}"


PINS = [Pin(number) for number in range(64)]


class PinUser:
    """Has its pins to itself until `deinit`, which lets them float."""

    _numbers: tuple[int, ...] = ()

    def _claim(self, *pins: Pin) -> tuple[int, ...]:
        users = called().state.setdefault("pin_users", {})
        for pin in pins:
            if not isinstance(pin, Pin):
                raise TypeError(f"pin must be of type Pin, not {type(pin).__name__}")
            if pin.number in users:
                raise ValueError(f"{repr(pin).removeprefix('board.')} in use")
        self._numbers = tuple(pin.number for pin in pins)
        users.update(dict.fromkeys(self._numbers, self))
        return self._numbers

    def _check_open(self) -> None:
        if not self._numbers:
            raise ValueError("Object has been deinitialized and can no longer be used")

    def deinit(self) -> None:
        board = called()
        for number in self._numbers:
            del board.state["pin_users"][number]
            board.outputs.pop(number, None)
            board.watchers.pop(number, None)
            board.set_pull(number, False, False)
            board.route(number, SIO)
        self._numbers = ()

    def __enter__(self: Entered) -> Entered:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()


def open_input(number: int, up: bool, down: bool) -> None:
    board = called()
    board.outputs[number] = None
    board.set_pull(number, up, down)
    board.route(number, SIO)
