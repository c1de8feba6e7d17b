"""Works out from a capture what kind of panel a chain drives, if any."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import groupby, islice, pairwise
from math import log2
from typing import NamedTuple

from ledchain_tools.captures.signals import Signals
from ledchain_tools.errors import InputError
from ledchain_tools.models.base import Model, Source
from ledchain_tools.models.panel import Panel

MOST_BITS = 14
_PLANES_SURVEYED = 2000
_PULSES_SURVEYED = 600_000  # a pass of 32 rows with the longest count


class _Pulse(NamedTuple):
    ns: float
    row_pins: int  # bit n is the level of row or address line n


class Visit(NamedTuple):
    """The pulses for which the row pins stood still."""

    row_pins: int
    pulses: int
    ns: float


def _pulses(signals: Signals, lines: list[str], gate: str, active: int = 0) -> Iterator[_Pulse]:
    """Each spell with `gate` at `active`, and the row pins as it began."""
    bits = {signals.roles.index(role): 1 << n for n, role in enumerate(lines)}
    state = sum(signals.levels[role] << n for n, role in enumerate(lines))
    gate_pin, opened = signals.roles.index(gate), None
    for edges in signals:
        for time, pin, level in zip(edges.times, edges.pins, edges.levels, strict=True):
            if pin in bits:
                state = state & ~bits[pin] | bits[pin] * level
            elif pin == gate_pin and level == active:
                opened = time, state
            elif pin == gate_pin and opened:
                yield _Pulse(time - opened[0], opened[1])


def visits_to_rows(signals: Signals, gate: str, active: int = 0) -> Iterator[Visit]:
    pulses = islice(_pulses(signals, row_lines(signals), gate, active), _PULSES_SURVEYED)
    for row_pins, run in groupby(pulses, lambda pulse: pulse.row_pins):
        widths = [pulse.ns for pulse in run]
        yield Visit(row_pins, len(widths), sum(widths))


def usual(counts: list[int]) -> int:
    return Counter(counts or [1]).most_common(1)[0][0]


def _planes(signals: Signals) -> int:
    """How many enable pulses in a run double, or halve, if nearly all are in such runs; or 1."""
    widths = [pulse.ns for pulse in islice(_pulses(signals, [], "enable"), _PLANES_SURVEYED)]
    slack = 3 * signals.sample_ns
    for order in (widths, widths[::-1]):
        doubles = (abs(b - 2 * a) <= 0.1 * b + slack and b > a for a, b in pairwise(order))
        runs = [1 + len(list(run)) for doubled, run in groupby(doubles) if doubled]
        bits = usual(runs)
        if runs.count(bits) > 1 and (runs.count(bits) + 2) * bits > 0.9 * len(widths):
            return min(bits, MOST_BITS)
    return 1


def decoded_rows(visits: list[Visit], most: int) -> int:
    """Up to the highest address that is lit for more than a glitch, once the scan has wrapped."""
    totals: dict[int, float] = defaultdict(float)
    for visit in visits:
        totals[visit.row_pins] += visit.ns
    used = [row for row, ns in totals.items() if ns > 0.01 * max(totals.values())]
    return 1 + max(used) if 0 in used and len(used) > 1 else most


def row_lines(signals: Signals) -> list[str]:
    return [role for role in signals.roles if role.startswith(("address", "row"))]


def grey_chain(source: Source, signals: Signals, notes: list[str], bits: int) -> Model:
    """A panel of one row if the enable pin makes grey levels; otherwise `source` itself."""
    if not bits and "enable" in signals.roles and (bits := _planes(signals)) > 1:
        notes.append(f"Enable pulses make {bits} bit planes; --bits 1 shows each latch.")
    return Panel(source, bits=bits) if bits > 1 else source


def scanned(
    source: Callable[[int], Source],
    gate: str,
    signals: Signals,
    notes: list[str],
    rows: int,
    bits: int,
) -> Panel:
    """`source` makes the chips, given the bits. Pulses on `gate` are bit planes, or PWM counts."""
    lines = row_lines(signals)
    decoder = "address0" in lines
    most = 1 << len(lines) if decoder else len(lines)
    if rows > most or (rows and not decoder and rows != most):
        raise InputError(
            f"--rows {rows} does not fit {len(lines)} row or address lines: "
            "name them with --pin address=A,B,C or --pin rows=R0,R1,R2"
        )
    visits = list(islice(visits_to_rows(signals, gate), 2 * most + 2))
    pulses = usual([visit.pulses for visit in visits])
    counted = {"enable": pulses, "pwm_clock": round(log2(pulses))}.get(gate, 1)
    bits = bits or min(max(1, counted), MOST_BITS)
    # Most rows are off at any time, so the rarer level is the one that selects.
    highs = sum(visit.row_pins.bit_count() for visit in visits)
    row_level = int(2 * highs < len(visits) * len(lines))
    rows = rows or (decoded_rows(visits, most) if decoder else most)
    how = "behind a decoder" if decoder else f"active {'high' if row_level else 'low'}"
    notes.append(f"A panel of {rows} rows, {how}, with {bits}-bit levels.")
    return Panel(source(bits), rows, bits=bits, row_level=row_level, decoder=decoder)
