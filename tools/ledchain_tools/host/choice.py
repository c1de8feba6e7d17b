"""Tells from a script's text which board it was written for."""

import ast
import warnings
from collections.abc import Iterable
from typing import NamedTuple

from ledchain_tools.doubles.profiles import PROFILES
from ledchain_tools.inputs import firmware_modules
from ledchain_tools.inputs.mentions import mentions, parse

CIRCUITPYTHON = "circuitpython"
#: What `--board` takes.
BOARDS = (*PROFILES, CIRCUITPYTHON)
DEFAULT = "rp2040"

_ONLY_CIRCUITPYTHON = {*firmware_modules.CIRCUITPYTHON - firmware_modules.MICROPYTHON} - {
    *("__future__", "atexit", "getpass", "ipaddress", "locale", "traceback", "warnings", "zlib"),
    *("codeop", "msgpack", "ulab", "usb", "camera", "storage", "wifi", "rtc", "alarm", "keypad"),
}  # without those that CPython, a vendor's MicroPython or a script's own folder may well have
_S3_PIXEL = 38  # on Espressif's own S3 board; the first ESP32 has only an input there
_MACHINE_CODE = ("viper", "asm_thumb")
_ESP32_WORDS = ("ATTN_0DB", "ATTN_2_5DB", "ATTN_6DB", "ATTN_11DB", "TouchPad", "atten")


class Choice(NamedTuple):
    board: str
    #: What in the script shows it; empty if nothing does.
    reason: str = ""


def _nodes(sources: Iterable[str]) -> list[ast.AST]:
    nodes: list[ast.AST] = []
    for code in sources:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                nodes += ast.walk(parse(code))
        except (SyntaxError, RecursionError):  # running it reports that
            pass
    return nodes


def _name(node: ast.AST) -> str:
    """The last word of `x` or `a.x`."""
    return str(getattr(node, "id", None) or getattr(node, "attr", ""))


def _first_arguments(nodes: list[ast.AST], function: str) -> set[int]:
    """The numbers that a function is called with: written out, or by the name of a constant."""

    def number(node: ast.AST) -> int | None:
        if isinstance(node, ast.Call) and _name(node.func) == "const" and node.args:
            node = node.args[0]
        return node.value if isinstance(node, ast.Constant) and type(node.value) is int else None

    constants = {
        _name(target): number(node.value)
        for node in nodes
        if isinstance(node, ast.Assign) and number(node.value) is not None
        for target in node.targets
    }
    calls = (node for node in nodes if isinstance(node, ast.Call) and _name(node.func) == function)
    found = (
        constants.get(_name(call.args[0]), number(call.args[0])) for call in calls if call.args
    )
    return {each for each in found if each is not None}


def machine_code(sources: Iterable[str]) -> str | None:
    """The decorator, if the script has code that only a real processor runs."""
    for node in _nodes(sources):
        for decorator in getattr(node, "decorator_list", ()):
            if _name(decorator) in _MACHINE_CODE:
                return f"@micropython.{_name(decorator)}"
    return None


def choose(sources: list[str]) -> Choice:
    """`sources` are the script and its own modules."""
    imports = {name for code in sources for name in mentions(code).imports}
    if "rp2" in imports:
        return Choice(DEFAULT, "it imports rp2")
    if "machine" not in imports:
        theirs = sorted(imports & _ONLY_CIRCUITPYTHON, key=lambda name: (name != "board", name))
        if theirs := theirs + sorted(name for name in imports if name.startswith("adafruit_")):
            return Choice(CIRCUITPYTHON, f"it imports {theirs[0]}")
    nodes = _nodes(sources)
    pins, words = _first_arguments(nodes, "Pin"), {_name(node) for node in nodes}
    signs = [f"it imports {name}" for name in ("esp32", "esp") if name in imports]
    signs += [f"it uses GPIO {pin}" for pin in sorted(pins - set(PROFILES[DEFAULT].gpios))]
    signs += [f"it uses {word}" for word in _ESP32_WORDS if word in words]
    signs += ["it uses ADC.read()"] * ({"ADC", "read"} <= words and "read_u16" not in words)
    signs += [f"it uses Timer({number})" for number in sorted(_first_arguments(nodes, "Timer"))]
    boards = ("esp32s3", "esp32") if _S3_PIXEL in pins else ("esp32", "esp32s3")
    for board in boards:
        if signs and pins <= set(PROFILES[board].gpios):
            return Choice(board, signs[0])
    return Choice(DEFAULT, "it imports machine" if "machine" in imports else "")
