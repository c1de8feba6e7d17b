"""The kinds of chip that a capture can be checked against. A new kind is one entry in FAMILIES."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from math import inf
from typing import Any, Generic, NamedTuple, TypeVar

from ledchain_tools.captures.base import plain
from ledchain_tools.captures.modules import scanned_modules
from ledchain_tools.captures.panels import MOST_BITS, grey_chain, row_lines, scanned
from ledchain_tools.captures.signals import Signals
from ledchain_tools.errors import InputError
from ledchain_tools.models import ld1071, rz, shift
from ledchain_tools.models.base import Model, Picture, glow
from ledchain_tools.models.ld1071_counter import CYCLE
from ledchain_tools.models.module_chain import limits_of, resting
from ledchain_tools.models.modules import Hub12, Hub75, Module
from ledchain_tools.models.panel import Panel
from ledchain_tools.models.rz_line import PAUSE_NS
from ledchain_tools.models.rz_tables import EARLIER

M = TypeVar("M", bound=Model)

MOST_CHIPS = 4096
_LATCHES_SURVEYED = 200
_BLOCKS_SURVEYED = 2
_COARSEST_PIXEL_NS = 250


@dataclass(frozen=True)
class Family(Generic[M]):
    chips: Collection[str]
    #: Each role's usual channel names, likeliest first. Rises in one sample come in this order.
    roles: Mapping[str, tuple[str, ...]]
    #: One role of each group must be wired; roles in no group are optional.
    needs: tuple[tuple[str, ...], ...]
    rest: Mapping[str, int]
    #: Called with the chip, the signals, a list for notes to the user, and the options given.
    build: Callable[..., M]
    options: tuple[str, ...]
    #: What to show for the newest frame.
    picture: Callable[[M], Picture] = lambda model: model.picture()
    #: Tells the model that sampling stopped at this time, perhaps in mid-frame.
    cut: Callable[[M, float], None] = lambda model, time: None
    #: Notes on the verdict, once the capture has been played.
    remarks: Callable[[M], list[str]] = lambda model: []
    #: The lists of channels that `--pin` takes.
    lists: tuple[str, ...] = ()
    #: Boards whose names `--pin` takes, each with the options that it stands for.
    boards: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


def _never_jitters(signals: Signals) -> bool:
    """Whether the first bits have one shape for a 0 and one for a 1, as samples of them do not."""
    times = [
        time
        for edges in islice(signals, _BLOCKS_SURVEYED)
        for time, pin in zip(edges.times, edges.pins, strict=True)
        if not pin
    ][signals.levels[signals.roles[0]] :]
    bits = zip(times[::2], times[1::2], times[2::2], strict=False)
    shapes = {
        (round((fell - rose) / signals.sample_ns), round((after - rose) / signals.sample_ns))
        for rose, fell, after in bits
        if after - fell < PAUSE_NS
    }
    return 0 < len(shapes) == len(dict(shapes)) <= 2


def _pixels(chip: str, signals: Signals, notes: list[str], order: str = "") -> rz.PixelChain:
    if order and sorted(order.upper()) not in (sorted("RGB"), sorted("RGBW")):
        raise InputError(f"--order takes R, G and B in wire order, such as GRB; not {plain(order)}")
    if "bin" in signals.roles and not rz.CHIPS[chip].backup:
        raise InputError(f"the {chip} has no backup input: name its data with --pin din=NAME")
    is_coarse = signals.sample_ns > _COARSEST_PIXEL_NS
    if is_coarse and signals.inferred and _never_jitters(signals):
        notes.append(
            f"Every edge is on a grid of {signals.sample_ns:g} ns with no jitter, which is taken "
            "for the sender's clock; --samplerate overrides that."
        )
        signals.take_as_exact()
    elif is_coarse:
        notes.append("Bits can be misread or lost at this rate: capture at 4 MHz or more.")
    return rz.PixelChain(None, chip=chip, order=order.upper(), sample_ns=signals.slack_ns)


def _earlier_revisions(model: rz.PixelChain) -> list[str]:
    """Many senders were written for an earlier datasheet, and suit the strips that it describes."""

    def fits(table: rz.Table) -> bool:
        allowed: dict[str, tuple[float, float]] = {
            **dict(zip(("T0H", "T0L", "T1H", "T1L"), table[:4], strict=True)),
            "reset": (table.reset, inf),
            "bit period": (table.period, inf),
        }
        for limit in model.limits:
            low, high = allowed.get(limit.rule, (limit.low, limit.high))
            if not limit.within(low - limit.slack, high + limit.slack):
                return False
        return True

    return [
        f"The limits are a recent datasheet's. Nothing here breaks those of the {name}."
        for name, table in EARLIER.items()
        if model.violations and name.split()[0] == model.chip and fits(table)
    ]


def clocks_per_latch(signals: Signals, latch: str) -> int:
    """The usual number of clocks between the first pulses on `latch`; 0 if there are none."""
    clock_pin, latch_pin = signals.roles.index("clock"), signals.roles.index(latch)
    counts, clocks = [], 0
    for edges in signals:
        for pin, level in zip(edges.pins, edges.levels, strict=True):
            if pin == clock_pin:
                clocks += level
            elif pin == latch_pin and clocks and not level:
                counts.append(clocks)
                clocks = 0
        if len(counts) > _LATCHES_SURVEYED:
            break
    # The first count may have begun before the capture did. A tie goes to the latest.
    return Counter(counts[:0:-1] or counts or [0]).most_common(1)[0][0]


def _count_chips(signals: Signals, notes: list[str], latch: str, outputs: int) -> int:
    clocks = clocks_per_latch(signals, latch)
    chips = max(1, -(-clocks // outputs))
    if chips > MOST_CHIPS:
        raise InputError(
            f"{clocks:,} clocks between latches would be over {MOST_CHIPS} chips: "
            "check --pin, or give --chips"
        )
    if not clocks:
        notes.append(f"No {latch} pulse follows a clock, so there is no frame: check --pin.")
    elif clocks % outputs:
        notes.append(
            f"{clocks} clocks between latches do not fill whole chips of {outputs} outputs; "
            f"taken as {chips}, which --chips overrides."
        )
    return chips


def _require(signals: Signals, role: str, what: str) -> None:
    if role not in signals.roles:
        raise InputError(f"{what} need the {role} pin: add --pin {role}=NAME")


class _Given(NamedTuple):
    """A chain's options; 0 leaves one to be worked out."""

    chips: int = 0
    vdd: float = 5.0
    rows: int = 0
    bits: int = 0


def _shift_chain(chip: str, signals: Signals, notes: list[str], **options: Any) -> Model:
    chips, vdd, rows, bits = _Given(**options)
    chips = chips or _count_chips(signals, notes, "latch", shift.CHIPS[chip].outputs)
    chain = shift.ShiftChain(chips, chip=chip, vdd=vdd, seed=None, sample_ns=signals.slack_ns)
    if bits > 1 or "address0" in signals.roles:
        _require(signals, "enable", "grey levels and decoded rows")
    if rows < 2 and not row_lines(signals):
        return grey_chain(chain, signals, notes, bits)
    gate = "enable" if "enable" in signals.roles else "clock"
    return scanned(lambda bits: chain, gate, signals, notes, rows, bits)


def _pwm_chain(chip: str, signals: Signals, notes: list[str], **options: Any) -> Model:
    chips, vdd, rows, bits = _Given(**options)
    chips = chips or _count_chips(signals, notes, "strobe", 16)

    def chain(bits: int = MOST_BITS) -> ld1071.Ld1071Chain:
        sample_ns = signals.slack_ns
        return ld1071.Ld1071Chain(chips, vdd=vdd, bits=bits, seed=None, sample_ns=sample_ns)

    if rows < 2 and not row_lines(signals):
        if bits:
            raise InputError(f"--bits applies to a scanned {chip}, and no row pins were found")
        return chain()
    _require(signals, "pwm_clock", "scanned rows")
    return scanned(chain, "pwm_clock", signals, notes, rows, bits)


def _modules(
    kind: type[Module],
    chip: str,
    signals: Signals,
    notes: list[str],
    chips: int = 0,
    **options: Any,
) -> Module:
    outputs = shift.CHIPS[limits_of(options.get("panel_chip", kind.usual_chip))].outputs
    clocks = chips * outputs or clocks_per_latch(signals, "latch")
    spare = clocks % 8 if clocks > 8 else 0
    if not clocks:
        notes.append("No latch pulse follows a clock, so there is no frame: check --pin.")
    elif spare:
        notes.append(f"Of {clocks} clocks in a line, the last {clocks - spare} fill the modules.")
    return scanned_modules(kind, signals, notes, clocks - spare or outputs, **options)


def _latched(model: Model) -> Picture:
    """A chain's picture leaves out its enable pin or PWM clock, which may be off as it latches."""
    if isinstance(model, Panel):
        return model.still()
    if isinstance(model, ld1071.Ld1071Chain):
        return [[glow(level / CYCLE) for level in model.levels]]
    assert isinstance(model, shift.ShiftChain)
    return [[glow(on) for on in model.outputs]]


_DATA = ("din", "datain", "sdi", "sin", "mosi", "copi", "ser", "ds", "di", "dat", "r0", "r1")
# Beside a serial clock, a simulation's `clk` is the system's.
_CLOCK = ("sck", "sclk", "dclk", "srclk", "srck", "shcp", "clk")
_LATCH = ("latch", "lat", "le", "strobe", "stb", "rclk", "rck", "stcp", "load", "cs")
_ENABLE = ("oe", "noe", "oen", "oeb", "en", "blank")
_MODULE_CONTROLS = {"clock": _CLOCK, "latch": _LATCH, "enable": _ENABLE}
_MODULE_NEEDS = (("clock",), ("latch",), ("enable",), ("address0",))
_MODULE_OPTIONS = (*_Given._fields, "panel_chip")
_HUB75_BOARDS = {
    "interstate75": ("rgb=0-5", "address=6-10", "clock=11", "latch=12", "enable=13"),
    "featherwing": ("rgb=8,7,9,11,10,12", "address=25,24,29,28", "clock=13", "latch=1", "enable=0"),
    "waveshare": ("rgb=2,3,4,5,8,9", "address=10,16,18,20,22", "clock=11", "latch=12", "enable=13"),
}

FAMILIES: tuple[Family[Any], ...] = (
    Family(
        rz.CHIPS,
        roles={
            "din": ("din", "datain", "di", "data", "dat", "neopixel", "pixels", "leds", "led"),
            "bin": ("bin", "bi", "backup"),
        },
        needs=(("din", "bin"),),
        rest=rz.PixelChain.rest,
        build=_pixels,
        options=("order",),
        cut=rz.PixelChain.cut,
        remarks=_earlier_revisions,
    ),
    Family(
        shift.CHIPS,
        roles={
            "data": _DATA,
            "clock": _CLOCK,
            "latch": _LATCH,
            "enable": _ENABLE,
        },
        needs=(("data",), ("clock",), ("latch",)),
        rest=shift.ShiftChain.rest,
        build=_shift_chain,
        lists=("address", "rows"),
        options=_Given._fields,
        picture=_latched,
    ),
    Family(
        ld1071.CHIPS,
        roles={
            "data": _DATA,
            "pwm_clock": ("pwmclock", "pwmck", "pwmclk", "gclk", "gsclk", "pwm"),
            "clock": _CLOCK,
            "strobe": _LATCH,
        },
        needs=(("data",), ("clock",), ("strobe",)),
        rest=ld1071.Ld1071Chain.rest,
        build=_pwm_chain,
        lists=("address", "rows"),
        options=_Given._fields,
        picture=_latched,
    ),
    Family(
        (Hub75.name,),
        roles={**dict.fromkeys(Hub75.lines, ()), **_MODULE_CONTROLS},
        needs=(tuple(Hub75.lines), *_MODULE_NEEDS),
        rest=resting(Hub75.lines, Hub75.inverted),
        build=partial(_modules, Hub75),
        lists=("rgb", "address"),
        boards=_HUB75_BOARDS,
        options=(*_MODULE_OPTIONS, "multiplex", "tiles"),
        picture=_latched,
    ),
    Family(
        (Hub12.name,),
        roles={"data": (*_DATA, "r", "dr"), **_MODULE_CONTROLS},
        needs=(("data",), *_MODULE_NEEDS),
        rest=resting(Hub12.lines, Hub12.inverted),
        build=partial(_modules, Hub12),
        lists=("address",),
        options=_MODULE_OPTIONS,
        picture=_latched,
    ),
)

CHIPS = {chip: family for family in FAMILIES for chip in family.chips}
