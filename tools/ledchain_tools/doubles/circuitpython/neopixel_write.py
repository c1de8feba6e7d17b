"""`neopixel_write`, with the RP2040's timing."""

from ledchain_tools.doubles import called
from ledchain_tools.doubles.chip import pulses
from ledchain_tools.doubles.circuitpython.digitalio import DigitalInOut

_CYCLE_NS = 1e9 / 12.8e6
_CYCLES = (4, 12, 9, 7)  # high and low of a 0, then of a 1
_GAP_NS = 1e9 / 1024  # it waits for the second tick after a frame, so at least for one whole tick


def neopixel_write(digitalinout: DigitalInOut, buf: bytes) -> None:
    board = called()
    board.spend(max(0.0, board.state.get("next_pixels", 0.0) - board.now))
    digitalinout.switch_to_output(False)
    pulses.send(digitalinout.number, [cycles * _CYCLE_NS for cycles in _CYCLES], buf)
    board.state["next_pixels"] = board.now + _GAP_NS
