"""Works out from a capture how HUB75 or HUB12 modules are scanned, and where their LEDs stand."""

from itertools import islice
from math import isclose

from ledchain_tools.captures.panels import (
    MOST_BITS,
    Visit,
    decoded_rows,
    row_lines,
    usual,
    visits_to_rows,
)
from ledchain_tools.captures.signals import Signals
from ledchain_tools.errors import InputError
from ledchain_tools.models import pixel_orders
from ledchain_tools.models.module_chain import limits_of
from ledchain_tools.models.modules import Hub12, Module
from ledchain_tools.models.panel import Table

_PASSES_SURVEYED = 3 * MOST_BITS
_MOST_LEDS = 1 << 18


def _passes(visits: list[Visit], slack_ns: float) -> int:
    """After how many passes the time for which a row is lit comes round again."""
    row = usual([visit.row_pins for visit in visits])
    times = [visit.ns for visit in visits[1:-1] if visit.row_pins == row]
    for passes in range(1, min(len(times), MOST_BITS + 1)):
        pairs = zip(times, times[passes:], strict=False)
        alike = [isclose(one, other, rel_tol=0.2, abs_tol=slack_ns) for one, other in pairs]
        if sum(alike) > 0.7 * len(alike):
            return passes
    return 1


def _places(
    kind: type[Module], columns: int, rows: int, multiplex: int, tiles: int
) -> Table | None:
    if kind is Hub12:
        return pixel_orders.p10(columns) if rows == 4 and not columns % 32 else None
    if tiles > 1 and not multiplex:
        raise InputError("--tiles needs --multiplex")
    try:
        return pixel_orders.outdoor(multiplex, columns, rows, tiles) if multiplex else None
    except ValueError as error:
        raise InputError(f"--multiplex {multiplex} {error}") from None


def scanned_modules(
    kind: type[Module],
    signals: Signals,
    notes: list[str],
    columns: int,
    *,
    vdd: float = 5.0,
    rows: int = 0,
    bits: int = 0,
    panel_chip: str | None = None,
    multiplex: int = 0,
    tiles: int = 1,
) -> Module:
    """A `rows` or `bits` of 0 is left to be worked out."""
    lines = len(row_lines(signals))
    if rows == 1 or rows > 1 << lines:
        raise InputError(
            f"--rows counts a module's addresses: from 2 to {1 << lines} on these pins"
        )
    visits = list(
        islice(visits_to_rows(signals, "enable", kind.inverted), _PASSES_SURVEYED << lines)
    )
    if len({visit.row_pins for visit in visits}) < 2:
        level = "high" if kind.inverted else "low"
        notes.append(f"No scan was seen. A {kind.name} module is lit while enable is {level}.")
    rows = rows or decoded_rows(visits, 1 << lines)
    if columns * rows * len(kind.lines) > 3 * _MOST_LEDS:
        raise InputError(f"{columns:,} clocks in a line are too many: check --pin and --chips")
    pulses = usual([visit.pulses for visit in visits])
    passes = _passes(visits, 2 * signals.sample_ns)
    bits = bits or min(pulses * passes, MOST_BITS)
    module = kind(
        columns,
        rows,
        bits=bits,
        chip=panel_chip,
        passes=passes,
        places=_places(kind, columns, rows, multiplex, tiles),
        vdd=vdd,
        seed=None,
        sample_ns=signals.slack_ns,
    )
    width, height = module.size
    notes.append(
        f"A panel of {width}x{height} at 1/{rows} scan, with {bits}-bit levels; "
        f"the limits are the {limits_of(module.source.chip)}'s."
    )
    return module
