"""How bytes reach pins. Each wire protocol has one small interface, called a link."""

from ledchain._ports import port

if False:
    from collections.abc import Sequence
    from typing import Any


class _Slicer:
    def __getitem__(self, index: slice) -> slice:
        return index


WHOLE = _Slicer()[:]  # writing `[:]` would allocate a slice for each frame


def pio_refusal(pins: "Sequence[Any]") -> "str | None":
    try:
        reason: str | None = port("pio").refusal(pins)
    except ImportError:
        return "this board has no PIO"
    return reason


def choose(wanted: "str | None", options: "Sequence[tuple[str, str | None]]") -> str:
    """`options` are the transports, best first, each with the reason why it cannot work."""
    usable = [name for name, refusal in options if not refusal]
    if wanted in usable:
        return wanted
    if wanted is None and usable:
        return usable[0]
    reasons = [refusal for name, refusal in options if refusal and wanted in (name, None)]
    raise ValueError(
        "transport=%r cannot work: %s. What would: %s"
        % (wanted, "; ".join(reasons) or "there is no such transport", ", ".join(usable) or "none")
    )
