"""The bundles, and `ledchain build`."""

import re
import shutil
from functools import cache
from pathlib import Path

import mpy_cross
import pytest

from ledchain_tools.bundling import bundle
from ledchain_tools.bundling.imports import import_graph, modules_named
from ledchain_tools.bundling.lean import lean
from ledchain_tools.errors import InputError

PROCESSORS = {"rp2040": 4, "rp2350": 7, "esp32": 10, "esp32c3": 11, "portable": 0}
PROFILES = {"rp2350": "rp2350", "esp32": "esp32s3", "esp32c3": "esp32c3", "portable": "rp2040-1.23"}


@cache
def library(name):
    return bundle.library(bundle.TARGETS[name])


def test_build_writes_what_deploy_and_the_emulated_pico_use(ledchain, tmp_path, contents):
    (tmp_path / "rp2040/lib/ledchain").mkdir(parents=True)
    (tmp_path / "rp2040/lib/ledchain/stale.mpy").touch()
    report = ledchain("build", "--out", tmp_path).output.splitlines()
    assert {path.name for path in tmp_path.iterdir()} == {*PROCESSORS, "circuitpython"}
    for name, row in zip(bundle.TARGETS, report[1:], strict=False):
        files = contents(tmp_path / name / "lib")
        assert files == library(name)
        words = row.split()
        assert [words[0], *words[-2:]] == [
            name,
            str(len(files)),
            f"{sum(map(len, files.values())):,}",
        ]


@pytest.mark.parametrize("name", PROCESSORS)
def test_only_twins_are_native_and_all_has_the_format_of_1_23(name):
    files = library(name)
    assert len(files) == len(bundle.modules(bundle.TARGETS[name])), "a twin does not compile"
    for path, data in files.items():
        is_twin = path.endswith(("_viper.mpy", "_thumb.mpy"))
        assert data[:4] == bytes([ord("M"), 6, PROCESSORS[name] << 2 | 3 if is_twin else 0, 31]), (
            path
        )
    assert any("_viper" in path for path in files) == (name != "portable")
    assert any("_thumb" in path for path in files) == name.startswith("rp2")
    assert any("pio" in path for path in files) != name.startswith("esp32")
    assert not [path for path in files if "cpy" in path]


def test_the_compiler_of_1_23_takes_every_module(tmp_path):
    """mip installs source, which such a board compiles itself."""
    archived = next(Path(mpy_cross.__file__).parent.glob("archive/v1.23.0/mpy-cross*"))
    old = Path(shutil.copy(archived, tmp_path))
    old.chmod(0o755)
    for name, path in bundle.modules(bundle.RP2040).items():
        assert bundle.compile_module(path, name, "armv6m", str(old))[:2] == b"M\6"


def test_a_twin_that_does_not_compile_is_left_out_and_any_other_module_stops_the_build(
    tmp_path, monkeypatch, caplog
):
    (tmp_path / "broken").write_text(
        "@micropython.viper\ndef f(x):\n    return x * int(x) + ptr8(x)"
    )
    few = {"ledchain/__init__.py": bundle.LIBRARY / "__init__.py"}
    monkeypatch.setattr(bundle, "modules", lambda target: few)
    few["ledchain/_pixels/sum_viper.py"] = tmp_path / "broken"
    assert list(bundle.library(bundle.ESP32)) == ["ledchain/__init__.mpy"]
    assert "Left out of esp32" in caplog.text
    few["ledchain/_pixels/sum.py"] = tmp_path / "broken"
    with pytest.raises(InputError, match="cannot compile"):
        bundle.library(bundle.ESP32)


def test_the_rp2_bundle_has_each_port_for_micropython():
    ports = {name for name in bundle.sources() if "/_mpy/" in name}
    assert ports and ports <= bundle.modules(bundle.RP2040).keys()


def test_circuitpython_gets_source_without_native_code():
    for path, data in library("circuitpython").items():
        assert path.endswith(".py") and "mpy" not in path and b"@micropython" not in data


@pytest.mark.parametrize("target", bundle.TARGETS.values(), ids=bundle.TARGETS)
def test_each_bundle_has_every_chip_and_what_its_modules_import(target):
    kept = bundle.modules(target).keys()
    graph = import_graph(bundle.sources())
    homes = [modules_named(home, bundle.sources()) for home in bundle.HOMES.values()]
    assert set.union(*homes) <= kept
    assert not {(module, missing) for module in kept for missing in graph[module].always - kept}


@pytest.mark.parametrize("name", PROFILES)
def test_each_bundles_bytecode_drives_chips_on_micropython(name, unix_with):
    """The twins are for another processor here, so this also shows that they are passed over."""
    board = unix_with(library(name), PROFILES[name])
    board.run(
        "from ledchain import LD1018, WS2818A\n"
        "strip = WS2818A(1, 2); strip[1] = 0x010203; strip.show()\n"
        "chain = LD1018(2, 3, 4); chain[5] = 1; chain.show()"
    )
    strip, chain = board.chains
    assert not board.violations
    assert strip.pixels == [(0, 0, 0), (1, 2, 3)]
    assert [frame.data for frame in chain.frames][-1] == b"\0\x20"


def test_adafruits_compiler_is_used_and_any_other_refused(
    ledchain, tmp_path, adafruit_compiler, contents
):
    out = tmp_path / "out"
    build = ["build", "circuitpython", "--out", out, "--circuitpython-mpy-cross"]
    (tmp_path / "text").touch()
    for wrong, said in (mpy_cross.mpy_cross, "not Adafruit's"), (tmp_path / "text", "cannot run"):
        result = ledchain(*build, wrong)
        assert result.exit_code == 2 and said in result.output and not out.exists()
    assert ledchain(*build, adafruit_compiler).exit_code == 0
    assert contents(out)["circuitpython/lib/ledchain/__init__.mpy"] == b"C\6ledchain/__init__.py"


def test_bad_targets_and_folders_are_explained(ledchain, tmp_path):
    result = ledchain("build", "esp8266")
    assert result.exit_code == 2 and "rp2350" in result.output
    (tmp_path / "circuitpython").touch()
    result = ledchain("build", "circuitpython", "--out", tmp_path)
    assert result.exit_code == 2 and "cannot write" in result.output


def test_no_viper_kernel_has_a_constant_index_that_xtensa_gets_wrong():
    """Above 255, the compiler overwrites the register that holds the pointer."""
    twins = [path for name, path in bundle.sources().items() if "viper" in bundle.words(name)]
    indices = [n for path in twins for n in re.findall(r"\w\[(\d+)\]", path.read_text("utf-8"))]
    assert 0 < max(map(int, indices)) <= 255


def test_the_circuitpython_bundle_leaves_room_for_a_script_on_a_pico_w():
    cluster, drive = 512, 490 * 1024
    taken = sum(-(-len(data) // cluster) * cluster for data in library("circuitpython").values())
    assert taken < 0.9 * drive


def test_lean_source_keeps_its_code_and_its_line_numbers():
    lines = [
        ("'Doc.'", "pass"),
        ("if TYPE_CHECKING:", "if TYPE_CHECKING:"),
        ("    import typing", "\tpass"),
        ("else:", "else:"),
        ("    def f():  # why", "\tdef f():"),
        ("        '''Long", "\t\tpass"),
        ("        doc.'''", ""),
        ("        return '# kept', '''a", "\t\treturn '# kept', '''a"),
        ("    b'''", "    b'''"),
    ]
    before, after = ("\n".join(side).encode() for side in zip(*lines, strict=True))
    assert lean(before) == after
