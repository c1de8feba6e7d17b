"""`adafruit_circuitplayground`, whose own code needs the board's accelerometer to answer."""

from collections import namedtuple
from importlib import import_module
from typing import Any

from ledchain_tools.doubles import current
from ledchain_tools.doubles.chip import clock
from ledchain_tools.doubles.circuitpython import Pin, board
from ledchain_tools.doubles.circuitpython.analogio import AnalogIn
from ledchain_tools.doubles.circuitpython.digitalio import DigitalInOut, Pull
from ledchain_tools.doubles.circuitpython.touchio import TouchIn

_PADS = ("A1", "A2", "A3", "A4", "A5", "A6", "A7", "TX")
_WARMEST = 50  # °C, with the knob at its end
_Acceleration = namedtuple("_Acceleration", "x y z")


def _pin(name: str) -> Pin:
    return board.__getattr__(name)


class CircuitPlayground:
    """It lies flat and still in a quiet room. An input is opened when it is first read."""

    acceleration = _Acceleration(0.0, 0.0, 9.81)
    tapped = False
    detect_taps = 1
    sound_level = 0.0
    SINE_WAVE, SQUARE_WAVE = range(2)

    def __init__(self) -> None:
        self.pixels = import_module("neopixel").NeoPixel(_pin("NEOPIXEL"), 10)
        self._led = DigitalInOut(_pin("D13"))
        self._led.switch_to_output()
        self._inputs: dict[str, DigitalInOut | AnalogIn | TouchIn] = {}

    red_led = property(
        lambda self: self._led.value, lambda self, on: self._led.switch_to_output(on)
    )
    button_a = property(lambda self: self._digital("BUTTON_A", Pull.DOWN))
    button_b = property(lambda self: self._digital("BUTTON_B", Pull.DOWN))
    switch = property(lambda self: self._digital("SLIDE_SWITCH", Pull.UP))
    light = property(lambda self: self._open("LIGHT", AnalogIn).value * 330 >> 16)
    temperature = property(
        lambda self: self._open("TEMPERATURE", AnalogIn).value * _WARMEST / 65535
    )

    def __getattr__(self, name: str) -> bool:
        pad = name.removeprefix("touch_")
        if pad == name or pad not in _PADS:
            raise AttributeError(f"the host board's Circuit Playground has no {name}")
        return bool(self._open(pad, TouchIn).value)

    def shake(self, shake_threshold: int = 30) -> bool:
        return False

    def loud_sound(self, sound_threshold: int = 200) -> bool:
        return False

    def play_tone(self, frequency: float, duration: float, waveform: int = SINE_WAVE) -> None:
        clock.sleep(duration)

    def play_file(self, *sound: object, **options: object) -> None:
        """The host board is silent."""

    play_mp3 = start_tone = stop_tone = play_file

    def adjust_touch_threshold(self, adjustment: int) -> None:
        """A pad's button is past any threshold."""

    def _open(self, name: str, kind: type[DigitalInOut | AnalogIn | TouchIn]) -> Any:
        if name not in self._inputs:
            self._inputs[name] = kind(_pin(name))
        return self._inputs[name]

    def _digital(self, name: str, pull: Pull) -> bool:
        pin: DigitalInOut = self._open(name, DigitalInOut)
        if pin.pull is not pull:
            pin.pull = pull
        return pin.value


def __getattr__(name: str) -> CircuitPlayground:
    """The one object, by its name in the package and in the Express's and Bluefruit's modules."""
    if name not in ("cp", "cpx", "cpb"):
        raise AttributeError(f"the host board has no adafruit_circuitplayground.{name}")
    state = current().state
    if "playground" not in state:
        state["playground"] = CircuitPlayground()
    playground: CircuitPlayground = state["playground"]
    return playground
