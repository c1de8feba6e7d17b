"""Lets the board see a script's loops turn, so that one which calls nothing still passes time."""

import ast
from collections.abc import Callable, Sequence

from ledchain_tools.doubles.chip.mcu import Mcu

_FOR, _WHILE = "__for_turns__", "__while_turns__"
_NS_PER_NODE = 1000  # about what MicroPython on a Pico takes for each name, number and operation
_QUICK_NS = 25e3
_SPIN_NS = 100e3
_SPINNING = 10_000  # quick turns in a row; one that polls the board counts for many
_POLL_WORTH = 10
# Work with no call into the board is free up to this much; the first, while others wait to run.
_TURN_NS, _LONGEST_TURN_NS = 1e6, 1e9


def _work_ns(body: Sequence[ast.AST]) -> int:
    """For the statements that run on every turn."""
    parts = [each.test if isinstance(each, ast.If) else each for each in body]
    plain = (part for part in parts if not hasattr(part, "body"))
    nodes = (node for part in plain for node in ast.walk(part))
    return _NS_PER_NODE * max(1, sum(isinstance(node, ast.expr) for node in nodes))


def _call(name: str, body: Sequence[ast.AST], place: ast.AST) -> ast.Call:
    call = ast.Call(ast.Name(name, ast.Load()), [ast.Constant(_work_ns(body))], [])
    return ast.fix_missing_locations(ast.copy_location(call, place))


def count_turns(tree: ast.Module) -> None:
    """Each turn of a loop or a comprehension begins with a call of one of `Loops.names`."""
    for node in list(ast.walk(tree)):
        if isinstance(node, ast.For | ast.While):
            name, header = (_FOR, node.iter) if isinstance(node, ast.For) else (_WHILE, node.test)
            call = _call(name, node.body, header)
            node.body.insert(0, ast.copy_location(ast.Expr(call), header))
        elif isinstance(node, ast.ListComp | ast.SetComp | ast.GeneratorExp | ast.DictComp):
            last = node.generators[-1]
            made = node.value if isinstance(node, ast.DictComp) else node.elt
            last.ifs.insert(0, _call(_FOR, [made], last.iter))


class Loops:
    """`others_wait` tells whether the script has a thread, timer or handler that could run."""

    def __init__(self, mcu: Mcu, others_wait: Callable[[], bool]) -> None:
        self._mcu, self._others_wait = mcu, others_wait
        #: While set, each turn raises KeyboardInterrupt, outside any `try` in the loop's body.
        self.broken = False
        self._turned = 0.0
        self._quick = 0
        self._still_since = -1.0
        self._work_then = self._look_at = 0.0
        self.names: dict[str, Callable[[int], object]] = {_FOR: self._turn, _WHILE: self._spin}

    def _turn(self, work_ns: int) -> bool:
        """True, as it is also a comprehension's condition."""
        if self.broken:
            raise KeyboardInterrupt
        mcu = self._mcu
        mcu.work += work_ns
        if mcu.now != self._still_since:
            self._still_since, self._work_then = mcu.now, mcu.work
            self._look_at = mcu.work + _TURN_NS
        elif mcu.work > self._look_at:
            self._look_at = mcu.work + _TURN_NS
            unbroken = mcu.work - self._work_then
            if unbroken > _LONGEST_TURN_NS or self._others_wait():
                mcu.work, self._still_since = self._work_then, -1.0
                mcu.sleep(unbroken)
        return True

    def _spin(self, work_ns: int) -> None:
        """A loop that only waits gets longer turns, which timers and threads can use."""
        self._turn(work_ns)
        mcu = self._mcu
        took = mcu.elapsed - self._turned
        self._quick = 0 if took > _QUICK_NS else self._quick + (_POLL_WORTH if took else 1)
        if self._quick > _SPINNING:
            mcu.work = 0.0
            mcu.sleep(_SPIN_NS)
        self._turned = mcu.elapsed
