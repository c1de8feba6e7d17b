"""A virtual microcontroller: it passes time, for the script and the peripherals beside it."""

from ledchain_tools.doubles.chip.dma import Dma
from ledchain_tools.doubles.chip.i2s import Units
from ledchain_tools.doubles.chip.pads import Pads
from ledchain_tools.doubles.chip.pio import Block, block_at
from ledchain_tools.doubles.profiles import PROFILES

if False:
    from collections.abc import Callable
    from typing import Any

_DMA_BASE = 0x50000000
_SCHEDULER_DEPTH = 8


class Mcu(Pads):
    def __init__(self, wires: "Any", profile: str = "rp2040") -> None:
        super().__init__(wires)
        self.profile: Any = PROFILES[profile]
        #: The calendar's seconds when `elapsed` was 0.
        self.epoch = 0.0
        #: Memories that outlast a reset, by name.
        self.kept: dict[str, bytearray] = {}
        #: `on_alarm` is called once `now` reaches `alarm`, and must move it on.
        self.alarm = float("inf")
        self.on_alarm: Callable[[], None] = lambda: None
        #: Called with the name of a call that stops or changes the clock, just before it does.
        self.on_upset: Callable[[str], None] = lambda call: None
        #: Called with what a callback has raised.
        self.on_error: Callable[[Exception], None] = lambda error: None
        #: Called with what the user should know; see `note`.
        self.on_note: Callable[[str], None] = lambda text: None
        self._noted: set[str] = set()
        #: While a thread other than the main one runs, this passes its time in place of `spend`.
        self.pause: Callable[[float], None] | None = None
        #: How often the script has called into the hardware.
        self.calls = 0
        #: Passes the time of the script's sleeps.
        self.sleep: Callable[[float], None] = self.spend
        #: Passes the time of its reads of registers.
        self.poll: Callable[[float], None] = self.spend
        self._skipped = 0.0
        self.power_on()

    def power_on(self) -> None:
        """Put the pins and peripherals as a reset leaves them."""
        self.reset_pins()
        self.hz = self.profile.hz
        #: What the stand-ins remember about this board, by name.
        self.state: dict[str, Any] = {}
        self.blocks = [Block(self, number) for number in range(self.profile.pio_blocks)]
        self.dma = Dma(self, self.blocks, self.profile, self.write)
        self.i2s = Units()
        #: The timers that are running; each has `due`, `fire()` and a `callback`.
        self.timers: list[Any] = []
        #: Functions that wait to be called with one argument, as MicroPython's scheduler has.
        self.scheduled: list[tuple[Any, Any]] = []
        #: Whether interrupts are off, which holds those back.
        self.masked = self._in_callback = False
        #: How long a board would have taken over the script's loops; see `catch_up`.
        self.work = 0.0

    @property
    def elapsed(self) -> float:
        """The script's clock. `now` is the pins'."""
        return self.now + self._skipped

    def skip(self, ns: float) -> None:
        """Let time pass for the script alone."""
        self._skipped += ns
        self.alarm -= ns
        self.spend(0)

    def busy_pins(self) -> "list[int]":
        """A mask of pins for each state machine, or I2S unit, that is at work."""
        masks = [machine.busy_pins for block in self.blocks for machine in block.running]
        return [mask for mask in masks if mask is not None] + self.i2s.busy_pins()

    def spend(self, ns: float) -> None:
        """Let time pass, in Python code or a sleep."""
        if self.pause:
            self.pause(ns)
            return
        end = self.now + ns
        while True:
            if self.scheduled and not (self._in_callback or self.masked):
                self._call_scheduled()
            due, timer = self.alarm, None
            for each in self.timers:
                if each.due < due:
                    due, timer = each.due, each
            if due > end:
                break
            self._run_until(max(due, self.now))
            if timer:
                timer.fire()
            else:
                self.on_alarm()
        self._run_until(max(end, self.now))

    def catch_up(self) -> None:
        """Pass the time of the script's own work, which is otherwise free.

        A sender that adds no reset gap calls this: on a board, that work is what parts its frames.
        """
        work, self.work = self.work, 0.0
        self.spend(work)

    def announce_pixels(self, pin: int, count: int, order: str) -> None:
        """A runtime's own `neopixel` has been opened, which names no chip."""
        facts = {"family": "rz", "chip": None, "pixels": count, "order": order}
        self.wires.hear(self.now, dict(facts, pins={"din": pin}))
        self.wires.hear(self.now, {"transport": "neopixel", "pins": {}})

    def note(self, text: str) -> None:
        """Tell the user where a stand-in differs from the real thing, once."""
        if text not in self._noted:
            self._noted.add(text)
            self.on_note(text)

    def schedule(self, function: "Any", argument: "Any") -> bool:
        """Have a function called at the next chance; False if too many wait already."""
        if len(self.scheduled) == _SCHEDULER_DEPTH:
            return False
        self.scheduled.append((function, argument))
        return True

    def _call_scheduled(self) -> None:
        self._in_callback = True
        try:
            for _ in range(len(self.scheduled)):
                function, argument = self.scheduled.pop(0)
                try:
                    function(argument)
                except Exception as error:  # a board prints it and carries on
                    print("Uncaught exception in a callback: %r" % error)
                    self.on_error(error)
        finally:
            self._in_callback = False

    def hold(self, ns: float) -> None:
        """Let time pass in a C function, which no alarm breaks into."""
        self._run_until(self.now + ns)

    def _run_until(self, end: float) -> None:
        # Each machine runs only until another is due, so that edges come in order of time.
        while True:
            first, horizon = None, end
            for block in self.blocks:
                for machine in block.running:
                    if first is None or machine.due < first.due:
                        horizon = min(horizon, first.due) if first else horizon
                        first = machine
                    elif machine.due < horizon:
                        horizon = machine.due
            if first is None or first.due > end:
                break
            first.run(horizon, end)
        for block in self.blocks:
            for machine in block.running:
                machine.refill()
        if self.i2s.sending:
            self.i2s.run(end, self.masked)
        self.now = end

    def read(self, address: int) -> int:
        if (pin := self.profile.pin_routed_by(address)) is not None:
            return self.functions.get(pin, 31)
        if starts := self.profile.i2s_starts.get(address):
            return self.i2s.start_bits(*starts)
        if address >> 12 == _DMA_BASE >> 12:
            return self.dma.read(address)
        return block_at(self.blocks, address).read(address & 0xFFF)

    def write(self, address: int, value: int) -> None:
        if setter := self.profile.pin_setters.get(address):
            return self.put_each(value & 0xFFFFFFFF, *setter)
        if address >> 12 == _DMA_BASE >> 12:
            return self.dma.write(address, value)
        block, offset = block_at(self.blocks, address), address & 0xFFF
        alias = address >> 12 & 3
        if alias:
            old = block.read(offset)
            value = (old ^ value, old | value, old & ~value)[alias - 1]
        block.write(offset, value & 0xFFFFFFFF)
