"""Source without what a board never runs, since a Pico W's CIRCUITPY drive has under 500 KB."""

import ast
import io
import re
import tokenize
from collections.abc import Iterator
from functools import cache

_DOCUMENTED = ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef
_INDENT = re.compile("^(    )+")


def _idle(node: ast.AST) -> Iterator[list[ast.stmt]]:
    """Each docstring, and each block that is for type checkers."""
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        yield node.body
        children = list(node.orelse)
    elif isinstance(node, _DOCUMENTED) and ast.get_docstring(node):
        yield node.body[:1]
    for child in children:
        yield from _idle(child)


@cache
def lean(source: bytes) -> bytes:
    """Lines keep their numbers, so a board's traceback still leads to the right one."""
    text = source.decode()
    lines = text.split("\n")
    in_strings: set[int] = set()
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        if token.type == tokenize.COMMENT:
            row, column = token.start
            lines[row - 1] = lines[row - 1][:column].rstrip()
        elif token.type == tokenize.STRING:
            in_strings.update(range(token.start[0], token.end[0]))
    for block in _idle(ast.parse(text)):
        decorators = getattr(block[0], "decorator_list", [])
        first, last = (decorators or block)[0].lineno, block[-1].end_lineno or 0
        lines[first - 1 : last] = [" " * block[0].col_offset + "pass", *[""] * (last - first)]
    return "\n".join(
        line if row in in_strings else _INDENT.sub(lambda run: "\t" * (len(run[0]) // 4), line)
        for row, line in enumerate(lines)
    ).encode()
