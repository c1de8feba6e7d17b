"""On real firmware: a Receiver's `feed`, Adalight over the emulated Pico's USB, and a Player."""

import zlib

import pytest

from helpers import ROOT
from helpers.packets import adalight, artnet, awa, ddp, sacn
from helpers.shows import fseq, numbered
from ledchain_tools.bundling.bundle import CIRCUITPYTHON, library
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.errors import ScriptError
from ledchain_tools.models.rz import PixelChain
from ledchain_tools.pico import speedup

EVERY_BYTE = bytes(range(256)) + b"\x03\x04"
# The board is shared, and later tests need its RAM.
UNLOAD = """
import sys, ledchain
for name in [name for name in sys.modules if name.startswith("ledchain._live")]:
    del sys.modules[name]
del ledchain._live
"""


def flat(model):
    return bytes(value for pixel in model.pixels for value in pixel)


def test_every_protocol_and_kind_of_driver(firmware):
    firmware.run(
        "import ledchain as lc, sys\n"
        "strip, pixels = lc.WS2818A(0, 2), lc.neopixel.NeoPixel(1, 1, bpp=4)\n"
        "relays = lc.HC595(2, 3, 4)\n"
        "def feed(receiver, packet):\n"
        "    if sys.implementation.name != 'micropython':\n"
        "        return receiver.feed(packet)\n"
        "    import micropython\n"
        "    micropython.heap_lock()\n"
        "    try:\n"
        "        return receiver.feed(packet)\n"
        "    finally:\n"
        "        micropython.heap_unlock()\n"
        "row = [strip.segment(0, 2, reverse=True), pixels, relays]\n"
        f"assert lc.Receiver(row).feed({ddp(b'abcdefxyz' + bytes((0, 127, 128, 255)))!r})"
    )
    strip, pixels, relays = firmware.chains
    assert (flat(strip), flat(pixels), relays.outputs[:5]) == (b"defabc", b"xyz\0", [0, 0, 1, 1, 0])
    for protocol, packet, shown in (
        ("ddp", ddp(b"abc\1def\2", kind=0x1B), b"bcdfgh"),
        ("sacn", sacn(1, b"ghijkl"), b"ghijkl"),
        ("artnet", artnet(0, b"mnopqr"), b"mnopqr"),
        ("adalight", awa(b"stuvwx"), b"stuvwx"),
    ):
        firmware.run(f"assert feed(lc.Receiver(strip, {protocol!r}), {packet!r})")
        assert flat(firmware.chains[0]) == shown


def test_a_player_keeps_time_with_the_firmwares_own_inflater(firmware):
    frames = numbered(4, 6)
    long = fseq(frames, 10, block=4, pack=lambda data: zlib.compress(data + b"x"))
    firmware.run(
        "import io, ledchain as lc\nfrom ledchain._live import player\n"
        "player.open = lambda name, mode: io.BytesIO(data)\n"  # CircuitPython cannot write a file
        f"strip, data = lc.WS2818A(0, 2), {fseq(frames, 10, block=3)!r}\n"
        "strip.show()\nlc.Player(strip, 'show').run()"
    )
    shown = firmware.chain.frames[1:]
    assert [frame.data for frame in shown] == [*frames, bytes(6)]
    assert shown[3].time_ns - shown[1].time_ns == pytest.approx(20e6, abs=1.5e6)
    with pytest.raises(ScriptError, match="holds more than its 4 frames"):
        firmware.run(f"data = {long!r}\nlc.Player(strip, 'show').run()")
    assert flat(firmware.chain) == bytes(6)
    firmware.run(UNLOAD)


def test_micropython_passes_every_byte_and_leaves_a_way_back(micropython):
    pico, chip = micropython, micropython.chip
    pico.run("import ledchain as lc\nreceiver = lc.Receiver(lc.WS2818A(0, 86), 'adalight')")
    pico.run("receiver.poll(); receiver.deinit()")  # which does the imports
    pico.start("receiver.run()")
    pico.sleep(0.02)
    chip.unsent += b"\x03" + adalight(EVERY_BYTE) + adalight(bytes(258))[:20]
    pico.sleep(0.03)
    assert flat(pico.chain) == EVERY_BYTE

    # The sender has stopped in mid-frame. This is what mpremote, and so `deploy`, then sends.
    chip.skip(0.5e9)
    pico.sleep(0.02)
    chip.unsent += b"\r\x03"
    with pytest.raises(ScriptError, match="KeyboardInterrupt"):
        pico.finish()
    assert flat(pico.chain) == bytes(258)
    assert pico.run("print(receiver.frames, receiver.dropped, receiver.bad)") == "1 1 1\n"

    pico.start("receiver.poll(); receiver.deinit()\nwhile True: pass")
    pico.sleep(0.02)
    pico.interrupt()
    with pytest.raises(ScriptError, match="KeyboardInterrupt"):
        pico.finish()
    pico.run(UNLOAD)


def test_the_usb_example_starts_while_a_sender_is_streaming(micropython):
    pico, source = micropython, (ROOT / "examples/live/usb_micropython.py").read_text()
    pico.start(source.replace(".run()", ".poll()\nmicropython.kbd_intr(3)\nprint('alive')"))
    pico.sleep(0.03)  # its imports have begun
    pico.chip.unsent += b"\x03"
    assert pico.finish() == "alive\n"
    pico.run(UNLOAD)


def test_circuitpython_says_what_it_lacks(circuitpython):
    circuitpython.run("import ledchain as lc\nstrip = lc.WS2818A(0, 1)")
    with pytest.raises(ScriptError, match=r"usb_cdc.enable\(console=True, data=True\)"):
        circuitpython.run("lc.Receiver(strip, 'adalight').poll()")
    with pytest.raises(ScriptError, match="this board has no network"):
        circuitpython.run("lc.Receiver(strip, 'ddp').poll()")
    circuitpython.run(UNLOAD)


@pytest.mark.firmware
def test_circuitpython_passes_every_byte_on_its_data_port(circuitpython_uf2):
    """The emulated computer opens the board's last serial port, so this one has no prompt."""
    speedup.enable()
    from ledchain_tools.pico.chip import Chip

    files = {f"lib/{path}": data for path, data in library(CIRCUITPYTHON).items()}
    files["boot.py"] = b"import usb_cdc\nusb_cdc.enable(console=True, data=True)"
    files["code.py"] = (
        b"import time; time.sleep(0.1)\n"  # the emulated computer asks a busy board only once
        b"import ledchain as lc\nlc.Receiver(lc.WS2818A(0, 86), 'adalight').run()"
    )
    bench, strip = Bench(), PixelChain(86)
    chip = Chip(circuitpython_uf2, files, bench)
    bench.attach(chip.now, strip, {"din": 0})
    while not chip.usb_started and chip.now < 20e9:
        chip.run_for(100e3)
        chip.skip(1e6)
    chip.run_for(50e6)
    chip._usb._cdc_set_control_line_state(interface_number=2)  # opening a port raises its DTR
    chip.unsent += adalight(EVERY_BYTE)
    deadline = chip.now + 5e9
    while flat(strip) != EVERY_BYTE and chip.now < deadline:
        chip.run_for(1e6)
        bench.advance(chip.now)
    assert flat(strip) == EVERY_BYTE
    assert not bench.violations
