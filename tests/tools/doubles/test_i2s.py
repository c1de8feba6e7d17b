"""The I2S stand-in goes wrong in the ways that the port does, so that a driver's tests can fail."""

import pytest

from ledchain_tools.errors import ScriptError
from ledchain_tools.host import HostBoard

# Four buffers of 2,048 bytes and 5.12 ms. A word of PULSE is high for its first bit alone.
MAKE = """
import machine, select, time
from machine import I2S
SETTINGS = dict(sck=18, ws=19, sd=4, mode=I2S.TX, bits=32, format=I2S.STEREO, rate=50000, ibuf=8192)
PULSE = b"\\0\\0\\0\\x80"
i2s = I2S(0, **SETTINGS)
"""
BUFFER_NS = 5.12e6


@pytest.fixture
def board():
    with HostBoard(profile="esp32") as board:
        board.rises = []
        board.bench.recorders.append(lambda time, _, level: level and board.rises.append(time))
        board.run(MAKE)
        board.began = board.now
        yield board


def write_at(board, buffers, code):
    """The pulses that come of it, each as a time in buffers."""
    board.sleep((board.began + buffers * BUFFER_NS - board.now) / 1e9)
    board.rises.clear()
    board.run(code)
    board.sleep(0.1)
    return [(time - board.began) / BUFFER_NS for time in board.rises]


def test_a_write_starts_in_the_next_buffer_and_is_sent_once_top_bit_first(board):
    times = write_at(board, 100_001.5, "i2s.write(PULSE * 512)")
    assert times == pytest.approx([100_002 + word / 512 for word in range(512)], abs=1e-5)


def test_what_dma_has_read_ahead_is_lost(board):
    assert len(write_at(board, 5.99, "i2s.write(PULSE * 512)")) == 512 - 64


def test_a_write_with_interrupts_off_loses_what_dma_has_passed(board):
    code = (
        "q = machine.disable_irq(); time.sleep_ms(2); i2s.write(PULSE * 512); machine.enable_irq(q)"
    )
    assert len(write_at(board, 5.9, code)) == 512 - 160 - 64


def test_a_part_filled_buffer_is_gone_on_with_after_it_was_sent(board):
    write_at(board, 5.5, "i2s.write(PULSE * 256)")
    times = write_at(board, 43.5, "i2s.write(PULSE * 512)")
    assert len(times) == 512 and times[-1] - times[0] > 2


def test_buffers_are_sent_again_while_interrupts_are_off(board):
    code = "i2s.write(PULSE * 512); q = machine.disable_irq(); time.sleep_ms(45)"
    assert len(write_at(board, 5.5, code + "; machine.enable_irq(q)")) >= 2 * 512


def test_a_write_waits_for_room_until_the_unit_has_been_polled(board):
    assert board.run("print(i2s.write(bytes(10240)))") == "10240\n"
    assert board.now - board.began == pytest.approx(5 * BUFFER_NS, rel=0.01)
    board.sleep(0.1)
    board.run("poller = select.poll(); poller.register(i2s); poller.poll(0)")
    assert board.run("print(i2s.write(bytes(10240)))") == "6144\n"


def test_a_unit_has_one_object(board):
    code = "print(I2S(0, **dict(SETTINGS, mode=I2S.RX)) is i2s, i2s.readinto(bytearray(16)))"
    assert board.run(code) == "True 16\n"
    assert not board.mcu.i2s.sending


@pytest.mark.parametrize(
    ("code", "error"),
    [
        ("I2S(2, **SETTINGS)", "invalid id"),
        ("I2S(1, sd=5)", "TypeError"),
        ("I2S(1, **dict(SETTINGS, bits=8))", "invalid bits"),
        ("I2S(1, **dict(SETTINGS, ibuf=400_000))", "ESP_ERR_NO_MEM"),
        ("i2s.deinit(); i2s.write(PULSE)", "ESP_ERR_INVALID_ARG"),
        ("machine.disable_irq(); i2s.write(PULSE)", "wait for ever"),
    ],
)
def test_misuse_is_refused(board, code, error):
    with pytest.raises(ScriptError, match=error):
        board.run(code)
