"""What goes to a board with a script, and how the host board finds it."""

import json
import re
import sys
import tempfile
from pathlib import Path

import pytest
from click.testing import CliRunner

from ledchain_tools.commands import cli
from ledchain_tools.errors import InputError
from ledchain_tools.inputs import firmware_modules
from ledchain_tools.inputs.scripts import Project, read_script
from ledchain_tools.inputs.shortfalls import on_firmware, on_host


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Writes a script and its neighbours, and returns the script as seen from the folder above."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def write(code, files=()):
        named = files if isinstance(files, dict) else dict.fromkeys(files, "")
        for name, data in {"show.py": code, **named}.items():
            path = tmp_path / "mine" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data.encode() if isinstance(data, str) else data)
        return Path("mine/show.py")

    return write


def run(script, *options):
    result = CliRunner().invoke(cli, ["run", str(script), "--json", *options])
    report = json.loads(result.stdout)
    assert report["error"] is None
    return report["output"], result.stderr


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"]
)
def test_a_script_reads_the_same_however_it_was_saved(folder, encoding, ending):
    code = "# coding: utf-8\nprint('20 °C – 5 €')\n# café"
    assert read_script(folder(code.replace("\n", ending).encode(encoding))) == code


def test_a_declared_code_page_is_used_and_a_guessed_one_is_named(folder):
    script = folder("#!x\n# coding: cp1251\nprint('свет')".encode("cp1251"))
    assert run(script) == ("свет\n", "")
    folder(b"import warm\nprint('\xb0', warm.NAME)", {"warm.py": b"NAME = 'caf\xe9'"})
    output, notes = run(script)
    sys.modules.pop("warm", None)
    assert output == "° café\n"
    assert re.findall(r"(\S+) is not UTF-8", notes) == ["show.py", "warm.py"]
    assert Project(script).contents() == {"warm.py": "NAME = 'café'".encode()}
    assert not Path("mine/__pycache__").exists()


@pytest.mark.parametrize(
    ("data", "words"), [(b"M\x06\0\x1f\x80", "binary"), (b"#\x81", "not UTF-8")]
)
def test_what_is_no_script_is_refused(folder, data, words):
    with pytest.raises(InputError, match=words):
        read_script(folder(data))


def test_files_that_are_named_go_along_and_no_others(folder):
    code = """import os, pack
NAME = "config.json"
open(NAME), load("/fonts/big.bdf"), open("./a b.txt", "rb"), os.listdir("/frames/")
open("log.txt", "a"), open("out.txt", mode="w"), print("notes.txt"), open("../secret.txt")
print(str("show.py"), str("fonts"), str("x" * 5000), "\\0", os.listdir("/"))
"""
    taken = ["config.json", "fonts/big.bdf", "a b.txt", "frames/1.bin", "frames/more/2.bin"]
    left = ["log.txt", "out.txt", "notes.txt", "../secret.txt", "fonts/small.bdf", "other.py"]
    litter = ["frames/.DS_Store", "lib/pack/._a.py", "lib/pack/__pycache__/a.py"]
    package = {
        "lib/pack/__init__.py": "from .other import x; 'table.bin'",
        "lib/pack/table.bin": "",
    }
    script = folder(code, dict.fromkeys(taken + left + litter, "") | package)
    assert set(Project(script).files) == {*taken, *package}


def test_compiled_libraries_go_along_with_what_they_import(folder):
    taken = {
        "lib/glow.mpy": b"C\x06\0\x1f\x18animation.base\0\x16font5x8.bin\0",
        "lib/animation/base.mpy": b"C\x06",
        "font5x8.bin": b"\5\10",
        "both.py": b"",
    }
    project = Project(folder("import glow, both", taken | {"lib/unused.mpy": "", "both.mpy": ""}))
    assert project.contents() == taken
    assert on_firmware(project, "it", (), "circuitpython") == []
    note = on_firmware(project, "it", (), "micropython")[0]
    assert "lib/glow.mpy is compiled for CircuitPython" in note
    assert "cannot import lib/glow.mpy: --firmware" in on_host(project, (), "circuitpython")[0]


@pytest.mark.parametrize(
    ("code", "names"),
    [
        ("import machine", set()),
        ("from ledchain import HUB75, font as f", {"ledchain.HUB75", "ledchain.font"}),
        ("from ledchain.neopixel import NeoPixel", {"ledchain.neopixel.NeoPixel"}),
        ("import ledchain as l\nl.hsv(0, 0, 0)", {"ledchain", "ledchain.hsv"}),
        ("import ledchain\ngetattr(ledchain, chip)", None),
        ("from ledchain import *", None),
        ("__import__('ledchain').hsv", None),
        ("import compiled", None),
    ],
)
def test_the_librarys_names_that_a_script_uses(folder, code, names):
    assert Project(folder(code, {"compiled.mpy": b"M\6ledchain\0"})).library_names == names


def test_images_and_shows_whose_names_are_filled_in_go_along(folder):
    code = """load(f"art/{n:02}.bmp"), load("/d%d.BMP" % n), play("{}[a].fseq".format(n))
open("log%d.txt" % n), load(f"../{n}.bmp")"""
    taken = ["art/01.bmp", "d1.BMP", "night[a].fseq"]
    left = ["art/01.png", "e1.BMP", "a.fseq", "log1.txt", "../up.bmp"]
    assert sorted(Project(folder(code, taken + left)).files) == taken


def test_include_takes_files_folders_and_patterns(folder):
    files = ["a.bin", "b.bin", "c.txt", "art/x/1.bmp", "lib/ledchain/old.py", "helper.py"]
    script = folder("", dict.fromkeys(files, "") | {"../far/mode.py": "import helper"})
    project = Project(script, ["*.bin", "mine/art", "lib", "far/mode.py", "show.py"])
    assert set(project.files) == {"a.bin", "b.bin", "art/x/1.bmp", "mode.py", "helper.py"}
    with pytest.raises(InputError, match=r"--include \*.gif: there is no such"):
        Project(script, ["*.gif"])


def test_only_imports_that_the_script_cannot_do_without_are_named(folder):
    code = """import time, utime, machine, ledchain.neopixel, late, dataclasses
try:
    import typing
except (OSError, ImportError):
    import decimal
if False:
    import numpy
"""
    late = "def f():\n    if __name__ == '__main__':\n        from PIL import Image"
    notes = run(folder(code, {"late.py": late}))[1]
    sys.modules.pop("late", None)
    named = re.findall(r"(\S+) imports (\w+) from this computer's Python", notes)
    assert named == [("late.py", "PIL"), ("show.py", "dataclasses")]


def test_a_boards_own_list_of_modules_is_read():
    answer = "asyncio/core  time\nulab.numpy\nPlus any modules on the filesystem\n"
    assert firmware_modules.from_answer(answer, "circuitpython") == {"asyncio", "time", "ulab"}
    assert "utime" in firmware_modules.from_answer(answer, "micropython")
    assert "machine" in firmware_modules.from_answer("", "micropython")


def test_the_host_board_finds_data_from_any_folder(folder, tmp_path):
    code = """import os
print(open("config.json").read(), open("/fonts/a.txt").read(), os.stat("/config.json")[6])
print(open("frame%d.txt" % 1).read(), os.listdir("/"), os.listdir("fonts"))
os.chdir("/fonts")
print(open("a.txt").read(), open("../../above.txt").read())
"""
    files = {"config.json": "8", "fonts/a.txt": "A", "frame1.txt": "F", "../above.txt": "up"}
    script = folder(code, files)
    Path("config.json").write_text("another")
    output, notes = run(script)
    listed = "['config.json', 'fonts', 'frame1.txt', 'show.py'] ['a.txt']"
    assert output == f"8 A 1\nF {listed}\nA up\n"
    assert notes == "Note: a board would not get frame1.txt without --include\n"
    assert run(script, "--include", "frame*")[1] == ""
    assert Path.cwd() == tmp_path and not list(tmp_path.glob("ledchain-drive-*"))


def test_a_scripts_writes_never_reach_its_folder(folder, tmp_path):
    code = """import os, pathlib
with open("state.txt", "a") as file:
    file.write("+")
pathlib.Path("new.txt").write_text(open("/state.txt").read())
os.rename("/old.txt", "moved.txt")
os.remove("show" + ".py")
print(os.listdir())
"""
    files = {"state.txt": "1", "old.txt": "2", "show.py": code}
    output, notes = run(folder(code, files))
    assert output == "['moved.txt', 'new.txt', 'state.txt']\n"
    assert {path.name: path.read_text() for path in Path("mine").iterdir()} == files
    (kept,) = tmp_path.glob("ledchain-drive-*")
    assert f"wrote moved.txt, new.txt, state.txt to a copy of its folder: {kept}" in notes
    assert (kept / "new.txt").read_text() == "1+"


@pytest.mark.firmware
def test_real_firmware_gets_data_and_compiled_modules_and_says_what_it_lacks(folder):
    mpy_cross = pytest.importorskip("mpy_cross")
    code = "import glow\nprint(glow.LEVEL, open('config.json').read(), open('%d.txt' % 1).read())\n"
    files = {"config.json": "8", "1.txt": "one", "../glow.py": "from dim import LEVEL"}
    script = folder(
        code + "def never():\n    import esp32, network", files | {"lib/dim.py": "LEVEL = 3"}
    )
    mpy_cross.run("glow.py", "-o", "mine/lib/glow.mpy").wait()
    output, notes = run(script, "--pico", "--include", "1.txt")
    assert output == "3 8 one\n"
    assert re.findall(r"imports (\w+), which this firmware lacks", notes) == ["esp32"]
