"""Boards that have no stand-ins of their own: each fake has what its port's source says."""

import subprocess
import sys
from types import ModuleType, SimpleNamespace

import pytest

from helpers import ROOT
from helpers.drivers import chain, ld1071, matrix, strip
from ledchain_tools.doubles.circuitpython import PINS, microcontroller
from ledchain_tools.doubles.micropython import buses, esp32_machine, machine, pins
from ledchain_tools.doubles.profiles import PROFILES
from ledchain_tools.errors import ScriptError
from ledchain_tools.host import HostBoard


class NamedPin(pins.BasePin):
    """An STM32's, which a number does not stand for."""

    IN, OUT, PULL_UP, PULL_DOWN = 0, 1, 1, 2

    def __init__(self, id, *args, **options):
        if isinstance(id, int):
            raise ValueError(f"Pin({id}) doesn't exist")
        super().__init__(int(id[1:]) if isinstance(id, str) else id, *args, **options)

    def __repr__(self):
        return f"Pin(Pin.cpu.A{self.number}, mode=Pin.IN)"

    def init(self, mode, pull=None, *, value=None):
        self._set_mode(mode, value)
        self._set_pull(pull)


class NamedSoftSPI(buses.SoftSPI):
    _pin = NamedPin

    def _wiring(self):
        return f"sck=A{self.sck}, mosi=A{self.mosi}, miso=A{self.miso})"


NamedSoftSPI.__name__ = "SoftSPI"


class SamdSPI(buses.SPI):
    """It takes no `bits`, rounds its divider down, and prints the rate that was asked for."""

    def init(self, *, baudrate=-1, polarity=-1, phase=-1, firstbit=-1):
        self._configure(baudrate, polarity, phase, -1, firstbit)

    def _set_rate(self, baudrate):
        self.baudrate, self._divider = baudrate, 2 * max(1, 24_000_000 // baudrate)


class NamedBoard(HostBoard):
    """An STM32 before 1.28, which has no `machine.PWM`; with a SAMD's bus."""

    def _modules(self):
        port = ModuleType("machine")
        vars(port).update(
            Pin=NamedPin,
            SoftSPI=NamedSoftSPI,
            SPI=SamdSPI,
            Timer=machine.Timer,
            bitstream=esp32_machine.bitstream,
            freq=lambda: (machine.freq(), 168_000_000, 42_000_000, 84_000_000),
        )
        return {**super()._modules(), "machine": port, "rp2": None}

    def _pin_numbers(self, pins):
        return super()._pin_numbers({role: getattr(p, "number", p) for role, p in pins.items()})


@pytest.fixture
def named(monkeypatch):
    monkeypatch.setattr(esp32_machine, "Pin", NamedPin)
    with NamedBoard() as board:
        board.run("from machine import SPI, Pin, SoftSPI\nA = [Pin('A%d' % n) for n in range(12)]")
        yield board
        assert not board.violations


@pytest.mark.parametrize(
    "driver",
    [
        strip("A[2], 3"),
        chain("A[2], A[3], 'A4', A[5]"),
        ld1071("A[2], A[3], A[4]"),
        ld1071("None, None, A[4], spi=SoftSPI(sck=A[3], mosi=A[2], miso=A[9])"),
        matrix("LD1018(*A[2:6])")._replace(make="Matrix(LD1018(*A[2:6]), rows=A[6:8], bits=2)"),
    ],
    ids=lambda driver: driver.make,
)
def test_pins_that_have_only_names(named, driver):
    driver.open(named)
    driver.check(named, driver.second)


def test_what_a_board_with_named_pins_refuses(named):
    for arguments, error in (
        ("A[2], 'A2', A[4]", "are the same pin"),
        ("2, 3, 4", "2 is not a GPIO"),
        ("*A[2:6], brightness=0.5", "need machine.PWM"),
    ):
        with pytest.raises(ScriptError, match=f"ValueError: .*{error}"):
            chain(arguments).open(named)
    with pytest.raises(ScriptError, match=r"ValueError: .*need machine\.PWM"):
        ld1071("*A[2:6]").open(named)


def test_a_samds_bus_is_never_faster_than_was_asked(named, monkeypatch):
    monkeypatch.setattr(sys, "platform", "samd")
    driver = chain("None, None, A[4], spi=SPI(1)")
    driver.open(named)
    driver.check(named, 1)
    assert named.run("print(it.baudrate)") == "8000000\n"


@pytest.mark.parametrize(("form", "second_port"), [("PA%02d", "PB02"), ("P0_%02d", "P1_02")])
def test_numbers_on_a_samd51_and_an_nrf52(circuitpython_leds, monkeypatch, form, second_port):
    names = {form % number: PINS[number] for number in range(32)} | {second_port: PINS[34]}
    monkeypatch.setattr(microcontroller, "pin", SimpleNamespace(**names))
    driver = chain("34, 3, 14, transport='bitbang'")
    driver.open(circuitpython_leds)
    driver.check(circuitpython_leds, 1)
    assert {34, 3, 14} == set(circuitpython_leds.bench.levels)
    for number in (-30, 35, 200):
        with pytest.raises(ScriptError, match=f"{number} is not a GPIO"):
            chain(f"{number}, 3, 4").open(circuitpython_leds)


def test_the_pwm_slices_of_an_rp2350b(monkeypatch):
    monkeypatch.setattr(PROFILES["rp2350"], "gpios", tuple(range(48)))
    with HostBoard(profile="rp2350") as board:
        board.run("from ledchain import LD1018")
        dimmed = "LD1018({0}, {0} + 1, {0} + 2, {1}, brightness={2}).show()"
        board.run("\n".join(dimmed.format(*each) for each in ((2, 32, 0.25), (5, 0, 0.5))))
        board.run(dimmed.format(8, 41, 0.75))
        with pytest.raises(ScriptError, match="GPIO 40 and 32 share a PWM slice"):
            board.run(dimmed.format(11, 40, 0.5))
        board.sleep(0.001)
        assert [model.duty for model in board.chains[:3]] == pytest.approx([0.25, 0.5, 0.75], 0.01)


def test_a_firmware_without_async_is_said_to_be_too_small():
    code = "import builtins, struct; del builtins.StopAsyncIteration; from ledchain import LD1018"
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT / "lib", capture_output=True)
    assert b"ImportError: this board is too small for ledchain" in done.stderr


def test_a_full_stack_is_not_taken_for_a_lack_of_pio(circuitpython):
    """Machines are made with less and less of CircuitPython's stack left."""
    printed = circuitpython.run("""
from ledchain._cpy import leftovers, pio
def deep(n, make):
    return deep(n - 1, make) if n else make()
def outcomes(make):
    found = set()
    for n in range(200):
        try:
            deep(n, make).close()
            found.add("made")
        except Exception as error:
            found.add(str(error))
        try:
            deep(n, int)
        except RuntimeError:
            return sorted(found)
plan = {"code": [0xA042], "divider": 1, "setup": []}
class Spare:
    def __init__(self): self.close = leftovers.spare_machine().deinit
print(outcomes(lambda: pio.Machine(plan)), outcomes(Spare))
""")
    assert printed == "['made', 'pystack exhausted'] ['made', 'pystack exhausted']\n"
