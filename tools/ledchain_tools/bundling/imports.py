"""Which of the library's modules import which, read from the source.

A module is named by its path below `lib`, as in "ledchain/_pixels/strip.py".
"""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = "ledchain/__init__.py"


@dataclass(frozen=True)
class Imports:
    #: What the module cannot be imported without.
    always: frozenset[str]
    #: Those, and what it imports in a function or in a branch.
    ever: frozenset[str]


def _live_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """All but what stands under `if TYPE_CHECKING:`, which is there for type checkers."""
    yield node
    children: list[ast.AST] = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.If) and getattr(node.test, "id", "") == "TYPE_CHECKING":
        children = list(node.orelse)
    for child in children:
        yield from _live_nodes(child)


def _names(node: ast.AST, where: str) -> list[str]:
    """The dotted names that one node may import."""
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        parents = where.split("/")[: -node.level] if node.level else []
        module = ".".join([*parents, *filter(None, [node.module])])
        return [f"{module}.{alias.name}" for alias in node.names]
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "twin":
        return [ast.literal_eval(node.args[0])]
    return []


def modules_named(name: str, modules: Mapping[str, Path]) -> set[str]:
    """The module that a dotted name leads to, and the packages on the way."""
    parts = name.split(".")
    stems = ["/".join(parts[: count + 1]) for count in range(len(parts))]
    paths = {stem + end for stem in stems for end in (".py", "/__init__.py")}
    return paths & modules.keys()


@cache
def _scan(source: bytes, module: str) -> list[set[str]]:
    """The dotted names that a module imports always, and ever."""
    tree = ast.parse(source, module)
    return [
        {name for node in nodes for name in _names(node, module)}
        for nodes in (tree.body, _live_nodes(tree))
    ]


def public_homes(root: Path) -> dict[str, str]:
    """The dotted module of each public name, from the package's imports for type checkers."""
    imports = [n for n in ast.walk(ast.parse(root.read_bytes())) if isinstance(n, ast.ImportFrom)]
    return {
        alias.name: f"ledchain.{alias.name}" if node.module == "ledchain" else str(node.module)
        for node in imports
        for alias in node.names
        if alias.asname == alias.name
    }


def import_graph(modules: Mapping[str, Path]) -> dict[str, Imports]:
    """Imports of anything outside `modules` are left out."""

    def resolved(names: set[str]) -> frozenset[str]:
        return frozenset(found for name in names for found in modules_named(name, modules))

    graph = {
        module: Imports(*map(resolved, _scan(path.read_bytes(), module)))
        for module, path in modules.items()
    }
    # Every module imports the package, which loads a public name only for whoever asks for it.
    return {**graph, ROOT: Imports(frozenset(), frozenset())}


def dependants(graph: Mapping[str, Imports], missing: set[str]) -> set[str]:
    """`missing`, and each module that cannot be imported without them."""
    found = set(missing)
    while more := {module for module in graph.keys() - found if graph[module].always & found}:
        found |= more
    return found


def reachable(graph: Mapping[str, Imports], roots: set[str], barred: set[str]) -> set[str]:
    """`roots`, and all that they may come to import. Lazy imports of `barred` are not followed."""
    found = set(roots)
    while more := {m for at in found for m in graph[at].always | graph[at].ever - barred} - found:
        found |= more
    return found
