"""Prints the rates and times of a 32x16 panel of LD1018s, on the emulated RP2040."""

import sys
from typing import Any

import numpy as np
from measuring import milliseconds, prepared

from ledchain_tools.pico import Pico
from ledchain_tools.pico.images import circuitpython_image

_SPI = {
    "micropython": "__import__('machine').SPI(0, sck=Pin(2), mosi=Pin(3), miso=Pin(0))",
    "circuitpython": "__import__('busio').SPI(__import__('board').GP2, __import__('board').GP3)",
}
# For show(): plain, and with gamma and rotation, which CircuitPython has no native code for.
_MOST_MS = {"micropython": (2, 2), "circuitpython": (2.27, 9.52)}
_PANEL = """
from ledchain import LD1018, Matrix
panel = Matrix(LD1018(3, 2, 4, 5, chips={chips}, {wiring}), rows=range(6, 22), {settings})
panel.load((bytes(range(256)) * 2)[: len(panel)])
panel.show()
"""


def _row(board: Pico, what: str, chips: int = 2, wiring: str = "", toned: bool = False) -> bool:
    """Prints one row, and returns whether it meets the goals that it has."""
    settings = "gamma=2.2, rotation=180" if toned else ""
    board.run(_PANEL.format(chips=chips, wiring=wiring, settings=settings))
    transport, bits, rate = board.run(
        "print(panel.transport, panel.shown_bits, panel.refresh_rate)"
    ).split()
    if transport != "pio" and board.runtime == "circuitpython":
        board.run("for _ in range(5): panel.refresh()")
    else:
        board.sleep(4 / float(rate))
    model: Any = board.chain
    figures, top = model.figures(), 2 ** int(bits) - 1
    shares = np.arange(256 * chips) % 256 / 255
    wanted = np.rint(top * (shares[::-1] ** 2.2 if toned else shares))
    lit = np.array(model.lit_ns) / np.array(model.row_ns)[:, None]
    error = float(abs(top * lit.ravel() - wanted).max())
    shows = ["", ""]
    met = error <= 0.5 and not board.violations
    if transport == "pio":
        times = [
            milliseconds(board, "panel", "it.show()", rest)
            for rest in ("it.wait()", "it.show(); it.show()")
        ]
        shows = [f"{time:.2f} ms" for time in times]
        met &= figures["refresh_hz"] >= 800 and figures["duty"] >= 0.75
        met &= max(times) <= _MOST_MS[board.runtime][toned]
    cells = [board.runtime, what, bits, f"{figures['refresh_hz']:.0f} Hz", f"{figures['duty']:.0%}"]
    print("|", " | ".join([*cells, f"{error:.2f}", *shows, "met" if met else "MISSED"]), "|")
    board.run("panel.deinit()")
    return met


def main() -> bool:
    """Prints a table, and returns whether every goal is met."""
    print("| Runtime | Matrix | Bits | Rate | Lit | Error, steps | show() | back to back | |")
    print("|---" * 9 + "|")
    met = True
    for image in (None, *filter(None, [circuitpython_image()])):
        board = prepared(Pico(image))
        met &= _row(board, "32x16, PIO")
        met &= _row(board, "32x16, PIO, gamma and rotation", toned=True)
        met &= _row(board, "16x16, bit-bang", 1, "transport='bitbang'")
        if board.runtime == "micropython":
            met &= _row(board, "32x16, bit-bang", 2, "transport='bitbang'")
            board.run("from machine import Pin")
        board.run("spi = " + _SPI[board.runtime])
        met &= _row(board, "32x16, SPI", 2, "spi=spi")
    return met


if __name__ == "__main__":
    sys.exit(not main())
