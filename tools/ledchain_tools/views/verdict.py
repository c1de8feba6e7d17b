"""The datasheet verdict, for people and as JSON."""

from collections.abc import Sequence
from dataclasses import asdict
from math import isfinite
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from ledchain_tools.models.base import Model
from ledchain_tools.models.limits import Limit, Violation, span


def _judgement(limit: Limit) -> str:
    if limit.violations:
        return "broken"
    return "cannot tell" if limit.unsure else "ok"


def print_limits(console: Console, title: str, model: Model) -> None:
    """Each limit that was exercised: the measured range beside the allowed one."""
    unbroken = [Column(name, no_wrap=True) for name in ("pin", "measured", "allowed", "")]
    table = Table("limit", *unbroken, box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    for limit in (limit for limit in model.limits if limit.count):
        judgement = _judgement(limit)
        table.add_row(
            limit.rule,
            limit.pin,
            span(limit.least, limit.most, limit.unit),
            span(limit.low, limit.high, limit.unit),
            Text(judgement, {"ok": "green", "broken": "red"}.get(judgement, "yellow")),
        )
    console.print(Text(title, "bold"))
    if table.row_count:
        console.print(table)
    console.print()


def print_verdict(console: Console, chains: Sequence[tuple[str, Model]]) -> None:
    """A line for each chain, its violations with their likely causes, and the sum."""
    for title, model in chains:
        facts = [f"{len(model.frames)} frame{'s' * (len(model.frames) != 1)}"]
        facts += [
            f"{name.replace('_', ' ')} {float(f'{value:.4g}'):g}"
            for name, value in model.figures().items()
        ]
        console.print(Text(f"{title}: {', '.join(facts)}"), soft_wrap=True)
        for violation in model.violations:
            console.print(Text(f"  {violation}", "red"), soft_wrap=True)
            console.print(Text(f"    likely cause: {violation.cause}"), soft_wrap=True)
    limits = [limit for _, model in chains for limit in model.limits]
    judged = sum(limit.count for limit in limits)
    broken = sum(len(limit.violations) for limit in limits)
    unsure = sum(limit.unsure for limit in limits)
    if broken:
        line = Text(f"Outside the datasheet: {broken} kind{'s' * (broken > 1)} of violation", "red")
    elif not judged:
        line = Text("Nothing to judge: no chip saw an edge", "yellow")
    else:
        line = Text(f"No violation in {judged:,} measurements", "green")
    if unsure:
        line.append(f"; cannot tell for {unsure:,}, within one sample of a limit", "yellow")
    console.print(line, style="bold", soft_wrap=True)


def _finite(value: Any) -> Any:
    """JSON has no infinity: an open end of a range is null."""
    return None if isinstance(value, float) and not isfinite(value) else value


def violation_json(violation: Violation) -> dict[str, Any]:
    return {name: _finite(value) for name, value in asdict(violation).items()}


def model_json(model: Model) -> dict[str, Any]:
    return {
        "chip": model.chip,
        "frames": [frame.data.hex() for frame in model.frames],
        "violations": [violation_json(violation) for violation in model.violations],
        "limits": [
            {
                "rule": limit.rule,
                "pin": limit.pin,
                "unit": limit.unit,
                "measured": [limit.least, limit.most],
                "allowed": [_finite(limit.low), _finite(limit.high)],
                "count": limit.count,
                "cannot_tell": limit.unsure,
                "verdict": _judgement(limit),
            }
            for limit in model.limits
            if limit.count
        ],
        "figures": model.figures(),
    }
