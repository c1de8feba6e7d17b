"""Scanning by a kernel that writes the GPIO registers.

The host board has the plain kernel, and the viper one runs on a Pico, whose registers are alike.
"""

import pytest

from helpers.panels import worst_error
from helpers.runtime_scripts import spans
from ledchain import HUB75
from ledchain_tools.errors import ScriptError
from ledchain_tools.host import HostBoard

#: Data, clock, latch, enable and two rows.
PINS = {
    "esp32": (32, 14, 4, 33, 16, 25),
    "esp32s3": (2, 48, 40, 5, 38, 7),
    "esp32c3": (7, 6, 3, 10, 20, 0),
}
# A board gives one data line to the viper kernel only.
MATRIX = """
import machine
from ledchain import HC595, Matrix
from ledchain._shift import sweep_registers
sweep_registers.suits = lambda scan: True
machine.freq({mhz}_000_000)
panel = Matrix(HC595(*{pins}[:4], {options}), rows={pins}[4:], bits=4)
panel.load(range(16))
panel.show()
"""
RAMP = [list(range(8)), list(range(8, 16))]


@pytest.fixture
def esp32(request, monkeypatch):
    with HostBoard(profile=getattr(request, "param", "esp32")) as board:
        from ledchain._shift import sweep_registers

        monkeypatch.setattr(sweep_registers, "suits", sweep_registers.suits)
        yield board
        assert not board.violations


def start(board, profile="esp32", mhz=160, options=""):
    board.run(MATRIX.format(pins=PINS[profile], mhz=mhz, options=options))
    board.sleep(0.035)


@pytest.mark.parametrize(
    ("esp32", "profile", "mhz", "invert"),
    [("esp32",) * 2 + (240, False), ("esp32s3",) * 2 + (20, True), ("esp32c3",) * 2 + (80, False)],
    indirect=["esp32"],
)
def test_every_level_on_pins_of_either_word(esp32, profile, mhz, invert):
    start(esp32, profile, mhz, f"invert={invert}")
    assert worst_error(esp32.chain, RAMP, 15) < 0.1
    told = [float(each) for each in esp32.run("print(panel.refresh_rate, panel.duty)").split()]
    assert list(esp32.chain.figures().values()) == pytest.approx(told, rel=0.02)
    esp32.run("panel.deinit()")
    assert [esp32.bench.levels[pin] for pin in PINS[profile][3:]] == [1, 1, 1]


def test_the_clock_keeps_to_the_baudrate_when_the_processors_changes(esp32):
    start(esp32, mhz=40, options="baudrate=400_000")
    for mhz in (240, 20):
        esp32.run(f"machine.freq({mhz}_000_000)")
        esp32.sleep(0.045)
        assert worst_error(esp32.chain, RAMP, 15) < 0.1
        assert esp32.chain.figures()["refresh_hz"] >= 95
    assert spans(esp32.chain)["clock period"][0] >= 2500


@pytest.mark.parametrize("after_us", [3, 700, 2100])
def test_ctrl_c_leaves_it_dark(esp32, after_us):
    esp32.run(
        MATRIX.format(pins=PINS["esp32"], mhz=160, options="").replace("bits=4", "timer=False")
    )
    esp32.tick_ns, esp32.on_tick = after_us * 1000, esp32.interrupt
    with pytest.raises(ScriptError, match="KeyboardInterrupt"):
        esp32.run("while True: panel.refresh()")
    assert [esp32.bench.levels[pin] for pin in PINS["esp32"][3:]] == [1, 1, 1]


@pytest.mark.parametrize(
    ("esp32", "rgb", "others"),
    [
        ("esp32", (2, 4, 5, 12, 13, 14), "address=[15], clock=22, latch=23, enable=25"),
        ("esp32s3", (42, 1, 40, 38, 9, 37), "address=[45], clock=2, latch=47, enable=14"),
    ],
    indirect=["esp32"],
)
def test_a_hub75_has_its_colours_on_six_lines(esp32, rgb, others):
    esp32.run(f"""
from ledchain import HUB75
panel = HUB75(8, 4, rgb={rgb}, {others}, gamma=1, bits=6)
panel.load(bytes(range(0, 192, 2)))
panel.show()
""")
    assert esp32.run("print(panel.transport, panel.shown_bits)") == "bitbang 6\n"
    esp32.sleep(0.025)
    assert esp32.chain.frames[-1].data == bytes(round(n * 63 / 255) for n in range(0, 192, 2))


def test_a_hub12_is_lit_by_a_high_enable_and_low_data(esp32):
    esp32.run("""
from ledchain import HUB12
from ledchain._shift import sweep_registers
sweep_registers.suits = lambda scan: True
sign = HUB12(32, 16, data=32, clock=4, latch=5, enable=33, address=(12, 13), bits=2)
sign.load([n % 7 % 4 for n in range(512)])
sign.show()
""")
    esp32.sleep(0.025)
    esp32.run("sign.deinit()")
    (grid,), levels = esp32.bench.pictures.of(esp32.chain).grids, esp32.chain.frames[-1].data
    assert [levels[led] for led in grid.leds] == [n % 7 % 4 for n in range(512)]
    assert esp32.bench.levels[33] == 0


def test_six_lines_are_refused_where_there_are_no_such_registers(leds):
    with pytest.raises(ValueError, match=r"six data lines need PIO, or .* an ESP32"):
        HUB75(64, 32, board="interstate75", transport="bitbang")


# GPIO_OUT_SET and GPIO_OUT_CLR stand for an ESP32's first pair of words.
ON_PICO = """
from ledchain import HC595, Matrix
from ledchain._mpy import bitbang
own, bitbang.registers = bitbang.registers, lambda: bitbang.Registers(0xD0000014)
try:
    chain = HC595(2, 3, 4, 5, baudrate=25_000_000, transport="bitbang")
    panel = Matrix(chain, rows=(6, 9), bits=4, refresh_rate=4000, timer=False)
finally:
    bitbang.registers = own
panel.load(range(16))
panel.show()
for _ in range(3):
    panel.refresh()
print(panel.shown_bits)
"""


def test_the_viper_kernel_on_real_firmware(micropython):
    assert micropython.run(ON_PICO) == "4\n"
    assert worst_error(micropython.chain, RAMP, 15) < 0.1


SIX_LINES = """
from ledchain import HC595
from ledchain._mpy.bitbang import Registers
from ledchain._scan import Scan
from ledchain._shift.sweep_registers import RegisterSweep
scan = Scan(4, 1)
scan.lines = [8, 9, 10, 11, 12, 13]
sweep = RegisterSweep(scan, 25_000_000, HC595._LIMITS, Registers(0xD0000014))
sweep.open({"clock": 3, "latch": 4, "enable": 5}, None)
sweep.measure()
sweep.load([bytearray([1, 0xFE, 0x95, 0x6A])])
sweep.set_unit(1000, 1)
"""


def test_the_viper_kernels_quick_loop_for_six_lines(micropython):
    micropython.run(SIX_LINES)
    levels, clocked = micropython.bench.levels, []

    def sample(time, pin, level):
        if (pin, level) == (3, 1):
            clocked.append(sum(levels[8 + n] << n for n in range(6)))

    micropython.bench.recorders.append(sample)
    micropython.run("sweep.run(0, True)")
    assert clocked == [1, 0x3E, 0x15, 0x2A]
