"""Reads which modules of a package import which, for the tests of its shape."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

_FOR_TYPES = ("TYPE_CHECKING", "False")


class Package:
    def __init__(self, folder):
        self.paths = {
            ".".join(path.relative_to(folder.parent).with_suffix("").parts).removesuffix(
                ".__init__"
            ): path
            for path in sorted(folder.rglob("*.py"))
        }
        self.trees = {name: ast.parse(path.read_text("utf-8")) for name, path in self.paths.items()}
        #: For each module, the package's own that it imports.
        self.graph = {name: self.imports(name) & self.paths.keys() for name in self.paths}

    def imports(self, name, types=True):
        """The dotted modules that one imports; without `types`, only those that a board does."""
        is_package = self.paths[name].name == "__init__.py"
        home = name if is_package else name.rpartition(".")[0]
        return set(self._imported(self.trees[name], home, types))

    def check_for_circles(self):
        TopologicalSorter(self.graph).prepare()

    def upward_imports(self, layers, folder):
        """`layers` has sets of folders, the lowest first, and `folder` gives a module's."""
        height = {each: at for at, names in enumerate(layers) for each in names}
        assert {folder(name) for name in self.paths} <= height.keys(), "give each folder a layer"
        return [
            (name, other)
            for name, others in self.graph.items()
            for other in others
            if folder(other) != folder(name) and height[folder(other)] >= height[folder(name)]
        ]

    def _imported(self, node, home, types):
        children = ast.iter_child_nodes(node)
        if not types and isinstance(node, ast.If) and ast.unparse(node.test) in _FOR_TYPES:
            children = node.orelse
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), home)
            inside = (f"{module}.{alias.name}" for alias in node.names)
            yield from (name if name in self.paths else module for name in inside)
        for child in children:
            yield from self._imported(child, home, types)
