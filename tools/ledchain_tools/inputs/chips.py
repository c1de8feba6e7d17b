"""The chips that the commands know, by name or by the order code on a reel.

A chip is known as soon as a model's table has it. `ChipName()` is a type for click's options.
"""

import re
from difflib import get_close_matches
from typing import NamedTuple

import click

from ledchain_tools.models import ld1071, modules, rz, shift

NAMES: tuple[str, ...] = (*rz.CHIPS, *shift.CHIPS, *ld1071.CHIPS)

_MODULES = {**{name: name for name in modules.KINDS}, "HUB75E": "HUB75"}

# Order codes that say which of two packages it is, from each datasheet's ordering table.
_LDT_PACKAGES = {"SP": "SOP", "SS": "SSOP"}
_PACKAGES = {
    "LD1018": _LDT_PACKAGES,
    "LD1016H": _LDT_PACKAGES,
    "LD1071": _LDT_PACKAGES,
    "CS8818": {"CT": "SOP", "AD": "SSOP"},
}
# The other ways to write a chip, without spaces and hyphens: makers' prefixes, packages, revisions.
_SPELLINGS = {
    "74HC595": r"(?:(?:SN|MC|MM|CD|TC|M)?74)?HC595[A-Z]{0,5}",
    "MBI5026": r"MBI5026[CG][A-Z]{1,2}",
    "STP16CP05": r"STP16CP05(?:B1R|M|MTR|PTR|X?TTR)",
    "WS2812B": r"WS2812BV\d",
    "WS2813": r"WS2813B(?:V\d)?",
    "WS2815": r"WS2815B(?:V\d)?",
    "SK6812": r"SK6812RGBW",
}


class Chip(NamedTuple):
    name: str  # one of NAMES, or a kind of module
    package: str | None = None  # SOP or SSOP, when an order code gave it


def _code(text: str) -> str:
    return re.sub(r"[\s_\-‐‑–]", "", text.upper())


def find_chip(text: str) -> Chip:
    """From the likes of `ld1018`, `LD1018-SS` or `SN74HC595N`. Raises ValueError for no chip."""
    code = _code(text)
    if code in NAMES:
        return Chip(code)
    for name in NAMES:
        for ending, package in _PACKAGES.get(name, {}).items():
            if code == name + ending:
                return Chip(name, package)
        if re.fullmatch(_SPELLINGS.get(name, name), code):
            return Chip(name)
    longer = [name for name in NAMES if name[:-1] == code]
    if len(longer) > 1:
        raise ValueError(f"{text!r} could be the {' or the '.join(longer)}, which differ")
    close = longer or get_close_matches(code, NAMES, 1, 0.8)
    hint = f" (the nearest is {close[0]})" if close else ""
    raise ValueError(f"unknown chip {text!r}{hint}; choose from {', '.join(NAMES)}")


class ChipName(click.ParamType):  # type: ignore[type-arg]
    """An option or argument that takes a chip, and gives a `Chip`."""

    name = "chip"

    def __init__(self, *, or_module: bool = False) -> None:
        self._or_module = or_module

    def convert(
        self, value: str | Chip, param: click.Parameter | None, ctx: click.Context | None
    ) -> Chip:
        if not isinstance(value, str):
            return value
        if self._or_module and _code(value) in _MODULES:
            return Chip(_MODULES[_code(value)])
        try:
            return find_chip(value)
        except ValueError as error:
            others = f"; a panel module is {' or '.join(modules.KINDS)}" * self._or_module
            self.fail(f"{error}{others}", param, ctx)
