"""Compiles a script for CPython as a board's compiler would read it."""

import __future__

import ast
import linecache
import re
from types import CodeType
from typing import Any

from ledchain_tools.host.loops import count_turns
from ledchain_tools.inputs.mentions import decorators, parse

_PRIVATE = re.compile(r"__\w+(?<!__)")
# CPython mangles no name that ends in two underscores. No script has this one's middle dots.
_DISGUISE = "··__"
_NAMES = ("co_names", "co_varnames", "co_cellvars", "co_freevars", "co_name", "co_qualname")


def _disguised(field: Any) -> Any:
    if isinstance(field, list):
        return list(map(_disguised, field))
    return field + _DISGUISE if isinstance(field, str) and _PRIVATE.fullmatch(field) else field


def _undisguised(part: Any) -> Any:
    if isinstance(part, CodeType):
        fields = (name for name in (*_NAMES, "co_consts") if hasattr(part, name))
        return part.replace(**{name: _undisguised(getattr(part, name)) for name in fields})
    if isinstance(part, tuple):
        return tuple(map(_undisguised, part))
    return part.replace(_DISGUISE, "") if isinstance(part, str) else part


def _check_decorators(tree: ast.Module, filename: str, runtime: str) -> None:
    for name, node in decorators(tree):
        if runtime == "circuitpython" and name.startswith("micropython."):
            place = filename, node.lineno, None, linecache.getline(filename, node.lineno)
            raise SyntaxError(f"invalid micropython decorator: CircuitPython has no @{name}", place)


def compile_script(code: str, filename: str, runtime: str) -> CodeType:
    """In a class, `__name` stays just that; and annotations are never evaluated."""
    linecache.cache[filename] = (len(code), None, code.splitlines(keepends=True), filename)
    tree = parse(code, filename)
    _check_decorators(tree, filename, runtime)
    for node in ast.walk(tree):
        if not isinstance(node, ast.Constant):
            vars(node).update({name: _disguised(field) for name, field in ast.iter_fields(node)})
    count_turns(tree)
    flags = __future__.annotations.compiler_flag
    compiled: CodeType = _undisguised(compile(tree, filename, "exec", flags, dont_inherit=True))
    return compiled
