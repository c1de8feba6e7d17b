"""`board`. A name with a number is that GPIO; any other name gets a GPIO of its own."""

import re

from ledchain_tools.doubles import current
from ledchain_tools.doubles.circuitpython import PINS, Pin, busio

board_id = "ledchain_host"
# A Matrix Portal's HUB75 socket.
MTX_ADDRESS = tuple(PINS[6:11])
MTX_COMMON = {
    "rgb_pins": tuple(PINS[:6]),
    "clock_pin": PINS[11],
    "latch_pin": PINS[12],
    "output_enable_pin": PINS[13],
}

_NUMBERED = re.compile(r"(?:GPIO|GP|IO|D)([1-4]?\d)(?:_A\d)?")
_NAMED = re.compile(
    r"A\d\d?|NEOPIXEL(_POWER|_I2C_POWER|\d)?|EXTERNAL_(NEOPIXELS|POWER|BUTTON)|RGB"
    r"|L|LED(_RED|_GREEN|_BLUE|_[RGB])?|(RED|GREEN|BLUE)_LED|SCK|MOSI|MISO|SCL1?|SDA1?|TX|RX"
    r"|BUTTON(_?[A-Z0-9]+)?|BOOT0?|(SLIDE_)?SWITCH|(KEY|CAP|TOUCH)\d\d?|ROT[AB]|ENCODER_(A|B|SWITCH)"
    r"|LIGHT|POTENTIOMETER|TEMPERATURE|SPEAKER(_ENABLE)?"
)
_USUAL = {"A0": 26, "A1": 27, "A2": 28, "A3": 29, "LED": 25, "NEOPIXEL": 30}
# Least used first, and those that PIO reaches before the rest.
_SPARE = (31, 24, 23, 22, 21, 20, 19, 18, 17, 15, 14, *range(63, 31, -1))


def number_of(name: str) -> int | None:
    """The GPIO that a name stands for from now on, or None if no board has that name."""
    state = current().state
    numbers, names = state.setdefault("pin_numbers", {}), state.setdefault("pin_names", {})
    if numbered := _NUMBERED.fullmatch(name):
        key: int | str = int(numbered[1])
    elif _NAMED.fullmatch(name):
        key = name
    else:
        return None
    if key not in numbers:
        choices = (_USUAL.get(name, key), *_SPARE)
        numbers[key] = next(n for n in choices if isinstance(n, int) and n not in names)
        names[numbers[key]] = name
    number: int = numbers[key]
    return number


def __getattr__(name: str) -> Pin:
    if name.startswith("_") or (number := number_of(name)) is None:
        raise AttributeError(f"the host board has no board.{name}")
    return PINS[number]


def SPI() -> busio.SPI:
    state = current().state
    if "board_spi" not in state:
        state["board_spi"] = busio.SPI(*map(__getattr__, ("SCK", "MOSI", "MISO")))
    bus: busio.SPI = state["board_spi"]
    return bus


def I2C() -> busio.I2C:
    return busio.I2C()


STEMMA_I2C = I2C
