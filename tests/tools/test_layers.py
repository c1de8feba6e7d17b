"""The host package's shape: imports run one way, and the documented paths stay."""

from importlib import import_module

import pytest

from helpers import ROOT
from helpers.layers import Package

TOOLS = Package(ROOT / "tools" / "ledchain_tools")
# Lowest first. A folder imports only itself and the layers below its own.
LAYERS = [
    {"ledchain_tools", "errors", "onboard"},
    {"models", "bundling", "doubles/chip"},
    {"inputs", "emulator", "doubles/micropython", "doubles/circuitpython"},
    {"host", "pico", "views", "captures", "deploy", "design", "convert"},
    {"runner", "selftest", "pytest_plugin"},
    {"web"},
    {"commands"},
    {"__main__"},
]
DOCUMENTED = """
host.HostBoard doubles.profiles.PROFILES models.rz.PixelChain models.rz_tables.EARLIER
models.shift.ShiftChain models.ld1071.Ld1071Chain models.panel.Panel
"""


def folder(module):
    top, *below = module.split(".")[1:] or [module]
    if top != "doubles":
        return top
    return f"doubles/{below[0]}" if below and below[0].endswith("python") else "doubles/chip"


def test_no_files_import_each_other_in_a_circle_even_for_types():
    assert "ledchain_tools.doubles.chip.mcu" in TOOLS.graph["ledchain_tools.doubles"]
    assert (
        "ledchain_tools.onboard.selftest.cases"
        in TOOLS.graph["ledchain_tools.onboard.selftest.cases_core"]
    )
    TOOLS.check_for_circles()


def test_a_folder_imports_only_what_is_below_it():
    assert TOOLS.upward_imports(LAYERS, folder) == []
    assert TOOLS.upward_imports(LAYERS[::-1], folder)


def test_models_import_nothing_from_the_drivers():
    models = [name for name in TOOLS.paths if folder(name) == "models"]
    packages = {other.partition(".")[0] for name in models for other in TOOLS.imports(name)}
    assert "ledchain_tools" in packages and "ledchain" not in packages


@pytest.mark.parametrize("path", DOCUMENTED.split())
def test_a_documented_name_keeps_its_path(path):
    module, _, name = path.rpartition(".")
    assert hasattr(import_module(f"ledchain_tools.{module}"), name)
