"""What the ports' `machine.bitstream` share."""

from ledchain_tools.doubles import called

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
    times = [real(ns) for ns in timing]
    board = called()
    for byte in bytes(data):
        for bit in range(7, -1, -1):
            place = 2 * (byte >> bit & 1)
            for level in (1, 0):
                if board.outputs.get(pin) is not None:
                    board.put(pin, level)
                board.hold(times[place + 1 - level])
        board.hold(byte_gap_ns)
