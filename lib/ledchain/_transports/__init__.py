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
