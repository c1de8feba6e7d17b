"""The part of the library that one script can use, for a board with no room for all of it."""

from collections.abc import Iterable, Mapping

from ledchain_tools.bundling.bundle import HOMES, Target, modules
from ledchain_tools.bundling.imports import ROOT, import_graph, modules_named, reachable

NOTE = "there is no room for the whole library, so {} gets only the part that this script uses"


def library_part(
    files: Mapping[str, bytes], target: Target, names: Iterable[str]
) -> dict[str, bytes]:
    """Those of the target's `files` that dotted names, such as `ledchain.HUB75`, can import."""
    usable = modules(target)
    homes = (HOMES.get(name.removeprefix("ledchain."), name) for name in names)
    roots = {ROOT, *(module for home in homes for module in modules_named(home, usable))}
    stems = {name.removesuffix(".py") for name in reachable(import_graph(usable), roots, set())}
    return {path: data for path, data in files.items() if path.split(".")[0] in stems}
