"""The modules and files that a piece of source code names."""

import ast
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field

from ledchain_tools.inputs.library_names import ANY, library_names

_CATCHES_IMPORT = {"ImportError", "ModuleNotFoundError", "Exception", "BaseException"}
_BLANK = re.compile(r"%\d*[dsx]|\{[^{}]*\}")
_MEDIA = (".bmp", ".fseq")  # a script reads these, where it may well write a "log%d.txt"


@dataclass
class Mentions:
    #: The top-level name of each import; True if the code cannot do without it.
    imports: dict[str, bool] = field(default_factory=dict)
    #: Strings that may name a file to read, and those that name a folder to list.
    files: set[str] = field(default_factory=set)
    folders: set[str] = field(default_factory=set)
    #: See `library_names`.
    library: set[str] = field(default_factory=set)
    #: Names of images and shows that the code fills in, each as the parts around its blanks.
    patterns: set[tuple[str, ...]] = field(default_factory=set)


def _text(node: ast.expr | None) -> str:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _argument(call: ast.Call, position: int, name: str) -> str:
    by_name = (each.value for each in call.keywords if each.arg == name)
    return _text(next(iter([*call.args[position:], *by_name]), None))


def _survives_import_error(node: ast.Try) -> bool:
    return any(
        not handler.type or _CATCHES_IMPORT & set(ast.unparse(handler.type).strip("()").split(", "))
        for handler in node.handlers
    )


class _Reader(ast.NodeVisitor):
    def __init__(self) -> None:
        self.found = Mentions()
        self._certain = True

    def _imports(self, name: str) -> None:
        top = name.partition(".")[0]
        if top:
            self.found.imports[top] = self._certain or self.found.imports.get(top, False)

    def _visit_branch(self, node: ast.AST, optional: bool) -> None:
        certain, self._certain = self._certain, self._certain and not optional
        self.generic_visit(node)
        self._certain = certain

    def visit_If(self, node: ast.If) -> None:
        self._visit_branch(node, optional="__main__" not in ast.unparse(node.test))

    def visit_Try(self, node: ast.Try) -> None:
        self._visit_branch(node, optional=_survives_import_error(node))

    def visit_Import(self, node: ast.Import) -> None:
        for alias in node.names:
            self._imports(alias.name)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> None:
        if not node.level:  # a relative import stays inside a package, which goes along whole
            self._imports(node.module or "")

    def visit_Constant(self, node: ast.Constant) -> None:
        self.found.files.add(_text(node))
        self._pattern(_BLANK.split(_text(node)))

    def visit_JoinedStr(self, node: ast.JoinedStr) -> None:
        self._pattern("".join(_text(part) or "\0" for part in node.values).split("\0"))
        self.generic_visit(node)

    def _pattern(self, parts: list[str]) -> None:
        if len(parts) > 1 and parts[-1].lower().endswith(_MEDIA):
            self.found.patterns.add(tuple(parts))

    def visit_Call(self, node: ast.Call) -> None:
        function = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
        if function == "__import__":
            self._imports(_argument(node, 0, "name"))
        elif function in ("listdir", "ilistdir"):
            self.found.folders.add(_argument(node, 0, "path"))
        mode = _argument(node, 1, "mode") if function == "open" else ""
        # What is only printed, or only written to, is no file to take along.
        reads_none = function == "print" or mode.startswith(("w", "x", "a"))
        for child in ast.iter_child_nodes(node):
            if not (reads_none and isinstance(child, ast.Constant)):
                self.visit(child)


def parse(code: str, filename: str = "<code>") -> ast.Module:
    """A board takes tabs mixed with spaces, with a tab stop every eight columns."""
    try:
        return ast.parse(code, filename)
    except TabError:
        spaced = re.sub(r"(?m)^[ \t]+", lambda indent: indent[0].expandtabs(), code)
        return ast.parse(spaced, filename)


def decorators(tree: ast.AST) -> Iterator[tuple[str, ast.expr]]:
    """Each one with its dotted name, whether or not brackets follow that."""
    for node in ast.walk(tree):
        for each in getattr(node, "decorator_list", ()):
            yield ast.unparse(each.func if isinstance(each, ast.Call) else each), each


def mentions(code: str) -> Mentions:
    """Nothing for code that does not parse: running it reports that."""
    reader = _Reader()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = parse(code)
        reader.visit(tree)
        reader.found.library = library_names(tree)
    except (SyntaxError, RecursionError):
        reader.found.library = {ANY}
    return reader.found
