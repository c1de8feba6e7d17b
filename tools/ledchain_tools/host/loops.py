"""Lets the board see a script's loops turn, so that one which calls nothing still passes time."""

import ast
import linecache
from collections.abc import Callable
from types import CodeType

from ledchain_tools.doubles.chip.mcu import Mcu
from ledchain_tools.inputs.mentions import parse

_FOR, _WHILE = "__for_turns__", "__while_turns__"
_NS_PER_NODE = 1000  # about what MicroPython on a Pico takes for each name, number and operation
_QUICK_NS = 25e3
_SPIN_NS = 100e3
_SPINNING = 10_000  # quick turns in a row; one that polls the board counts for many
_POLL_WORTH = 10


def _work_ns(body: list[ast.stmt]) -> int:
    """For the statements that run on every turn."""
    parts = [each.test if isinstance(each, ast.If) else each for each in body]
    plain = (part for part in parts if not hasattr(part, "body"))
    nodes = (node for part in plain for node in ast.walk(part))
    return _NS_PER_NODE * sum(isinstance(node, ast.expr) for node in nodes)


def compile_script(code: str, filename: str) -> CodeType:
    """Each loop's body begins with a call of one of `Loops.names`."""
    linecache.cache[filename] = (len(code), None, code.splitlines(keepends=True), filename)
    tree = parse(code, filename)
    for loop in [node for node in ast.walk(tree) if isinstance(node, ast.For | ast.While)]:
        name = ast.Name(_FOR if isinstance(loop, ast.For) else _WHILE, ast.Load())
        call = ast.Expr(ast.Call(name, [ast.Constant(_work_ns(loop.body))], []))
        header = loop.iter if isinstance(loop, ast.For) else loop.test
        loop.body.insert(0, ast.copy_location(call, header))
    return compile(ast.fix_missing_locations(tree), filename, "exec", dont_inherit=True)


class Loops:
    def __init__(self, mcu: Mcu) -> None:
        self._mcu = mcu
        #: While set, each turn raises KeyboardInterrupt, outside any `try` in the loop's body.
        self.broken = False
        self._turned = 0.0
        self._quick = 0
        self.names: dict[str, Callable[[int], None]] = {_FOR: self._turn, _WHILE: self._spin}

    def _turn(self, work_ns: int) -> None:
        if self.broken:
            raise KeyboardInterrupt
        self._mcu.work += work_ns

    def _spin(self, work_ns: int) -> None:
        """A loop that only waits gets longer turns, which timers and threads can use."""
        self._turn(work_ns)
        mcu = self._mcu
        took = mcu.elapsed - self._turned
        self._quick = 0 if took > _QUICK_NS else self._quick + (_POLL_WORTH if took else 1)
        if self._quick > _SPINNING:
            mcu.work = 0.0
            mcu.spend(_SPIN_NS)
        self._turned = mcu.elapsed
