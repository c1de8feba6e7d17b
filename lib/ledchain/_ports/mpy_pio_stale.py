"""Tells a stopped state machine that someone still owns from one left by a soft reset."""

import rp2

from ledchain._ports.mpy_pio_setup import add_program


def is_unloaded(block: int, address: int) -> bool:
    """Whether that instruction word is free. MicroPython tells only by handing it out."""
    fillers = []
    while filler := add_program(block, (0,)):
        fillers.append(filler)
    free = [filler[1 + block] for filler in fillers]
    for filler in fillers:
        rp2.PIO(block).remove_program(filler)
    return address in free
