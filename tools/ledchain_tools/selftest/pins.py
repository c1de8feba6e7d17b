"""Which of a board's pins the test may drive, and what each is used for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ledchain_tools.errors import InputError
from ledchain_tools.selftest.session import Identity

MOST_PINS = 10  # which a colour panel needs
ESP32_PINS = 3  # a strip's, and the two that I2S needs
_HIGHEST_GPIO = 255


class Known(NamedTuple):
    """As on the board's page under boards/. The default keeps clear of that page's wiring."""

    safe: str
    default: str


RP2 = Known("0-22, 26-28", "8-15")
ESP32_FAMILY = {
    "ESP32": Known("4, 13, 14, 18, 19, 21-23, 25-27, 32, 33", "13"),
    "ESP32S3": Known("1, 2, 4-18, 21, 39-42", "8"),
    "ESP32C3": Known("0, 1, 3-7, 10", "4"),
}


def parse(text: str) -> list[int]:
    """The GPIO numbers in text such as `8-15` or `GP2,GP3`, in order."""
    pins: set[int] = set()
    for part in text.split(","):
        found = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", re.sub(r"(?i)gpio|gp|\s", "", part))
        if not found or not int(found[1]) <= int(found[2] or found[1]) <= _HIGHEST_GPIO:
            raise ValueError("give GPIO numbers, as in 8-15 or 2,3,4,5")
        pins.update(range(int(found[1]), int(found[2] or found[1]) + 1))
    return sorted(pins)


def named(pins: Sequence[int]) -> str:
    """Pins in words."""
    if pins[-1] - pins[0] >= len(pins):
        return "GPIO " + ", ".join(map(str, pins))
    return f"GPIO {pins[0]}" + (f" to {pins[-1]}" if len(pins) > 1 else "")


def choose(identity: Identity, asked: list[int] | None) -> list[int]:
    """The pins to drive: none, if the board is unknown and the user has named none."""
    name, _, chip = identity.board.rpartition(" with ")
    if identity.platform == "rp2":
        known: Known | None = RP2
        # Other boards have parts of their own on some of these pins.
        is_plain = name.startswith("Raspberry Pi Pico")
    else:
        family = re.match(r"ESP32([A-Z]\d+\b)?", chip.replace("-", "", 1))  # not ESP32-D2WD's D2
        known = ESP32_FAMILY.get(family[0]) if family else None
        is_plain = name.startswith(("Generic", "ESP32"))
    if asked is None:
        return parse(known.default) if known and is_plain else []
    if known and (unsafe := sorted(set(asked) - set(parse(known.safe)))):
        raise InputError(
            f"GPIO {unsafe[0]} is not safe to drive on this board. Its safe pins are {known.safe}"
        )
    if identity.platform != "rp2":
        return asked[: ESP32_PINS if identity.platform == "esp32" else 1]
    if len(asked) > MOST_PINS or asked[-1] - asked[0] != len(asked) - 1:
        raise InputError(f"--pins takes up to {MOST_PINS} consecutive GPIOs, as in {RP2.default}")
    return asked


class Bus(NamedTuple):
    number: int
    sck: int
    mosi: int
    miso: int


@dataclass(frozen=True)
class Layout:
    """An RP2's pins by role. What the pins have no room for is empty."""

    pins: Sequence[int]
    #: Enable, latch, clock and data: the order of an SPI bus's MISO, select, SCK and MOSI.
    chain: Sequence[int]
    rows: Sequence[int]
    bus: Bus | None

    @classmethod
    def of(cls, pins: Sequence[int]) -> "Layout":
        def around(first: int) -> "Layout":
            beside = ([first + 4, first + 5], [first - 2, first - 1])
            rows = next((pair for pair in beside if set(pair) <= set(pins)), [])
            bus = None if first % 4 else Bus(first >> 3 & 1, first + 2, first + 3, first)
            return cls(pins, range(first, first + 4), rows, bus)

        def worth(layout: "Layout") -> tuple[bool, bool]:
            return bool(layout.rows), bool(layout.bus)

        return max(map(around, pins[:-3]), key=worth, default=cls(pins, [], [], None))
