"""Works out from a capture what kind of panel a chain drives, if any."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from ledchain_tools.captures.signals import Signals
from ledchain_tools.errors import InputError
from ledchain_tools.models.base import Model, Source
from ledchain_tools.models.panel import Panel

MOST_BITS = 14
_PULSES_SURVEYED = 8000  # two passes of the largest panel


class _Pulse(NamedTuple):
    ns: float
    row_pins: int  # bit n is the level of row or address line n


def _pulses(signals: Signals, lines: list[str], gate: str, lit: int) -> Iterator[_Pulse]:
    """Each spell with `gate` at the level `lit`, and the row pins as it began."""
    bits = {signals.roles.index(role): 1 << n for n, role in enumerate(lines)}
    state = sum(signals.levels[role] << n for n, role in enumerate(lines))
    gate_pin, opened = signals.roles.index(gate), None
    for edges in signals:
        for time, pin, level in zip(edges.times, edges.pins, edges.levels, strict=True):
            if pin in bits:
                state = state & ~bits[pin] | bits[pin] * level
            elif pin == gate_pin and level == lit:
                opened = _Pulse(time, state)
            elif pin == gate_pin and opened:
                yield opened._replace(ns=time - opened.ns)


def _usual(counts: list[int]) -> int:
    return Counter(counts or [1]).most_common(1)[0][0]


def _planes(pulses: list[_Pulse], slack: float) -> int:
    """How many pulses in a run double, or halve, if nearly all are in such runs; otherwise 1."""
    widths = [pulse.ns for pulse in pulses]
    for order in (widths, widths[::-1]):
        doubles = (abs(b - 2 * a) <= 0.1 * b + 3 * slack and b > a for a, b in pairwise(order))
        runs = [1 + len(list(run)) for doubled, run in groupby(doubles) if doubled]
        bits = _usual(runs)
        if runs.count(bits) > 1 and (runs.count(bits) + 2) * bits > 0.9 * len(widths):
            return bits
    return 1


def _decoded_rows(pulses: list[_Pulse], most: int) -> int:
    """Up to the highest address that is lit for more than a glitch, once the scan has wrapped."""
    totals: dict[int, float] = defaultdict(float)
    for pulse in pulses:
        totals[pulse.row_pins] += pulse.ns
    used = [row for row, ns in totals.items() if ns > 0.01 * max(totals.values())]
    return 1 + max(used) if 0 in used and len(used) > 1 else most


def panel_over(
    source: Source, signals: Signals, notes: list[str], rows: int = 0, bits: int = 0
) -> Model:
    """A panel if there are row pins or bit planes; otherwise `source` itself."""
    lines = [role for role in signals.roles if role.startswith(("address", "row"))]
    decoder = "address0" in lines
    most = 1 << len(lines) if decoder else len(lines) or 1
    if rows > most or (rows and not decoder and rows != most):
        raise InputError(
            f"--rows {rows} does not fit {len(lines)} row or address lines: "
            "name them with --pin address=A,B,C or --pin rows=R0,R1,R2"
        )
    blanked = "enable" in signals.roles
    if not blanked and (decoder or bits > 1):
        raise InputError("grey levels and decoded rows need the enable pin: add --pin enable=NAME")
    gate = ("enable", 0) if blanked else ("clock", 1)
    pulses = list(islice(_pulses(signals, lines, *gate), _PULSES_SURVEYED))
    if not lines:
        if not bits and blanked and (bits := _planes(pulses, signals.sample_ns)) > 1:
            notes.append(f"Enable pulses make {bits} bit planes; --bits 1 shows each latch.")
        return Panel(source, bits=min(bits, MOST_BITS)) if bits > 1 else source
    visits = [(pins, len(list(run))) for pins, run in groupby(p.row_pins for p in pulses)]
    bits = bits or min(MOST_BITS, _usual([count for _, count in visits]) if blanked else 1)
    seen = [pins for pins, _ in visits]
    # Most rows are off at any time, so the rarer level is the one that selects.
    row_level = int(2 * sum(pins.bit_count() for pins in seen) < len(seen) * len(lines))
    rows = rows or (_decoded_rows(pulses, most) if decoder else most)
    how = "behind a decoder" if decoder else f"active {'high' if row_level else 'low'}"
    notes.append(f"A panel of {rows} rows, {how}, with {bits}-bit levels.")
    return Panel(source, rows, bits=bits, row_level=row_level, decoder=decoder)
