"""The emulated Pico's PWM counters, by which CircuitPython's `rgbmatrix` times its planes."""

from ledchain_tools.models.modules import Hub75

COUNTING = """
from machine import mem32
from time import sleep_us
CSR, DIV, CTR, TOP, INTR = 0x40050000, 0x40050004, 0x40050008, 0x40050010, 0x400500A4
mem32[DIV], mem32[TOP], mem32[CTR], mem32[INTR], mem32[CSR] = 125 << 4, 1999, 0, 1, 1
for wait in (1200, 1200):
    sleep_us(wait)
    print(mem32[CTR] // 400, mem32[INTR] & 1)
mem32[CSR], mem32[INTR], stopped = 0, 1, mem32[CTR]
sleep_us(2500)
print(abs(mem32[CTR] - stopped) < 50, mem32[INTR] & 1)
"""

RGBMATRIX = """
import board, rgbmatrix, time
pins = [getattr(board, "GP%d" % n) for n in range(10)]
matrix = rgbmatrix.RGBMatrix(
    width=8, bit_depth=2, rgb_pins=pins[:6], clock_pin=pins[6], latch_pin=pins[7],
    output_enable_pin=pins[8], addr_pins=pins[9:],
)
for place in range(32):
    memoryview(matrix)[place] = 0b11000_100000_01000 * (place == 29)
matrix.refresh()
time.sleep(0.02)
"""


def test_a_slice_counts_wraps_and_stops(micropython):
    assert micropython.run(COUNTING).split() == ["3", "0", "1", "1", "True", "0"]


def test_rgbmatrix_lights_the_model(circuitpython):
    roles = [*Hub75.lines, "clock", "latch", "enable", "address0"]
    model = circuitpython.attach(Hub75(8, 2, bits=2), **{role: n for n, role in enumerate(roles)})
    circuitpython.run(RGBMATRIX)
    violations = circuitpython.violations
    circuitpython.bench.clear()  # as it stops, 9.1.4's can cut its own latch pulse short
    circuitpython.run("matrix.deinit()")
    assert not violations
    assert bytes(3 * 29) + bytes([3, 2, 1]) + bytes(6) in [frame.data for frame in model.frames]
