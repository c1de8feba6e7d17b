"""What the tests of scanned panels share."""

import multiprocessing
import traceback
import warnings

import pytest

PIO_BLOCKS = 0x50200000, 0x50300000
DMA = 0x50000000
ENABLE = 5
ROWS = range(6, 22)
#: The datasheet's 32x16 circuit, in board code, with each level twice.
PANEL = """
from ledchain import LD1018, Matrix
chain = LD1018(2, 3, 4, 5, chips=2)
panel = Matrix(chain, rows=range(6, 22))
panel.load(bytes(range(256)) * 2)
"""
RAMP = [[(32 * y + x) % 256 for x in range(32)] for y in range(16)]


def worst_error(model, levels, top):
    """The furthest that any pixel's lit time is from its level, in steps."""
    return max(
        abs(ns * top / window - level)
        for times, window, wanted in zip(model.lit_ns, model.row_ns, levels, strict=True)
        for ns, level in zip(times, wanted, strict=True)
    )


def feeders(pico):
    """The control registers of the DMA channels that feed state machines."""
    read = pico.chip.mcu.read_uint32
    channels = range(DMA, DMA + 12 * 64, 64)
    return [at + 16 for at in channels if read(at + 4) & ~0xFF in PIO_BLOCKS and read(at + 16) & 1]


def findings_once_still(pico, enable=ENABLE, lit=0):
    """Run until the enable pin has rested for longer than a row may be lit."""
    last = [pico.now]
    pico.bench.recorders.append(lambda time, pin, _: pin == enable and last.append(time))
    deadline = pico.now + 200e6
    while pico.now - last[-1] < 2.5e6:
        assert pico.now < deadline, "the scan has not stopped"
        pico.sleep(0.0005)
    pico.bench.advance(pico.now)
    return [found.rule for found in pico.bench.violations] + ["lit"] * (
        pico.bench.levels[enable] == lit
    )


def press_ctrl_d(pico, after_us, *enable):
    pico.sleep(after_us * 1e-6)
    pico.chip.unsent += b"\x04"
    return findings_once_still(pico, *enable)


def in_a_copy(work, *arguments):
    """Call `work` in a fork, so that a board can be reset without having to import all again."""
    if "fork" not in multiprocessing.get_all_start_methods():
        pytest.skip("this system cannot fork")
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)

    def child():
        try:
            theirs.send((work(*arguments), None))
        except BaseException:
            theirs.send((None, traceback.format_exc()))

    process = context.Process(target=child)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # the copy uses no thread's locks
        process.start()
    theirs.close()
    result, error = ours.recv()
    process.join()
    assert error is None, error
    return result
