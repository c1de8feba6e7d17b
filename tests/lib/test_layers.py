"""The library's shape: imports run one way, only ports touch hardware, and fields are private."""

import ast
import re
from graphlib import TopologicalSorter

from helpers import ROOT
from ledchain_tools.bundling import bundle

HARDWARE = {
    *("machine", "rp2", "esp32", "uctypes"),
    *("board", "busio", "bitbangio", "digitalio", "microcontroller", "pwmio", "rp2pio"),
}
PORTS = {"_mpy", "_cpy"}
# Lowest first. A folder imports only itself and the layers below its own.
LAYERS = [
    {"_seams", "_current", "font"},
    PORTS,
    {"_core"},
    {"_programs", "_draw"},
    {"_scan"},
    {"_pixels", "_shift", "_ld1071", "_live"},
    {"_dropin", "_panels"},
    {"design", "neopixel"},
    {"ledchain"},
]
MODULES = {
    name.removesuffix(".py").removesuffix("/__init__").replace("/", "."): path
    for name, path in bundle.sources().items()
}
TREES = {name: ast.parse(path.read_text("utf-8")) for name, path in MODULES.items()}


def imported(node, types=True):
    """The dotted modules that it imports; without `types`, only those that a board does."""
    children = ast.iter_child_nodes(node)
    if not types and isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        children = node.orelse
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    if isinstance(node, ast.ImportFrom):
        inside = (f"{node.module}.{alias.name}" for alias in node.names)
        yield from (name if name in MODULES else node.module for name in inside)
    for child in children:
        yield from imported(child, types)


def folder(module):
    return module.split(".")[:2][-1]


def layer(module):
    return next(at for at, names in enumerate(LAYERS) if folder(module) in names)


def test_no_files_import_each_other_in_a_circle_even_for_types():
    graph = {name: set(imported(tree)) & MODULES.keys() for name, tree in TREES.items()}
    assert graph["ledchain._pixels.strip"] >= {"ledchain._pixels.links", "ledchain._seams"}
    TopologicalSorter(graph).prepare()


def test_a_folder_imports_only_what_is_below_it():
    upwards = [
        (name, other)
        for name, tree in TREES.items()
        for other in set(imported(tree)) & MODULES.keys()
        if folder(other) != folder(name) and layer(other) >= layer(name)
    ]
    assert upwards == []


def test_only_ports_touch_hardware_and_no_board_imports_types():
    for name, tree in TREES.items():
        barred = {"typing", "typing_extensions", "collections.abc"}
        barred |= {other for other in MODULES if folder(other) == "_seams"}
        barred |= {"ledchain_tools"} | (set() if folder(name) in PORTS else HARDWARE)
        if folder(name) != "_seams":
            assert not set(imported(tree, types=False)) & barred, name


def foreign_fields(tree):
    """Private names that are read or set on another object. Calls are not counted."""
    called = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}
    return [
        ast.unparse(node)
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute) and re.match("_[^_]", node.attr) and node not in called
        if ast.unparse(node.value) not in ("self", "type(self)")
    ]


def test_an_objects_private_fields_are_its_own():
    assert foreign_fields(ast.parse("strip._n = self._n; strip._tell()")) == ["strip._n"]
    # A kernel's item functions become methods of the class whose fields they read.
    found = {name: foreign_fields(tree) for name, tree in TREES.items() if "kernel" not in name}
    assert {name: fields for name, fields in found.items() if fields} == {}


def test_any_stays_rare():
    count = sum(len(re.findall(r"\bAny\b", path.read_text("utf-8"))) for path in MODULES.values())
    assert 0 < count <= 150


def test_models_import_nothing_from_the_drivers():
    models = (ROOT / "tools" / "ledchain_tools" / "models").glob("*.py")
    names = {name for path in models for name in imported(ast.parse(path.read_text("utf-8")))}
    packages = {name.partition(".")[0] for name in names}
    assert "ledchain_tools" in packages and "ledchain" not in packages
