"""`--chip` and `--pin` for a script that does not say what is on its pins."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import inf
from pathlib import Path
from typing import Any, TypeVar

import click

from ledchain_tools.captures.base import Block, Capture, Probe
from ledchain_tools.captures.families import CHIPS, MOST_CHIPS, Family
from ledchain_tools.captures.panels import MOST_BITS
from ledchain_tools.captures.pins import asking_for, assign, missing_roles, role_of, spelled_out
from ledchain_tools.captures.signals import Signals
from ledchain_tools.commands._layout import judged_as
from ledchain_tools.emulator.strays import Edge, Found
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.errors import InputError
from ledchain_tools.inputs.chips import ChipName
from ledchain_tools.inputs.values import VOLTS, Count, Value
from ledchain_tools.models import rz
from ledchain_tools.models.base import Model
from ledchain_tools.models.module_chain import MODULE_CHIPS
from ledchain_tools.models.modules import KINDS
from ledchain_tools.models.pixel_orders import MULTIPLEXES
from ledchain_tools.views.layout import Layout

Command = TypeVar("Command", bound=Callable[..., Any])

_GPIOS = [f"GP{pin}" for pin in range(64)]
_GPIO = re.compile(r"(?:GP|GPIO|IO|D)? ?(\d{1,2})", re.IGNORECASE)
_DETAILS = ("order", "chips", "vdd", "rows", "bits", "panel_chip", "multiplex", "tiles")
_SCAN_SURVEY_NS = 50e6  # a whole pass of any scan that an eye takes for a picture
_MODULE_LINES = 700  # enough for a module: two refreshes of 32 addresses and 10 planes
_FEWEST_CLOCKS = 8
_MOST_EDGES = 2_000_000


def module_options(command: Command) -> Command:
    for option in (
        click.option(
            "--tiles",
            type=Count(within=(1, MOST_CHIPS)),
            metavar="N",
            help="HUB75 with --multiplex: how many modules stand side by side.",
        ),
        click.option(
            "--multiplex",
            type=click.Choice([0, *MULTIPLEXES]),
            metavar="N",
            help="HUB75: an outdoor module's pixel order, by its number in hzeller's library.",
        ),
        click.option(
            "--panel-chip",
            type=click.Choice(MODULE_CHIPS, case_sensitive=False),
            metavar="CHIP",
            help="HUB75 and HUB12: their chips, such as FM6126A.  [default: LD1018; 74HC595]",
        ),
    ):
        command = option(command)
    return command


def flag(option: str) -> str:
    return f"--{option.replace('_', '-')}"


def wiring_options(command: Command) -> Command:
    command = module_options(command)
    for option in (
        click.option("--bits", type=Count(within=(1, MOST_BITS)), help="Panels: bits in a level."),
        click.option("--rows", type=Count(within=(1, 256)), help="Panels: how many rows."),
        click.option("--vdd", type=Value(VOLTS, within=(3, 5.5)), help="Chains: their supply."),
        click.option("--chips", type=Count(within=(1, MOST_CHIPS)), help="Chains: how many chips."),
        click.option("--order", metavar="ORDER", help="Pixels: colours in wire order, as in GRBW."),
        click.option(
            "--pin",
            "pins",
            multiple=True,
            metavar="ROLE=GPIO",
            help="Where that chip is wired, as in data=2, a panel's rows=6,7,8 or rgb=0-5; "
            "or a HUB75 board: interstate75, featherwing or waveshare.",
        ),
        click.option(
            "--chip",
            type=ChipName(or_module=True),
            help="Whose datasheet to apply; or hub75 or hub12.",
        ),
    ):
        command = option(command)
    return command


class _Heard(Capture):
    """Edges from a board, as a capture for the surveys that `check` makes."""

    def __init__(self, edges: Sequence[Edge]) -> None:
        super().__init__(Path("the script's pins"))
        self.exact = self.emulated = True
        self.channels, self._edges = _GPIOS, edges

    def blocks(self, probes: Sequence[Probe]) -> Iterator[Block]:
        bits = {probe.channel: 1 << n for n, probe in enumerate(probes)}
        state = sum(probe.rest << n for n, probe in enumerate(probes))
        states = [state := state & ~bits[pin] | bits[pin] * level for _, pin, level in self._edges]
        yield Block.of([time for time, _, _ in self._edges], states, 1.0)


class _ChainScout:
    """Listens until data has been latched, and then has `build` work out the chain from that."""

    def __init__(
        self, probes: Mapping[str, Probe], build: Callable[[Signals], Model], enough_lines: float
    ) -> None:
        #: Why the chain could not be built. It is not raised here, inside the script.
        self.error: InputError | None = None
        self._probes, self._build = probes, build
        self._rests = {probe.channel: probe.rest for probe in probes.values()}
        self._levels = dict(self._rests)
        self._clock = probes["clock"].channel
        self._latch = (probes.get("latch") or probes["strobe"]).channel
        self._wait_ns = _SCAN_SURVEY_NS * bool({"row0", "address0"} & set(probes))
        self._edges: list[Edge] = []
        self._clocks = self._latched = 0  # the second counts the edges up to the last latch
        self._due, self._latch_edges_left = inf, 2 * enough_lines

    def edge(self, time: float, pin: int, level: int | None) -> None:
        level = self._rests[pin] if level is None else level
        if level == self._levels[pin] or len(self._edges) == _MOST_EDGES:
            return
        self._levels[pin] = level
        self._edges.append((time, pin, level))
        self._clocks += level * (pin == self._clock)
        if pin == self._latch and self._clocks >= _FEWEST_CLOCKS:
            self._latched, self._due = len(self._edges), min(self._due, time + self._wait_ns)
            self._latch_edges_left -= 1
            if not self._latch_edges_left:
                self._due = time

    def advance(self, time: float) -> Found | None:
        if time < self._due or self.error:
            return None
        # The survey counts to the latch's fall, and many senders leave it high.
        surveyed = [*self._edges[: self._latched], (time, self._latch, 0)]
        try:
            model = self._build(Signals(_Heard(surveyed), self._probes))
        except InputError as error:
            self.error = error
            return None
        pins = {role: probe.channel for role, probe in self._probes.items()}
        levels = {role: probe.rest for role, probe in self._probes.items()}
        return Found(model, pins, levels, self._edges)


def _with_gpio_names(option: str, family: Family[Any]) -> str:
    role, _, places = option.partition("=")
    numbers = [_GPIO.fullmatch(place.strip()) for place in places.split(",")]
    names = [f"GP{int(number[1])}" for number in numbers if number]
    if len(names) < len(numbers) or not set(names) <= set(_GPIOS):
        boards = f", or one of {', '.join(family.boards)}" * bool(family.boards)
        raise InputError(
            f"--pin takes a role and a GPIO's number, as in data=2{boards}; not {option!r}"
        )
    return f"{role}={','.join(names)}"


@dataclass
class Wiring:
    chip: str | None = None
    pins: Sequence[str] = ()
    #: Those of `_DETAILS` that were given.
    details: dict[str, Any] = field(default_factory=dict)
    #: What had to be worked out from the edges.
    notes: list[str] = field(default_factory=list)
    _scout: _ChainScout | None = None

    @classmethod
    def taken_from(cls, options: dict[str, Any]) -> "Wiring":
        """Removes the values of `wiring_options` from a command's `options`."""
        chip, pins = options.pop("chip"), options.pop("pins")
        given = {name: value for name in _DETAILS if (value := options.pop(name)) is not None}
        return cls(chip and chip.name, pins, given)

    def prepare(self, bench: Bench, layout: Layout | None) -> None:
        """Raises InputError when the options do not go together."""
        family = CHIPS[self.chip or next(iter(rz.CHIPS))]
        if extra := sorted(set(self.details) - set(family.options)):
            why = f"does not apply to the {self.chip}" if self.chip else "needs --chip"
            raise InputError(f"{flag(extra[0])} {why}")
        if not self.chip and set(map(role_of, self.pins)) - {"din"}:
            raise InputError("--pin needs --chip, to say what is wired there")
        usual_board = list(family.boards)[:1]
        pins = [
            _with_gpio_names(each, family) for each in spelled_out(family, self.pins or usual_board)
        ]
        if self.chip is None or self.chip in rz.CHIPS:
            self._prepare_pixels(bench, assign(family, pins, _Heard([])) if pins else {})
            return
        if missing := missing_roles(family, pins):
            raise InputError(f"the {self.chip} needs {asking_for(missing, 'GPIO')}")
        chip, probes = self.chip, assign(family, pins, _Heard([]))
        self._scout = _ChainScout(
            probes,
            lambda heard: judged_as(layout, family.build(chip, heard, self.notes, **self.details)),
            _MODULE_LINES if chip in KINDS else inf,
        )
        bench.strays.expect([probe.channel for probe in probes.values()], self._scout)

    def check_used(self, bench: Bench) -> None:
        """After the run: raises InputError if other chips were judged in place of this one."""
        if self._scout and self._scout.error:
            raise self._scout.error
        chips = {model.chip for model in bench.all_models}
        if self.chip and chips and self.chip not in chips:
            raise InputError(f"--chip {self.chip} fits none of the script's signals")

    def _prepare_pixels(self, bench: Bench, probes: Mapping[str, Probe]) -> None:
        order = self.details["order"].upper() if "order" in self.details else None
        if order is not None and sorted(order) not in (sorted("RGB"), sorted("RGBW")):
            raise InputError(f"--order takes R, G, B and perhaps W, such as GRB; not {order!r}")
        if "bin" in probes and self.chip and not rz.CHIPS[self.chip].backup:
            raise InputError(f"the {self.chip} has no backup input")
        if probes:
            dead = {index for kind, index in bench.faults if kind == "dead"}
            bench.faults_taken.update(("dead", index) for index in dead)
            chain = rz.PixelChain(None, chip=self.chip, order=order, dead=dead)
            bench.attach(0.0, chain, {role: probe.channel for role, probe in probes.items()})
        else:
            said = {"chip": self.chip, "order": order}
            bench.pixel_facts.update({name: value for name, value in said.items() if value})
