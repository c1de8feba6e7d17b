"""MicroPython's `uctypes`, as far as DMA needs it."""

from ledchain_tools.doubles import current

if False:
    from typing import Any


def addressof(buffer: "Any") -> int:
    memoryview(buffer)  # a TypeError for anything else, as on a board
    return current().dma.address_of(buffer)
