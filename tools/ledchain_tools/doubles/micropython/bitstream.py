"""What the ports' `machine.bitstream` share."""

from ledchain_tools.doubles.chip import pulses

if False:
    from collections.abc import Callable
    from typing import Any


def send(
    pin: int,
    encoding: int,
    timing: "Any",
    data: "Any",
    real: "Callable[[int], float]",
    byte_gap_ns: float = 0.0,
) -> None:
    """`real` turns each of the four times into the one that the port makes."""
    if encoding != 0:
        raise ValueError("encoding")
    if len(timing) != 4:
        raise ValueError("requested length 4 but object has length %d" % len(timing))
    pulses.send(pin, [real(ns) for ns in timing], data, byte_gap_ns)
