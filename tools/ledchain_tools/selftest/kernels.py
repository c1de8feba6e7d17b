"""The library's native functions, and the board's word on each."""

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

from ledchain_tools.bundling import bundle
from ledchain_tools.captures.base import plain
from ledchain_tools.selftest.session import Session

CASES = 12  # for each function

_NATIVE = re.compile(r"ledchain/(.*kernel)_(viper|thumb)\.py")


class Twin(NamedTuple):
    """A module of native functions. Names are dotted, from below `ledchain`."""

    plain: str
    kind: str
    functions: list[str]

    @property
    def name(self) -> str:
        return f"{self.plain}_{self.kind}"

    @property
    def cases(self) -> str:
        """The module in onboard/selftest that has its functions' arguments."""
        return "cases" + self.plain.partition(".")[0]


class Kernel(NamedTuple):
    module: str
    function: str
    cases: int
    #: How it differs from its plain twin.
    fault: str | None

    @property
    def ok(self) -> bool:
        return self.fault is None


class NotLoadedError(Exception):
    """The board cannot run this twin, so the library uses the plain one there."""


def twins() -> Iterator[Twin]:
    for name, path in bundle.sources().items():
        if found := _NATIVE.fullmatch(name):
            body = ast.parse(path.read_bytes()).body
            names = [node.name for node in body if isinstance(node, ast.FunctionDef)]
            public = [name for name in names if not name.startswith("_")]
            yield Twin(found[1].replace("/", "."), found[2], public)


def compare(session: Session, twin: Twin) -> list[Kernel]:
    """Those of its functions that have cases."""
    session.load("cases", twin.cases, "kernels")
    answer = session.call("kernels.compare", twin.name, twin.plain, twin.functions, CASES)
    if isinstance(answer, str):
        absent = "no module named" in answer
        raise NotLoadedError("it is not in this board's bundle" if absent else plain(answer))
    return [
        Kernel(twin.name, name, CASES, answer[name] and plain(answer[name]))
        for name in twin.functions
        if name in answer
    ]
