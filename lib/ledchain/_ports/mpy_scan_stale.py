"""Clears away a scan that a soft reset left behind."""

import sys

from machine import mem32
from micropython import const

_PIO = const(0x50200000)
_DMA = const(0x50000000)
_RP2350 = "RP2350" in getattr(sys.implementation, "_machine", "")
_CHANNELS, _ABORT = (16, 0x464) if _RP2350 else (12, 0x444)


def stop(number: int) -> None:
    """Stop a state machine, which has stalled dark, and the DMA channel that fed it."""
    block, index = _PIO + (number >> 2 << 20), number & 3
    mem32[block + 0x3000] = 1 << index  # CTRL, through its clearing alias
    mem32[block + 0x30CC + 24 * index] = 31 << 24  # EXECCTRL: no longer a scan's
    # Before 1.27 the reset frees the channel but leaves it running.
    for channel in range(_CHANNELS):
        if mem32[_DMA + 64 * channel + 4] == block + 0x10 + 4 * index:
            mem32[_DMA + 64 * channel + 16] = 0
            mem32[_DMA + _ABORT] = 1 << channel
