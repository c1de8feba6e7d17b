"""The scan, and each way of stopping it, on real firmware."""

import pytest

from helpers.panels import (
    DMA,
    ENABLE,
    PANEL,
    RAMP,
    ROWS,
    feeders,
    findings_once_still,
    in_a_copy,
    press_ctrl_d,
    worst_error,
)
from ledchain_tools.errors import ScriptError

FILL_PIO_MEMORY = """
import rp2
@rp2.asm_pio()
def foreign():
    nop()
for block in (0, 1):
    for _ in range(32):
        rp2.PIO(block).add_program(foreign)
for block in (0, 1):
    rp2.PIO(block).remove_program()
"""


def await_pulse(pico, row, plane):
    """Run until that bit plane of that row has been lit for a moment."""
    pulses = []

    def count(time, pin, level):
        if pin == ROWS[row] and level == 0:
            pulses[:] = [time]
        elif pulses and (pin, level) == (ENABLE, 0):
            pulses.append(time)

    pico.bench.recorders.append(count)
    while len(pulses) < plane + 2:
        pico.sleep(2e-6)
    pico.bench.recorders.remove(count)


def starve(pico, feeder, row, plane):
    await_pulse(pico, row, plane)
    pico.chip.mcu.write_uint32(feeders(pico)[feeder], 0)
    return findings_once_still(pico)


def release(pico, after_us):
    pico.sleep(after_us * 1e-6)
    pico.start("panel.deinit()")
    return findings_once_still(pico)


def test_it_scans_by_itself_and_fails_dark(firmware):
    for idle in feeders(firmware):  # CircuitPython leaves an earlier test's channels enabled
        firmware.chip.mcu.write_uint32(idle, 0)
    rate = float(firmware.run(PANEL + "panel.show()\nprint(panel.refresh_rate)"))
    firmware.sleep(0.004)
    model = firmware.chain
    figures = model.figures()
    assert figures["refresh_hz"] == pytest.approx(rate, rel=0.005)
    assert figures["refresh_hz"] >= 800 and figures["duty"] >= 0.75
    assert worst_error(model, RAMP, 255) < 0.01

    firmware.run("for level in 7, 200, 9:\n panel.load(bytes([level]) * 512)\n panel.show()")
    assert [frame.data for frame in firmware.chain.frames[1:]] == [
        bytes([level]) * 512 for level in (7, 200, 9)
    ]

    assert len(feeders(firmware)) == 2
    for moment in (0, 3, 0), (0, 15, 7), (1, 0, 4), (1, 9, 7):
        assert in_a_copy(starve, firmware, *moment) == []
    for after_us in (0, 25, 50):  # a row takes 69
        assert in_a_copy(press_ctrl_d, firmware, after_us) == []
    for after_us in (0, 35):
        assert in_a_copy(release, firmware, after_us) == []

    for after_us in (1500, 1830):
        firmware.start("while True: panel.show()")
        firmware.sleep(after_us * 1e-6)
        firmware.interrupt()
        with pytest.raises(ScriptError, match="KeyboardInterrupt"):
            firmware.finish()
    with pytest.raises(ScriptError, match="ZeroDivisionError"):
        firmware.run("panel.show()\n1 / 0")
    refreshes = model.refreshes
    firmware.sleep(0.0025)
    assert model.refreshes >= refreshes + 2


def test_micropython_scans_with_the_processor_held_and_survives_its_reset(micropython):
    pico = micropython
    allocated = pico.run(
        PANEL
        + """
import gc
def frames():
    panel.show()
    before = gc.mem_alloc()
    for _ in range(2):
        panel.fill(255)
        panel.show()
    print(gc.mem_alloc() - before)
frames()
"""
    )
    assert int(allocated) == 0
    model = pico.chain
    refreshes = model.refreshes
    pico.chip.skip(3.5e6)
    assert model.refreshes >= refreshes + 3

    def claim_both():
        pico.run("import rp2\nrp2.StateMachine(panel._link.scanner._rows._number)")
        return [in_a_copy(press_ctrl_d, pico, after_us) for after_us in (0, 35)]

    assert ["row lit on end", "lit"] in in_a_copy(claim_both)  # so the checks can fail

    def go_on_after_a_reset():
        read, write = pico.chip.mcu.read_uint32, pico.chip.mcu.write_uint32
        fifo, control = next((read(at - 12), read(at)) for at in feeders(pico))
        pico.soft_reset()
        pico.run(FILL_PIO_MEMORY)
        assert findings_once_still(pico) == []
        # Before 1.27, the reset leaves a channel that is still waiting to feed its machine.
        stale = DMA + 11 * 64
        control = control & ~(15 << 11) | 11 << 11
        for offset, value in enumerate((0x20000000, fifo, 1000, control)):
            write(stale + 4 * offset, value)
        pico.run(PANEL + "panel.show()\nassert panel.transport == 'pio'")
        return pico.chain.levels, pico.violations

    assert in_a_copy(go_on_after_a_reset) == (RAMP, [])


def test_micropython_dims_a_static_chain_and_scans_from_a_timer(micropython):
    levels = [1, 2, 2047, 2048, 4094, 4095] + [0] * 10
    micropython.run(
        f"from ledchain import LD1018\nchain = LD1018(2, 3, 4, 5, bits=12)\n"
        f"chain[:] = {levels}\nchain.show()"
    )
    micropython.sleep(0.004)
    assert worst_error(micropython.chain, [levels], 4095) < 0.01

    printed = micropython.run(
        """
from ledchain import Matrix
panel = Matrix(chain, rows=(6, 8, 10, 12))
panel.load(range(0, 256, 4))
panel.show()
print(panel.shown_bits, panel.refresh_rate)
"""
    )
    top, rate = 2 ** int(printed.split()[0]) - 1, float(printed.split()[1])
    micropython.sleep(0.042)  # past the first refresh, which show() starts and not the timer
    wanted = [[round(4 * (16 * y + x) * top / 255) for x in range(16)] for y in range(4)]
    assert top >= 7 and worst_error(micropython.chain, wanted, top) < 0.5
    assert micropython.chain.figures()["refresh_hz"] == pytest.approx(rate, rel=0.02)


def test_circuitpython_finds_one_block_for_both_machines_and_takes_a_bitmap(circuitpython):
    circuitpython.run(
        """
import array, displayio, rp2pio
from ledchain import CS8818, Matrix
chain = CS8818(2, 3, 4, 5)
program = array.array("H", [0xA042])
others = [rp2pio.StateMachine(program, 2000) for _ in range(3)]  # all but the chain's
panel = Matrix(chain, address=(7, 6), rows=3, bits=8, columns=6, mirror_x=True)
for other in others:
    other.deinit()
deep, shallow = displayio.Bitmap(3, 2, 256), displayio.Bitmap(2, 1, 2)
deep[1, 0], deep[2, 1], shallow[1, 0] = 200, 3, 1
panel.blit(deep, -1, 0)
panel.blit(shallow, 4, 2, -1, (5, 77))
panel.show()
"""
    )
    assert circuitpython.chain.levels == [
        [0, 0, 0, 0, 0, 200, 0, 0],
        [0, 0, 0, 0, 3, 0, 0, 0],
        [77, 5, 0, 0, 0, 0, 0, 0],
    ]
    circuitpython.run("panel = Matrix(chain, rows=(6, 7), bits=3)\npanel.load(bytes(range(8)) * 2)")
    circuitpython.run("panel.show()")
    assert circuitpython.chain.levels == [list(range(8))] * 2
