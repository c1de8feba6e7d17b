"""What editors see of the installed wheel: the whole API with its types, and no misspelt name."""

import inspect
import re
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import numpy
import pytest

import ledchain
from helpers import ROOT
from ledchain_tools.bundling.bundle import HOMES

PROGRAM = Path(__file__).with_name("program.py").read_text()
MISTAKES = [
    "from ledchain import WS2818C",
    "strip.rainbw()",
    "strip.grid(2, 2).lien(0, 0, 1, 1, 1)",
    "strip.grid(2, 2, rotate=90)",
    "strip.noise(0, palette='fier')",
    "strip[0].upper()",
    "chain.fil(1)",
    "chain[0] = 'on'",
    "Matrix(chain, rows=[6]).txet('a', 0, 0, 1)",
    "neopixel.NeoPixel(0, 1).wirte()",
    "HUB75(64, 32, bord='waveshare')",
    "Digits(chain, 2).print([1])",
]
PREAMBLE = [
    "from ledchain import HUB75, LD1018, WS2818A, Digits, Matrix, neopixel",
    "strip, chain = WS2818A(0, 4), LD1018(2, 3, 4, 5)",
]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """A user's folder, and a Python that has only the wheel and numpy."""
    folder = tmp_path_factory.mktemp("user")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder / "dist"]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    venv.create(folder / ".venv", symlinks=sys.platform != "win32")
    packages = next((folder / ".venv").rglob("site-packages"))
    zipfile.ZipFile(next(folder.glob("dist/*.whl"))).extractall(packages)
    (packages / "numpy").symlink_to(Path(numpy.__file__).parent)
    (folder / "program.py").write_text(PROGRAM)
    (folder / "mistakes.py").write_text("\n".join(PREAMBLE + MISTAKES))
    return folder, folder / ".venv" / (
        "Scripts/python.exe" if sys.platform == "win32" else "bin/python"
    )


def run(project, *arguments):
    command = [sys.executable, "-m", *arguments, project[1], "program.py", "mistakes.py"]
    return subprocess.run(command, cwd=project[0], capture_output=True, text=True).stdout


def mypy(project):
    report = run(project, "mypy", "--strict", "--python-executable")
    return set(re.findall(r"^(\S+):(\d+): error", report, re.M)), report


def pyright(project):
    report = run(project, "pyright", "--pythonpath")
    return set(re.findall(r"(\w+\.py):(\d+):\d+ - error", report)), report


@pytest.mark.xdist_group("editors")
@pytest.mark.parametrize("checker", [mypy, pyright])
def test_the_program_passes_and_each_mistake_fails(project, checker, monkeypatch):
    monkeypatch.setenv("PYRIGHT_PYTHON_IGNORE_WARNINGS", "1")  # or it looks online for a newer one
    errors, report = checker(project)
    lines = range(len(PREAMBLE) + 1, len(PREAMBLE + MISTAKES) + 1)
    assert errors == {("mistakes.py", str(line)) for line in lines}, report


def test_each_public_method_is_on_its_class_with_a_docstring_and_in_the_program(leds):
    strip = ledchain.WS2818A(0, 4)
    kinds = [getattr(ledchain, name) for name in HOMES]
    kinds += [ledchain.neopixel.NeoPixel, type(strip.segment(0)), type(strip.grid(2, 2))]
    members = {
        (kind.__name__, name): member
        for kind in filter(inspect.isclass, kinds)
        for name, member in inspect.getmembers(kind)
        if name[0] != "_" and (inspect.isfunction(member) or isinstance(member, property))
        # On this board a Matrix draws with the stand-in for framebuf.
        if not getattr(member, "__module__", "").startswith("ledchain_tools")
    }
    assert ("WS2818A", "rainbow") in members and ("Grid", "hline") in members
    assert [name for name, member in members.items() if not inspect.getdoc(member)] == []
    names = {f".{name}" for _, name in members} | HOMES.keys()
    assert [name for name in names if not re.search(re.escape(name) + r"\b", PROGRAM)] == []
