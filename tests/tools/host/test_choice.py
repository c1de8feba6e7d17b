"""Which board `ledchain run` takes a script to be for."""

import pytest

from ledchain_tools.host.choice import choose, machine_code


@pytest.mark.parametrize(
    ("code", "board", "reason"),
    [
        ("from ledchain import WS2818A", "rp2040", ""),
        ("import machine, neopixel", "rp2040", "it imports machine"),
        ("import neopixel, analogio, board", "circuitpython", "it imports board"),
        ("from adafruit_fancyled import x", "circuitpython", "it imports adafruit_fancyled"),
        ("import board\ntry: import urandom\nexcept: pass", "circuitpython", "it imports board"),
        ("try: import board\nexcept: import machine", "rp2040", "it imports machine"),
        ("try: import board\nexcept: pass\n@micropython.native\ndef f(): pass", "rp2040", ""),
        ("import board\n@micropython.native\ndef f(): pass", "circuitpython", "it imports board"),
        ("import esp", "esp32", "it imports esp"),
        ("import machine\nmachine.Pin(36)", "esp32", "it uses GPIO 36"),
        ("DATA = const(48)\nPin(DATA)", "esp32s3", "it uses GPIO 48"),
        ("Pin(38, Pin.OUT)", "esp32s3", "it uses GPIO 38"),
        ("knob.atten(ADC.ATTN_11DB)", "esp32", "it uses ATTN_11DB"),
        ("ADC(0).read()", "esp32", "it uses ADC.read()"),
        ("ADC(0).read_u16(), uart.read()", "rp2040", ""),
        ("WS2812B(4, 8, transport='i2s', spare=(5, 6))", "esp32", 'it uses transport="i2s"'),
        ("WS2812B(4, 8, transport='pio'), print('i2s')", "rp2040", ""),
        ("Timer(0)", "esp32", "it uses Timer(0)"),
        ("SPI(2, 8_000_000)", "esp32", "it uses SPI(2)"),
        ("BUS = 2\nUART(id=BUS)", "esp32", "it uses UART(2)"),
        ("SPI(1), UART(0)", "rp2040", ""),
        ("counts[0] = 1\nPin(33)", "esp32", "it uses GPIO 33"),
        ("counts[0] = 33\nPin(pins[0])", "rp2040", ""),
        ("DATA, COUNT = 33, 60\nPin(DATA)", "esp32", "it uses GPIO 33"),
        ("DATA: int = 33\nWS2812B(DATA, 60)", "esp32", "it uses GPIO 33"),
        ("PINS = 4, 32\n[Pin(each) for each in PINS]", "esp32", "it uses GPIO 32"),
        ("Timer(-1), Pin(99)", "rp2040", ""),
        ("import rp2\nTimer(0)", "rp2040", "it imports rp2"),
        ("import board\nif", "rp2040", ""),
    ],
)
def test_what_gives_a_board_away(code, board, reason):
    assert choose([code]) == (board, reason)


def test_the_scripts_own_modules_count(run):
    code = "import config, machine, sys\nmachine.Pin(config.DATA)\nprint(sys.platform)"
    report = run(code, config="DATA = 48")
    assert report["output"] == "esp32\n"
    assert "running as MicroPython on esp32s3, since it uses GPIO 48" in report["notes"]


def test_the_choice_is_said_and_can_be_overridden(run):
    code = "import board, sys\nprint(sys.implementation.name)"
    chosen, overridden = run(code), run(code, "--board", "rp2350")
    assert chosen["output"] == "circuitpython\n"
    assert "running as CircuitPython, since it imports board" in chosen["notes"]
    assert overridden["output"] == "micropython\n"
    assert overridden["notes"] == (
        "Note: main.py is written for CircuitPython, as it imports board, but this board runs "
        "MicroPython\n"
    )


def test_only_machine_code_needs_a_real_processor(run):
    assert machine_code(["@micropython.native\ndef f(): pass"]) is None
    report = run("@micropython.viper()\ndef f(): pass", "--board", "esp32")
    assert report["exit"] == 2
    assert "cannot run @micropython.viper" in report["notes"]
