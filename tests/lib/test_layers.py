"""The library's shape: imports run one way, only ports touch hardware, and fields are private."""

import ast
import re

from helpers import ROOT
from helpers.layers import Package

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
LIBRARY = Package(ROOT / "lib" / "ledchain")
MODULES, TREES = LIBRARY.paths, LIBRARY.trees


def folder(module):
    return module.split(".")[:2][-1]


def test_no_files_import_each_other_in_a_circle_even_for_types():
    assert LIBRARY.graph["ledchain._pixels.strip"] >= {"ledchain._pixels.links", "ledchain._seams"}
    LIBRARY.check_for_circles()


def test_a_folder_imports_only_what_is_below_it():
    assert LIBRARY.upward_imports(LAYERS, folder) == []


def test_only_ports_touch_hardware_and_no_board_imports_types():
    for name in MODULES:
        barred = {"typing", "typing_extensions", "collections.abc"}
        barred |= {other for other in MODULES if folder(other) == "_seams"}
        barred |= {"ledchain_tools"} | (set() if folder(name) in PORTS else HARDWARE)
        if folder(name) != "_seams":
            assert not LIBRARY.imports(name, types=False) & barred, name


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
