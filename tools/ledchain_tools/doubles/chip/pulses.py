"""Sends bytes as one pulse for each bit, as the runtimes' own pixel writers do."""

from ledchain_tools.doubles import called
from ledchain_tools.doubles.chip import pads

if False:
    from collections.abc import Sequence


def send(pin: int, times: "Sequence[float]", data: bytes, byte_gap_ns: float = 0.0) -> None:
    """`times` are the high and the low of a 0, and then of a 1."""
    board = called()
    data = bytes(data)
    drives = board.outputs.get(pin) == 0 and board.functions.get(pin) == pads.SIO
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
