"""The chip's pins and its clock, which are all that a peripheral sees of it."""

if False:
    from collections.abc import Callable
    from typing import Any

SIO, PIO0 = 5, 6  # pin functions, numbered as on the RP2
SPI, PWM = 1, 4
_PIN_OF = {1 << pin: pin for pin in range(32)}


class Pads:
    """`wires` takes `edge` and `wave` calls, as a Bench does. Times are nanoseconds."""

    hz: int

    def __init__(self, wires: "Any") -> None:
        self.wires = wires
        self.now = 0.0
        self.inputs: dict[int, int] = {}  # what chips drive
        #: The pins whose buttons are held, and each analogue input's share of its range.
        self.held: set[int] = set()
        self.knobs: dict[int, float] = {}
        self.functions: dict[int, int] = {}

    def reset_pins(self) -> None:
        for pin in self.functions:
            self.wires.edge(self.now, pin, None)
        self.functions = {}
        self.outputs: dict[int, int | None] = {}  # what plain GPIO drives; None as an input
        self.pull_ups: set[int] = set()
        self.pull_downs: set[int] = set()
        self.analogue: set[int] = set()
        #: By pin, a function to call with the new level when a button changes it.
        self.watchers: dict[int, Callable[[int], None]] = {}
        self.pio_pins: list[PioPins] = []
        #: These wake the state machines that are stalled until a pin changes or a flag is cleared.
        self.awaiting: list[Callable[[float], None]] = []

    def route(self, pin: int, function: int) -> None:
        """Give a pin to a peripheral."""
        self.functions[pin] = function
        self.analogue.discard(pin)
        for number, port in enumerate(self.pio_pins):
            port.route(pin, function == PIO0 + number)
        if function == SIO:
            self.wires.edge(self.now, pin, self.outputs.get(pin))

    def put(self, pin: int, level: "int | None", function: int = SIO) -> None:
        """A peripheral drives a pin, which shows only if the pin is routed to it."""
        if function == SIO:
            self.outputs[pin] = level
        if self.functions.get(pin) == function:
            self.wires.edge(self.now, pin, level)
            if self.awaiting:
                self.wake_awaiting(self.now)

    def put_each(self, mask: int, first: int, level: int) -> None:
        """Drive the plain outputs among these pins, all at once. Bit 0 is the pin `first`."""
        while mask:
            bit = mask & -mask
            mask ^= bit
            if self.outputs.get(first + _PIN_OF[bit]) is not None:
                self.put(first + _PIN_OF[bit], level)

    def wake_awaiting(self, time: float) -> None:
        while self.awaiting:
            self.awaiting.pop()(time)

    def level(self, pin: int) -> int:
        """What PIO reads on a pin."""
        for port in self.pio_pins:
            if port.drives(1 << pin):
                return port.levels >> pin & 1
        return self.get(pin)

    def get(self, pin: int) -> int:
        if (driven := self.outputs.get(pin)) is not None:
            return driven
        return self.inputs.get(pin, int((pin in self.pull_ups) != (pin in self.held)))

    def set_button(self, pin: int, held: bool) -> None:
        before = self.get(pin)
        (self.held.add if held else self.held.discard)(pin)
        self.wake_awaiting(self.now)
        if pin in self.watchers and self.get(pin) != before:
            self.watchers[pin](1 - before)

    def set_pull(self, pin: int, up: bool, down: bool) -> None:
        for pulled, pins in ((up, self.pull_ups), (down, self.pull_downs)):
            (pins.add if pulled else pins.discard)(pin)


class PioPins:
    """The levels and directions that one PIO block has for the pins. A group is (first, mask)."""

    def __init__(self, pads: Pads) -> None:
        self.pads = pads
        self.levels = self._directions = self._routed = 0
        pads.pio_pins.append(self)

    def drive(self, time: float, group: "tuple[int, int]", value: int) -> None:
        first, mask = group
        changed = (self.levels ^ value << first) & mask << first
        if changed:
            self.levels ^= changed
            self._show(time, changed)

    def drives(self, pins: int) -> bool:
        return self._routed & self._directions & pins == pins

    def driven(self, group: "tuple[int, int]") -> int:
        """A mask of those among a group that the block drives."""
        return self._routed & self._directions & group[1] << group[0]

    def direct(self, time: float, group: "tuple[int, int]", value: int) -> None:
        first, mask = group
        self._directions ^= (self._directions ^ value << first) & mask << first
        self._show(time, mask << first)

    def route(self, pin: int, here: bool) -> None:
        self._routed = self._routed & ~(1 << pin) | here << pin
        self._show(self.pads.now, 1 << pin)

    def _show(self, time: float, pins: int) -> None:
        if self.pads.awaiting:
            self.pads.wake_awaiting(time)
        pins &= self._routed
        while pins:
            bit = pins & -pins
            pins ^= bit
            level = int(self.levels & bit != 0) if self._directions & bit else None
            self.pads.wires.edge(time, _PIN_OF[bit], level)
