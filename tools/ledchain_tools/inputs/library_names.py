"""Which of ledchain's names a piece of source code uses."""

import ast

_PACKAGE = "ledchain"
#: Among the names, when the code may use any of them.
ANY = f"{_PACKAGE}.*"


def _is_ours(dotted: object) -> bool:
    return isinstance(dotted, str) and dotted.partition(".")[0] == _PACKAGE


def library_names(tree: ast.AST) -> set[str]:
    """Each one dotted, as `ledchain.WS2812B`."""
    nodes = list(ast.walk(tree))
    names: set[str] = set()
    aliases = {_PACKAGE}  # another module may have passed it on
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and _is_ours(node.module):
            names |= {f"{node.module}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.alias) and _is_ours(node.name):
            names.add(node.name)
            aliases.add(node.asname or _PACKAGE)
        elif isinstance(node, ast.Constant) and _is_ours(node.value):  # for `__import__`
            names.add(ANY)
    taken = {node.value: node.attr for node in nodes if isinstance(node, ast.Attribute)}
    uses = (node for node in nodes if isinstance(node, ast.Name) and node.id in aliases)
    return names | {f"{_PACKAGE}.{taken.get(node, '*')}" for node in uses}
