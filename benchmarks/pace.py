"""Prints this computer's CPU time for a second on the host board."""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from click.testing import CliRunner

from ledchain_tools.commands import cli

_BOARD_SECONDS = 3
# The most CPU for a second, and the fewest frames in it.
_STRIP_GOAL = 0.5, 25  # the wire allows 26 to 33, by the sender's timing
_PANEL_GOAL = 1.0, 29.5

_DRIVER = """
from ledchain import WS2818A
strip, hue = WS2818A(0, 1024), 0
while True:
    hue += 1
    strip.rainbow(hue)
    strip.show()
"""
_BITSTREAM = """
import machine, time
pin, frame = machine.Pin(0, machine.Pin.OUT), bytes(range(256)) * 12
while True:
    frame = frame[3:] + frame[:3]
    machine.bitstream(pin, 0, (400, 850, 800, 450), frame)
    time.sleep_us(300)
"""
_STOCK = """
import machine, neopixel
strip, level = neopixel.NeoPixel(machine.Pin(0), 1024), 0
while True:
    level = level + 1 & 255
    strip[level] = level, 0, 255 - level
    strip.write()
"""
_PANEL = """
import time
from ledchain import HUB75
panel, step = HUB75(64, 32, board="interstate75"), 0
noise, began = bytes(n * 37 % 251 for n in range(2 * 6144)), time.time_ns()
while True:
    step += 1
    panel.load(noise[step % 6144 :][:6144])
    panel.show()
    time.sleep(max(0, step / 30 - (time.time_ns() - began) / 1e9))
"""
_STRIPS = {
    "WS2818A over PIO": (_DRIVER, []),
    "The same, outside the table of `--chip ws2812b`": (_DRIVER, ["--chip", "ws2812b"]),
    "MicroPython's own `neopixel`": (_STOCK, []),
    "`machine.bitstream`, recognised on its pin": (_BITSTREAM, []),
}
_PANELS: dict[str, tuple[str, list[str]]] = {
    "HUB75 over PIO, every pixel new in every frame": (_PANEL, [])
}


def _measure(code: str, options: list[str]) -> tuple[float, float]:
    """CPU seconds and frames, each for a second of board time."""
    with TemporaryDirectory() as folder:
        script = Path(folder, "pace.py")
        script.write_text(code)
        arguments = ["run", str(script), "--seconds", str(_BOARD_SECONDS), "--json", *options]
        began = process_time()
        printed = CliRunner().invoke(cli, arguments).stdout
        spent = process_time() - began
    report = json.loads(printed)
    if report["error"]:
        raise RuntimeError(report["error"])
    return spent / report["seconds"], len(report["chains"][0]["frames"]) / report["seconds"]


def _table(title: str, cases: dict[str, tuple[str, list[str]]], most: float, fewest: float) -> bool:
    """Prints it, and returns whether every goal is met."""
    print(f"| {title} | Frames/s | CPU for a second (goal: {most} s) | |")
    print("|---" * 4 + "|")
    all_met = True
    for name, case in cases.items():
        seconds, rate = _measure(*case)
        met = seconds <= most and rate >= fewest
        print(f"| {name} | {rate:.1f} | {seconds:.2f} s | {'met' if met else 'MISSED'} |")
        all_met &= met
    return all_met


def main() -> bool:
    strips = _table("1,024 pixels", _STRIPS, *_STRIP_GOAL)
    print()
    return _table("64x32, 10 bits", _PANELS, *_PANEL_GOAL) and strips


if __name__ == "__main__":
    sys.exit(not main())
