"""Chains whose loads are on when their bits are 0."""

import pytest

from helpers.packets import ddp
from helpers.runtime_scripts import BUS
from ledchain import HC595, Matrix, Receiver

each_transport = pytest.mark.parametrize("transport", ["pio", "bitbang"])


def on_wire(model):
    return [frame.data.hex() for frame in model.frames]


@pytest.mark.parametrize("wiring", ["2, 3, 4", "2, 3, 4, 5", "None, None, 4, spi=spi"])
def test_only_what_is_set_is_ever_low(leds, wiring):
    leds.run(BUS["micropython"] + "; from ledchain import HC595")
    leds.run(f"relays = HC595({wiring}, chips=2, invert=True)")
    assert leds.run("relays[9] = 1; relays.show(); print(relays[8:11])") == "[0, 1, 0]\n"
    assert leds.chain.lit == 1 << 9
    leds.run("relays.fill(1); relays.show(); relays.deinit()")
    assert on_wire(leds.chain) == ["ffff", "fdff", "0000", "ffff"]


def test_a_script_that_is_run_again_switches_nothing_on(leds):
    for _ in range(2):
        HC595(2, 3, 4, invert=True).get_pin(0).value = True
    assert on_wire(leds.chain) == ["ff", "fe", "ff", "ff", "fe"]


def test_a_receivers_silence_leaves_them_off(leds):
    with Receiver(HC595(2, 3, 4, invert=True), "ddp", timeout=0.1) as receiver:
        receiver.feed(ddp(b"\xff\0\xff"))
        leds.sleep(0.2)
        receiver.feed(None)
        leds.settle()
        assert on_wire(leds.chain) == ["ff", "fa", "ff"]


@each_transport
@pytest.mark.parametrize("bits", [3, 12])
def test_grey_levels_count_the_time_low(leds, transport, bits):
    chain = HC595(2, 3, 4, 5, bits=bits, invert=True, transport=transport)
    top, shown_top = 2**bits - 1, 2**chain.shown_bits - 1
    chain[:] = levels = [0, 1, 2, top // 2, top - 2, top - 1, top, 0]
    assert leds.chain.source.lit == 0
    chain.show()
    leds.sleep(0.04)
    shares = [ns / leds.chain.row_ns[0] for ns in leds.chain.lit_ns[0]]
    assert shares == pytest.approx([level / top for level in levels], abs=0.6 / shown_top)
    chain.deinit()
    assert leds.chain.source.lit == 0


@each_transport
def test_a_matrix_is_inverted_with_its_chain(leds, transport):
    chain = HC595(2, 3, 4, 5, invert=True, transport=transport)
    panel = Matrix(chain, rows=(6, 7), columns=4, bits=2)
    panel.load([0, 1, 2, 3, 3, 0, 0, 1])
    panel.show()
    leds.sleep(0.03)
    assert leds.chain.levels == [[0, 1, 2, 3, 0, 0, 0, 0], [3, 0, 0, 1, 0, 0, 0, 0]]
