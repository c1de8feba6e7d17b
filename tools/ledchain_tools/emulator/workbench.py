"""The wires between a board's pins and the chip models."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from math import inf
from typing import Any

from ledchain_tools.emulator.pictures import Pictures
from ledchain_tools.emulator.strays import Found, Strays
from ledchain_tools.models.base import Listener, Model, ParallelInput, Scan, SerialInput
from ledchain_tools.models.limits import Violation
from ledchain_tools.models.modules import Module
from ledchain_tools.models.pulses import Pulses

Recorder = Callable[[float, int, int | None], None]  # time, pin, level or None when floating
PulseInput = Callable[..., None]  # takes the fields of a `Pulses`

# Below this period a PWM output is a clock, and goes to the models as one event.
_CLOCK_PERIOD_NS = 5_000
_HOMES = {"hub75": "modules", "hub12": "modules"}  # families with no file of their own name


@dataclass
class _Wave:
    """A PWM output that is replayed as edges. As in hardware, a change waits for the wrap."""

    period: float
    high: float
    due: float
    fall_to_wrap: float = 0.0


@dataclass
class _Wiring:
    model: Model
    pins: dict[str, int]
    facts: Mapping[str, Any] | None  # None when attached by hand; empty when only recognised


@cache
def _gathering(first: int, pins: tuple[int, ...]) -> bytes:
    """A table from the levels of eight pins, from `first` up, to those of `pins`."""
    places = list(enumerate(pin - first for pin in pins))
    return bytes(sum((byte >> place & 1) << n for n, place in places) for byte in range(256))


class Bench:
    """Takes pin changes from a board, in order of time, and feeds the models wired to them."""

    def __init__(self, faults: Iterable[tuple[str, int]] = ()) -> None:
        #: Set by the board: puts a chip's output on one of its pins.
        self.drive: Callable[[int, int], None] = lambda pin, level: None
        #: Set by the board: what a script calls a pin.
        self.name_of: Callable[[int], str] = "GP{}".format
        #: Called when a driver has been made.
        self.on_driver: Callable[[], None] = lambda: None
        self.recorders: list[Recorder] = []
        self.levels: dict[int, int | None] = {}
        self.faults = list(faults)
        self.faults_taken: set[tuple[str, int]] = set()
        #: The transport that each driver chose, by model.
        self.transports: dict[Model, str] = {}
        #: Which LEDs make which picture, as the script has said.
        self.pictures = Pictures()
        #: The user's word on single-wire pixels, which beats the script's: `chip` and `order`.
        self.pixel_facts: dict[str, str] = {}
        #: Watches the pins that have no model.
        self.strays = Strays(self.pixel_facts, self._adopt)
        #: Grows whenever a pin that belongs to no module is used.
        self.stirs = 0
        self._wirings: list[_Wiring] = []
        self._retired: list[Model] = []
        self._listeners: dict[int, list[tuple[Listener, int]]] = defaultdict(list)
        self._serial: dict[tuple[int, int], Model] = {}  # by data and clock pins of its own
        # Modules and their data pins, by a mask of those and the clock, if all are their own.
        self._parallel: dict[tuple[int, int], tuple[Module, tuple[int, ...]]] = {}
        self._module_pins: set[int] = set()
        self._pulsed: dict[int, Callable[[Pulses], None] | None] = {}
        self._counted: set[int] = set()
        self._waves: dict[int, _Wave] = {}
        self._clocks: dict[int, tuple[float, float]] = {}
        self._wave_due = inf
        self._latest: list[Model] = []

    @property
    def models(self) -> list[Model]:
        """The models now wired, oldest first."""
        return [wiring.model for wiring in self._wirings]

    @property
    def all_models(self) -> list[Model]:
        """Those, and the ones whose pins have since gone to other chips."""
        return self._retired + self.models

    @property
    def violations(self) -> list[Violation]:
        return [found for model in self.all_models for found in model.violations]

    @property
    def scans(self) -> list[Scan]:
        return [model for model in self.models if isinstance(model, Scan)]

    def sort_work(self, busy: Sequence[int]) -> tuple[list[Scan], bool]:
        """The scans that these state machines drive, and whether any of them does something else.

        `busy` has a mask of pins for each machine.
        """
        masks = {scan: sum(1 << pin for pin in self.pins_of(scan).values()) for scan in self.scans}
        driven = [scan for scan, mask in masks.items() if any(pins & mask for pins in busy)]
        return driven, any(not any(pins & mask for mask in masks.values()) for pins in busy)

    def pins_of(self, model: Model) -> dict[str, int]:
        return next((w.pins for w in self._wirings if w.model is model), {})

    def attach(self, time: float, model: Model, pins: Mapping[str, int]) -> None:
        """Wire a model by hand. Constructor calls on its pins then leave it in place."""
        for old in self._sharing(pins):
            takes_over = old.facts is not None and model.chips is not model  # a panel, of a chain
            if takes_over or old.facts == {}:
                self._retire(time, old, model)
        self._connect(time, _Wiring(model, dict(pins), None))

    def clear(self) -> None:
        """Take every model away, with its findings."""
        self._wirings.clear()
        self._retired.clear()
        self.pictures = Pictures()
        self.strays.clear()
        self._index_listeners()

    def hear(self, time: float, facts: Mapping[str, Any]) -> None:
        """A driver tells what it is about to drive; later its transport, and its pictures."""
        if "picture" in facts:
            self.pictures.hear(facts)
            return
        if "transport" in facts:
            pins = facts.get("pins")
            models = [w.model for w in self._wirings if w.pins == pins] or self._latest
            self.transports.update(dict.fromkeys(models, facts["transport"]))
            self.on_driver()
            return
        self.strays.advance(time)
        if facts["family"] == "rz":
            facts = {**facts, **self.pixel_facts}
        self._wire(time, {name: facts[name] for name in facts if name not in Pictures.FACTS})
        self.pictures.begin(self._latest, facts)

    def edge(self, time: float, pin: int, level: int | None) -> None:
        """The board drives `pin` to `level` from now on, or lets it float."""
        if self._wave_due <= time:
            self._replay(time)
        if pin in self._waves or pin in self._clocks:
            self._end_wave(time, pin)
        self._set(time, pin, level)

    def wave(self, time: float, pin: int, period_ns: float, high_ns: float) -> None:
        """The board's PWM drives `pin`: high for `high_ns` at the start of each period."""
        self._replay(time)
        if period_ns < _CLOCK_PERIOD_NS:
            if not 0 < high_ns < period_ns:
                self.edge(time, pin, int(high_ns > 0))
            elif self._clocks.get(pin) != (period_ns, high_ns):
                self._waves.pop(pin, None)
                self._clocks[pin] = period_ns, high_ns
                self._tell_clock(time, pin, period_ns, high_ns)
        elif pin in self._waves:
            self._waves[pin].period, self._waves[pin].high = period_ns, high_ns
        else:
            self._end_wave(time, pin)
            self._waves[pin] = _Wave(period_ns, high_ns, time)
            self._wave_due = time
            self._replay(time)

    def serial_input(
        self, data: int, clock: int, low_ns: float, high_ns: float, until: float
    ) -> SerialInput | None:
        """A quick way to send bits up to `until`, when nothing needs their edges one by one."""
        model = self._serial.get((data, clock))
        if model is None or self.recorders or self._wave_due <= until:
            return None
        take = model.serial_input(low_ns, high_ns)
        if take is None:
            return None

        self.stirs += clock not in self._module_pins

        def send(time: float, bits: int, count: int) -> None:
            take(time, bits, count)
            self.levels[data], self.levels[clock] = bits & 1, 1

        return send

    def parallel_input(
        self, first: int, data: int, clock: int, low_ns: float, high_ns: float, until: float
    ) -> ParallelInput | None:
        """Likewise for the pins in the mask `data`. Bit 0 of each byte is for the pin `first`."""
        model, pins = self._parallel.get((data, clock), (None, ()))
        if model is None or self.recorders or self._wave_due <= until:
            return None
        take = model.parallel_input(low_ns, high_ns)
        if take is None:
            return None

        def send(time: float, values: bytes) -> None:
            take(time, self._on_lines(values, first, pins))
            self.levels[clock] = 1

        return send

    def module_on(self, data: int, clock: int) -> Module | None:
        """The module that has just these data pins, in a mask, if nothing needs their edges."""
        model, _ = self._parallel.get((data, clock), (None, ()))
        return None if self.recorders else model

    def repeat(self, module: Module, first: int, values: bytes, ahead: bool) -> None:
        """See `Module.repeat`. Bit 0 of each byte is for the pin `first`."""
        pins = tuple(self.pins_of(module)[role] for role in module.lines)
        module.repeat(self._on_lines(values, first, pins), ahead)

    def pulse_input(self, pin: int) -> PulseInput | None:
        """A quick way to send single-wire bits on a low pin, when nothing needs their edges."""
        take = self._pulsed.get(pin)
        if take is None or self.recorders or self.levels.get(pin) != 0:
            return None
        self.stirs += 1
        return lambda *run: take(Pulses(*run))

    def is_watched(self, pin: int) -> bool:
        """Whether a model or a recorder needs this pin's edges."""
        return bool(self.recorders or self._listeners[pin])

    def clock_on(self, pin: int) -> tuple[float, float] | None:
        """The period and high time of a PWM output that is too fast to be passed on as edges."""
        return self._clocks.get(pin)

    def takes_clock(self, pin: int, period_ns: float) -> bool:
        """Whether pulses on `pin` may come as a `wave`: they only make chips count."""
        return pin in self._counted and period_ns < _CLOCK_PERIOD_NS and not self.recorders

    def advance(self, time: float) -> None:
        """Bring every model up to `time`."""
        self._replay(time)
        self.strays.advance(time)
        for wiring in self._wirings:
            wiring.model.advance(time)

    def _on_lines(self, values: bytes, first: int, pins: tuple[int, ...]) -> bytes:
        """Leaves `pins` as the last of `values` has them, and returns all with a bit for each."""
        for pin in pins:
            self.levels[pin] = values[-1] >> pin - first & 1
        return values.translate(_gathering(first, pins))

    def _wire(self, time: float, facts: Mapping[str, Any]) -> None:
        # Chips that name their own module there also wire a panel that they light.
        name = facts.get("source", facts["family"])
        family = import_module(f"ledchain_tools.models.{_HOMES.get(name, name)}")
        self._latest = []
        shared = facts.get("shared", ())
        facts = {name: facts[name] for name in facts if name != "shared"}
        for model, pins in family.wire(facts, facts["pins"]):
            there = self._sharing(pins)
            # Chips keep their state when a script makes its driver again.
            kept = [w.model for w in there if w.facts is None or (w.facts, w.pins) == (facts, pins)]
            self._latest += kept or [model]
            if kept:
                continue
            for old in there:
                if self._clash(old.pins, pins, shared):
                    self._retire(time, old, model)
            self._break(model)
            self._connect(time, _Wiring(model, pins, facts))

    def _break(self, model: Model) -> None:
        self.faults_taken.update(fault for fault in self.faults if model.inject(*fault))

    def _adopt(self, found: Found) -> None:
        """Wire a model to pins that have already moved, and play their past to it."""
        model, pins = found.model, found.pins
        self._break(model)
        model.start(found.edges[0][0], found.levels)
        listeners = {pin: model.listener(role) for role, pin in pins.items()}
        for time, pin, level in found.edges:
            listeners[pin](time, level)
        self._add(found.edges[-1][0], _Wiring(model, pins, {}))
        self.on_driver()

    def _sharing(self, pins: Mapping[str, int]) -> list[_Wiring]:
        return [w for w in self._wirings if set(w.pins.values()) & set(pins.values())]

    @staticmethod
    def _clash(old: Mapping[str, int], new: Mapping[str, int], shared: Iterable[str]) -> bool:
        """Chains may share a bus, a clock or data; any other common pin means new chips."""
        own = {pin for role, pin in new.items() if role not in shared}
        return bool(set(old.values()) & (own or set(new.values())))

    def _connect(self, time: float, wiring: _Wiring) -> None:
        self._replay(time)
        model, pins = wiring.model, wiring.pins
        if "dout" in pins:
            model.on_dout = lambda level: self.drive(pins["dout"], level)
        inputs = {role: pin for role, pin in pins.items() if role != "dout"}
        levels = {role: self.levels.get(pin) for role, pin in inputs.items()}
        model.start(time, {r: model.rest[r] if at is None else at for r, at in levels.items()})
        self._add(time, wiring)

    def _add(self, time: float, wiring: _Wiring) -> None:
        for role, pin in wiring.pins.items():
            if pin in self._clocks and role != "dout":
                wiring.model.wave(role, time, *self._clocks[pin])
        self.strays.forget(wiring.pins.values())
        self._wirings.append(wiring)
        self._index_listeners()

    def _retire(self, time: float, wiring: _Wiring, heir: Model) -> None:
        """A model that only handed its chips on has nothing to report, and is forgotten."""
        old = wiring.model
        self._replay(time)
        old.advance(time)
        self._wirings.remove(wiring)
        used = old.violations or any(map(old.lights, old.frames))
        if heir.inherit(old) and not used:
            self.transports.pop(old, None)
        else:
            self._retired.append(old)

    def _index_listeners(self) -> None:
        self._listeners.clear()
        for wiring in self._wirings:
            for role, pin in wiring.pins.items():
                if role != "dout":
                    model = wiring.model
                    self._listeners[pin].append((model.listener(role), model.rest[role]))
        self._serial.clear()
        self._parallel.clear()
        self._module_pins.clear()
        self._pulsed.clear()
        self._counted.clear()
        for wiring in self._wirings:
            for role, pin in wiring.pins.items():
                if len(self._listeners[pin]) == 1 and role != "dout":
                    self._pulsed[pin] = wiring.model.pulse_input(role)
            if len(self._listeners[counted := wiring.pins.get("pwm_clock", -1)]) == 1:
                self._counted.add(counted)
            data, clock = wiring.pins.get("data", -1), wiring.pins.get("clock", -1)
            if len(self._listeners[data]) == len(self._listeners[clock]) == 1:
                self._serial[data, clock] = wiring.model
            if isinstance(wiring.model, Module):
                self._index_module(wiring.model, wiring.pins)

    def _index_module(self, module: Module, pins: Mapping[str, int]) -> None:
        self._module_pins.update(pins.values())
        alone = all(len(self._listeners[pin]) == 1 for pin in pins.values())
        if alone and set(module.lines) <= set(pins):
            lines = tuple(pins[role] for role in module.lines)
            self._parallel[sum(1 << pin for pin in lines), pins["clock"]] = module, lines

    def _set(self, time: float, pin: int, level: int | None) -> None:
        before = self.levels.get(pin)
        if level == before:
            return
        self.levels[pin] = level
        if pin not in self._module_pins:
            self.stirs += 1
        listeners = self._listeners[pin]
        for listener, rest in listeners:
            seen = rest if level is None else level
            if seen != (rest if before is None else before):
                listener(time, seen)
        if not listeners:
            self.strays.edge(time, pin, before, level)
        for recorder in self.recorders:
            recorder(time, pin, level)

    def _end_wave(self, time: float, pin: int) -> None:
        self._waves.pop(pin, None)
        if self._clocks.pop(pin, None):
            self._tell_clock(time, pin, 0, 0)

    def _tell_clock(self, time: float, pin: int, period_ns: float, high_ns: float) -> None:
        if not self._listeners[pin]:
            self.strays.moved.add(pin)
        for wiring in self._wirings:
            if wiring.facts == {} and "din" in wiring.pins:  # the pin has gone to another use
                continue
            for role in (role for role, wired in wiring.pins.items() if wired == pin):
                wiring.model.wave(role, time, period_ns, high_ns)

    def _replay(self, until: float) -> None:
        while self._waves:
            pin, wave = min(self._waves.items(), key=lambda item: item[1].due)
            self._wave_due = wave.due
            if wave.due > until:
                return
            if wave.fall_to_wrap:
                self._set(wave.due, pin, 0)
                wave.due += wave.fall_to_wrap
                wave.fall_to_wrap = 0.0
                continue
            self._set(wave.due, pin, int(wave.high > 0))
            falls = 0 < wave.high < wave.period
            wave.fall_to_wrap = wave.period - wave.high if falls else 0.0
            wave.due += wave.high if falls else wave.period
        self._wave_due = inf
