"""What the ports' `machine.bitstream` share."""

from ledchain_tools.doubles import called
from ledchain_tools.doubles.chip import mcu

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
    data = bytes(data)
    drives = board.outputs.get(pin) == 0 and board.functions.get(pin) == mcu.SIO
    if data and drives and (send_all := board.wires.pulse_input(pin)):
        bits = bin(int.from_bytes(b"\1" + data, "big"))[3:].encode()  # the 1 keeps leading zeros
        send_all(board.now, bits, (times[0], times[2]), (times[1], times[3]), byte_gap_ns)
        ones = bits.count(b"1")
        board.hold(ones * sum(times[2:]) + (len(bits) - ones) * sum(times[:2]))
        board.hold(len(data) * byte_gap_ns)
        return
    for byte in data:
        for bit in range(7, -1, -1):
            place = 2 * (byte >> bit & 1)
            for level in (1, 0):
                if board.outputs.get(pin) is not None:
                    board.put(pin, level)
                board.hold(times[place + 1 - level])
        board.hold(byte_gap_ns)
