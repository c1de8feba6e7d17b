"""Modules on real firmware: their levels, and each way of stopping them."""

import numpy as np
import pytest

from helpers.panels import feeders, findings_once_still, in_a_copy, press_ctrl_d
from ledchain_tools.errors import ScriptError

ENABLE = 13
COLOUR = """
from ledchain import HUB75
panel = HUB75(16, 4, board="{board}", gamma=1)
panel.load(bytes(range(64, 256)))
panel.show()
"""
RAMP = np.arange(64, 256).reshape(4, 16, 3) / 255


def starve(pico, feeder, after_us):
    pico.sleep(after_us * 1e-6)
    pico.chip.mcu.write_uint32(feeders(pico)[feeder], 0)
    return findings_once_still(pico, ENABLE)


def test_micropython_scans_colour_by_itself_and_fails_dark(micropython):
    pico = micropython
    pico.run(COLOUR.format(board="waveshare"))  # whose address pins lie around the clock's
    model = pico.chain
    assert abs(model.levels - 1023 * RAMP).max() < 0.51
    allocated = pico.run(
        """
import gc
def frames():
    before = gc.mem_alloc()
    for colour in 0xFF0000, 0x0000FF, 0xFFFFFF:
        panel.fill(colour)
        panel.show()
    print(gc.mem_alloc() - before)
frames()
"""
    )
    assert int(allocated) == 0
    colours = b"\3\xff\0\0\0\0", b"\0\0\0\0\3\xff", b"\3\xff" * 3
    assert [frame.data for frame in pico.chain.frames[1:]] == [each * 64 for each in colours]

    refreshes = model.refreshes
    pico.chip.skip(3.5e6)  # with the processor held
    assert model.refreshes >= refreshes + 3
    for after_us in (0, 180, 360):  # a row takes 550
        assert in_a_copy(press_ctrl_d, pico, after_us, ENABLE) == []
    for moment in (0, 0), (1, 300):
        assert in_a_copy(starve, pico, *moment) == []

    pico.start("while True: panel.show()")
    pico.sleep(0.0015)
    pico.interrupt()
    with pytest.raises(ScriptError, match="KeyboardInterrupt"):
        pico.finish()
    pico.start("panel.deinit()")
    assert findings_once_still(pico, ENABLE) == []
    pico.finish()


def test_a_sign_is_dark_after_a_reset_though_its_enable_is_inverted(firmware):
    firmware.run(
        """
from ledchain import HUB12
sign = HUB12(32, 16, data=2, clock=3, latch=4, enable=5, address=(6, 7), bits=2)
sign.fill(3)
sign[0, 0] = 1
sign.show()
"""
    )
    levels = np.array(firmware.chain.levels)
    assert (levels[0, 24], levels.sum()) == (1, 3 * 511 + 1)
    assert in_a_copy(press_ctrl_d, firmware, 0, 5, 1) == []


def test_circuitpython_scans_colour_with_rgbmatrix(circuitpython):
    pico = circuitpython
    pico.run(COLOUR.format(board="interstate75"))
    pico.sleep(0.02)
    assert (abs(pico.chain.levels - 63 * RAMP).max(axis=(0, 1)) < (1.6, 0.6, 1.6)).all()
    assert not pico.violations
    # As it stops, the rgbmatrix of 9.1.4 makes one latch pulse of 24 ns.
    assert in_a_copy(press_ctrl_d, pico, 0, ENABLE) in ([], ["latch pulse"])
    pico.bench.clear()
    with pytest.raises(ScriptError, match="has released this panel"):
        pico.run("import displayio\ndisplayio.release_displays()\npanel.show()")
