"""Chooses among a chip's transports, or says why none can work."""

if False:
    from collections.abc import Sequence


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
