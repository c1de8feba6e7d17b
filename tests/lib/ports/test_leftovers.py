"""One driver is cut by a soft reset or a reload, and another follows it."""

import pytest

from helpers.drivers import IMPORTS, ON_PIO, chain
from helpers.panels import ENABLE, in_a_copy
from ledchain_tools.doubles.chip.pads import PWM, SIO
from ledchain_tools.host import HostBoard
from ledchain_tools.host.circuitpython import CircuitPythonBoard
from ledchain_tools.host.runtime import forget_library

FOLLOWERS = ON_PIO | {"bitbang": chain("2, 3, 4, 5, transport='bitbang'")}


def soft_reset(board):
    """As before MicroPython 1.27: claimed machines and PWM stop, while DMA channels go on."""
    for block in board.mcu.blocks:
        block.write(0, block.read(0) & ~block.claimed)
        block.claimed = block.used = 0
    for channel in board.mcu.dma.channels:
        channel.claimed = False
    for pin in board.mcu.functions:
        board.mcu.put(pin, 0, PWM)


def reload(board):
    """As CircuitPython does: DMA stops and pins float, while the machines go on."""
    mcu = board.mcu
    for channel in mcu.dma.channels:
        channel.claimed, channel.left, channel.loop, channel.queue = False, 0, None, []
    for block in mcu.blocks:
        block.claimed = block.used = 0
        mcu.state.pop(f"programs{block.number}", None)
    for pin in mcu.state.pop("pin_users"):
        mcu.outputs.pop(pin, None)
        mcu.route(pin, SIO)


KINDS = {
    "rp2040-1.23": (lambda: HostBoard(profile="rp2040-1.23"), soft_reset),
    "rp2350-1.25": (lambda: HostBoard(profile="rp2350-1.25"), soft_reset),
    "CircuitPython": (CircuitPythonBoard, reload),
}


@pytest.mark.parametrize("before", ON_PIO)
@pytest.mark.parametrize("kind", KINDS)
def test_any_driver_follows_any_other(kind, before):
    make, cut = KINDS[kind]
    first = ON_PIO[before]
    with make() as board:
        for step, after in enumerate(FOLLOWERS):
            if step % 2 == 0:  # this moves the first to other machines and channels
                board.run(IMPORTS + "WS2818A(20, 1)")
            first.open(board)
            first.show(board, first.second)
            board.sleep(step * 47e-6)
            cut(board)
            forget_library()
            board.sleep(0.001)
            board.bench.clear()
            driver = FOLLOWERS[after]
            driver.open(board)
            for value in (driver.second, driver.first):
                driver.check(board, value)
            assert (after, board.violations) == (after, [])
            board.run("it.deinit()")
            board.bench.clear()


def test_stopping_a_leftover_starts_no_other_channel_on_an_rp2350():
    with HostBoard(profile="rp2350-1.25") as board:
        ON_PIO["matrix"].open(board)
        board.run("it.show()")
        soft_reset(board)
        forget_library()
        started = []
        board.mcu.dma.on_start = lambda channel, time: started.append(channel)
        board.run("import rp2; theirs = [rp2.DMA() for _ in range(4)]; WS2818A(20, 1)")
        assert started == []
        assert not any(channel.left for channel in board.mcu.dma.channels)


def test_a_clean_start_does_not_load_the_clearing(leds):
    code = "import sys; print([name for name in sys.modules if name.endswith('.leftovers')])"
    for driver in ON_PIO.values():
        driver.open(leds)
    assert leds.run(code) == "[]\n"


def test_micropython_goes_on_after_a_reset_in_mid_frame(micropython):
    def go_on():
        micropython.run(IMPORTS + "slow = LD1018(10, 11, 12, chips=40, baudrate=1000)\n")
        ON_PIO["matrix"].open(micropython)
        micropython.run("it.show(); slow.fill(1); slow.show()")
        micropython.soft_reset()
        micropython.bench.clear()
        micropython.run("from ledchain import WS2818A; it = WS2818A(2, 12)")
        for value in ((1, 2, 3), (4, 5, 6)):
            ON_PIO["strip"].check(micropython, value)
        assert not micropython.violations

    in_a_copy(go_on)


def test_circuitpython_ends_its_frames_and_goes_on_after_a_reload(circuitpython):
    pico, panel = circuitpython, ON_PIO["matrix"]
    pico.run(IMPORTS + "strip = WS2818A(0, 300)")
    panel.open(pico)
    panel.check(pico, 3)
    pico.run("it.fill(3); it.show()")

    def end(after_us):
        """The level of the enable pin as it is let go, and the strip's last pixel."""
        levels = []
        pico.run("strip.fill(7); strip.show()")
        pico.bench.recorders.append(lambda _, pin, level: pin == ENABLE and levels.append(level))
        pico.sleep(after_us * 1e-6)
        pico.chip.unsent += b"\x04"
        while pico.bench.levels[0] is not None:
            pico.sleep(0.0005)
        pico.sleep(0.0005)
        return levels[-2:], pico.chains[0].pixels[-1]

    def go_on():
        pico.soft_reset()
        pico.bench.clear()
        panel.open(pico)
        for value in (1, 3):
            panel.check(pico, value)
        assert not pico.violations

    for after_us in (0, 170):
        assert in_a_copy(end, after_us) == ([1, None], (0, 0, 7))
    in_a_copy(go_on)
