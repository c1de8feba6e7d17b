"""Tells from a script's text which board it was written for."""

import ast
import warnings
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ledchain_tools.doubles.profiles import PROFILES
from ledchain_tools.inputs.firmware_modules import owner_of
from ledchain_tools.inputs.mentions import decorators, mentions, parse

CIRCUITPYTHON = "circuitpython"
#: What `--board` takes.
BOARDS = (*PROFILES, CIRCUITPYTHON)
DEFAULT = "rp2040"

_S3_PIXEL = 38  # on Espressif's own S3 board; the first ESP32 has only an input there
_MACHINE_CODE = ("viper", "asm_thumb")
_ESP32_WORDS = ("ATTN_0DB", "ATTN_2_5DB", "ATTN_6DB", "ATTN_11DB", "TouchPad", "atten")
# Their first argument is a pin. The second line has ledchain's drivers.
_TAKING_PINS = """
Pin Signal PWM
WS2818A WS2818B WS2811 WS2812B WS2813 WS2815 SK6812 LD1018 LD1016H CS8818 MBI5026 STP16CP05 HC595
LD1071
"""


class Choice(NamedTuple):
    board: str
    #: What in the script shows it; empty if nothing does.
    reason: str = ""


def _trees(sources: Iterable[str]) -> Iterator[ast.Module]:
    for code in sources:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                tree = parse(code)
        except (SyntaxError, RecursionError):  # running it reports that
            continue
        yield tree


def _name(node: ast.AST) -> str:
    """The last word of `x` or `a.x`."""
    return str(getattr(node, "id", None) or getattr(node, "attr", ""))


def _bindings(node: ast.AST) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Each target of an assignment or a loop, with a value that it takes."""
    if isinstance(node, ast.Assign):
        for target in node.targets:
            if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
                yield from zip(target.elts, node.value.elts, strict=False)
            else:
                yield target, node.value
    elif isinstance(node, ast.AnnAssign) and node.value:
        yield node.target, node.value
    elif isinstance(node, ast.For | ast.comprehension):
        yield node.target, node.iter


class _Calls:
    """The numbers that functions are called with: written out, or by the name of a constant."""

    def __init__(self, nodes: list[ast.AST]) -> None:
        self._calls = [node for node in nodes if isinstance(node, ast.Call)]
        self._constants: dict[str, set[int]] = {}
        for target, value in (each for node in nodes for each in _bindings(node)):
            if _name(target) and (numbers := self._numbers(value)):
                self._constants[_name(target)] = numbers

    def first_arguments(self, *functions: str) -> set[int]:
        found: set[int] = set()
        for call in self._calls:
            given = call.args or [each.value for each in call.keywords if each.arg == "id"]
            if given and _name(call.func) in functions:
                found |= self._numbers(given[0])
        return found

    def passes(self, keyword: str, text: str) -> bool:
        given = (each for call in self._calls for each in call.keywords if each.arg == keyword)
        return any(getattr(each.value, "value", None) == text for each in given)

    def _numbers(self, node: ast.expr) -> set[int]:
        if isinstance(node, ast.Call) and _name(node.func) == "const" and node.args:
            node = node.args[0]
        if isinstance(node, ast.Tuple | ast.List):
            return {number for each in node.elts for number in self._numbers(each)}
        if isinstance(node, ast.Constant) and type(node.value) is int:
            return {node.value}
        return self._constants.get(_name(node), set())


def _decorators(sources: Iterable[str]) -> list[str]:
    return [name for tree in _trees(sources) for name, _ in decorators(tree)]


def machine_code(sources: Iterable[str]) -> str | None:
    """The decorator, if the script has code that only a real processor runs."""
    names = (name.rpartition(".")[2] for name in _decorators(sources))
    return next((f"@micropython.{name}" for name in names if name in _MACHINE_CODE), None)


def choose(sources: list[str]) -> Choice:
    """`sources` are the script and its own modules."""
    found = [each for code in sources for each in mentions(code).imports.items()]
    imports = {name for name, _ in found}
    if "rp2" in imports:
        return Choice(DEFAULT, "it imports rp2")
    if "machine" not in imports:
        # MicroPython's decorators outweigh an import that the script can do without.
        compiled = any(name.startswith("micropython.") for name in _decorators(sources))
        telling = {name for name, needed in found if needed or not compiled}
        theirs = [name for name in telling if owner_of(name) == CIRCUITPYTHON]
        theirs.sort(key=lambda name: (name != "board", name))
        if theirs := theirs + sorted(name for name in telling if name.startswith("adafruit_")):
            return Choice(CIRCUITPYTHON, f"it imports {theirs[0]}")
    nodes = [node for tree in _trees(sources) for node in ast.walk(tree)]
    calls, words = _Calls(nodes), {_name(node) for node in nodes}
    pins = calls.first_arguments(*_TAKING_PINS.split())
    signs = [f"it imports {name}" for name in ("esp32", "esp") if name in imports]
    signs += ['it uses transport="i2s"'] * calls.passes("transport", "i2s")
    signs += [f"it uses GPIO {pin}" for pin in sorted(pins - set(PROFILES[DEFAULT].gpios))]
    signs += [f"it uses {word}" for word in _ESP32_WORDS if word in words]
    signs += ["it uses ADC.read()"] * ({"ADC", "read"} <= words and "read_u16" not in words)
    signs += [f"it uses Timer({number})" for number in sorted(calls.first_arguments("Timer"))]
    signs += [f"it uses {bus}(2)" for bus in ("SPI", "UART") if 2 in calls.first_arguments(bus)]
    boards = ("esp32s3", "esp32") if _S3_PIXEL in pins else ("esp32", "esp32s3")
    for board in boards:
        if signs and pins <= set(PROFILES[board].gpios):
            return Choice(board, signs[0])
    return Choice(DEFAULT, "it imports machine" if "machine" in imports else "")
