"""`microcontroller`."""

from types import SimpleNamespace

from ledchain_tools.doubles import called, current
from ledchain_tools.doubles.chip import clock, power
from ledchain_tools.doubles.circuitpython import PINS
from ledchain_tools.doubles.circuitpython import Pin as Pin

pin = SimpleNamespace(**{f"GPIO{each.number}": each for each in PINS})


class Processor:
    temperature = 27.0
    voltage = 3.3
    uid = b"ledchain"

    @property
    def frequency(self) -> int:
        return called(hardware=False).hz

    @frequency.setter
    def frequency(self, hz: int) -> None:
        if hz != (board := called()).hz:
            board.on_upset("setting cpu.frequency")
        board.hz = hz


cpu = Processor()
cpus = (cpu, cpu)


def delay_us(us: int) -> None:
    clock.sleep(us / 1e6)


def reset() -> None:
    power.restart("microcontroller.reset()")


def __getattr__(name: str) -> bytearray:
    if name != "nvm":
        raise AttributeError(f"the host board has no microcontroller.{name}")
    return current().kept.setdefault("nvm", bytearray(b"\xff" * 4096))
