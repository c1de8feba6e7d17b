"""Fits the single-wire PIO program to a pulse table and a system clock."""

from ledchain._programs import cycles, load_isr, rz
from ledchain._transports.rz_timing import Timing, allows

if False:
    from typing import Any


def plan(hz: int, timing: Timing, pin: "Any", bits: int) -> "tuple[Any, ...]":
    """The arguments of a Machine that sends frames of that many bits."""
    zero, one, period = timing.aim
    # A whole divider has no jitter. An instruction lasts 32 cycles at most.
    divider = cycles(max(zero, one - zero, period - one), hz, 31)
    tick = divider * 1_000_000_000
    zero, one, period = ((ns * hz + tick // 2) // tick for ns in timing.aim)
    fits = allows(timing, hz, zero * divider, one * divider, period * divider)
    if not fits or period - one < 3:
        raise ValueError("a %d Hz system clock cannot keep the pulses in the table" % hz)
    code = list(rz.CODE)
    code[rz.GAP] |= cycles(timing.reset * 103 // 100, hz, 1026 * divider) - 1
    code[rz.RISE] |= zero - 1 << 8
    code[rz.DATA] |= one - zero - 1 << 8
    code[rz.FALL] |= period - one - 3 << 8
    return code, divider, load_isr(bits - 1), (pin, 1, 0)
