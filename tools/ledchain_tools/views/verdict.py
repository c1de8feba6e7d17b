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
from ledchain_tools.views import View
from ledchain_tools.views.digits import reading


def judgement_of(limit: Limit) -> str:
    if limit.violations:
        return "broken"
    return "cannot tell" if limit.unsure else "ok"


def print_limits(console: Console, title: str, model: Model) -> None:
    """Each limit that was exercised: the measured range beside the allowed one."""
    unbroken = [Column(name, no_wrap=True) for name in ("pin", "measured", "allowed", "")]
    table = Table("limit", *unbroken, box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    for limit in (limit for limit in model.limits if limit.count):
        judgement = judgement_of(limit)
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


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def _figure(name: str, value: float) -> str:
    """A figure that has no words of its own is a count, whose name begins with a plural."""
    if name == "refresh_hz":
        return f"{value:,.0f} Hz"
    if name == "duty":
        return f"lit {value:.0%}" if value >= 0.01 else f"lit {100 * value:.2g}%"
    things, *rest = name.split("_")
    return " ".join([counted(round(value), things.removesuffix("s")), *rest])


def facts_of(model: Model) -> list[str]:
    figures = (_figure(name, value) for name, value in model.figures().items())
    return [counted(model.frame_count, "frame"), *figures]


def remarks_on(model: Model) -> list[str]:
    """Which tables a chain with no name fits, and the model's hints."""
    fits = model.fits()
    return ([f"fits {', '.join(fits)}"] if fits else []) + model.hints()


def _pulse_times(model: Model) -> str:
    shown = [limit for limit in model.limits if limit.count and limit.rule.startswith("T")]
    return ", ".join(f"{each.rule} {span(each.least, each.most, each.unit)}" for each in shown)


def was_judged(model: Model) -> bool:
    return any(limit.count for limit in model.limits)


def summary(models: Sequence[Model], moved: Sequence[int]) -> Text:
    limits = [limit for model in models if model.fits() is None for limit in model.limits]
    judged = sum(limit.count for limit in limits)
    broken = sum(len(limit.violations) for limit in limits)
    unsure = sum(limit.unsure for limit in limits)
    if broken:
        line = Text(f"Outside the datasheet: {counted(broken, 'kind')} of violation", "red")
    elif judged:
        line = Text(f"No violation in {judged:,} measurements", "green")
    elif any(map(was_judged, models)):
        line = Text("No chip is named, so no limit applies: name one with --chip")
    elif moved:
        pins = ", ".join(f"GP{pin}" for pin in moved)
        line = Text(f"Nothing to judge: no chip saw an edge, but {pins} moved. ", "yellow")
        line.append("To wire a chip there, give --chip and --pin")
    else:
        line = Text("Nothing to judge: no chip saw an edge", "yellow")
    if unsure:
        line.append(f"; cannot tell for {unsure:,}, within one sample of a limit", "yellow")
    return line


def print_chain(console: Console, title: str, model: Model) -> None:
    """A line for the chain, and its violations with their likely causes."""
    lines = [Text(f"{title}: {', '.join(facts_of(model))}")]
    for violation in model.violations:
        lines += [Text(f"  {violation}", "red"), Text(f"    likely cause: {violation.cause}")]
    if model.fits() is not None and was_judged(model):
        lines.append(Text(f"  {_pulse_times(model)}"))
    lines += [Text(f"  {remark}") for remark in remarks_on(model)]
    console.print(*lines, sep="\n", soft_wrap=True)


def print_verdict(
    console: Console, chains: Sequence[tuple[str, Model]], moved: Sequence[int] = ()
) -> None:
    """Each chain, and the sum. `moved` are the pins that changed with no chip on them."""
    for title, model in chains:
        print_chain(console, title, model)
    console.print(summary([model for _, model in chains], moved), style="bold", soft_wrap=True)


def _finite(value: Any) -> Any:
    """JSON has no infinity: an open end of a range is null."""
    return None if isinstance(value, float) and not isfinite(value) else value


def violation_json(violation: Violation) -> dict[str, Any]:
    return {name: _finite(value) for name, value in asdict(violation).items()}


def model_json(model: Model) -> dict[str, Any]:
    fits = model.fits()
    return {
        **({"chip": model.chip} if fits is None else {"chip": None, "fits": fits}),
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
                "verdict": judgement_of(limit),
            }
            for limit in model.limits
            if limit.count
        ],
        "figures": model.figures(),
    }


def view_json(view: View) -> dict[str, Any]:
    rows = [[colour and bytes(colour).hex() for colour in row] for row in view.rows]
    text = {"text": reading(view.rows)} if view.shape == "digits" else {}
    return {"title": view.title, "shape": view.shape, "rows": rows, **text}
