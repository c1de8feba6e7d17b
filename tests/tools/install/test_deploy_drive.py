"""`ledchain deploy` with folders for drives."""

import ctypes
import errno
import os
import shutil
from itertools import count
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import pytest
from serial.tools.list_ports_common import ListPortInfo

from ledchain_tools.bundling.bundle import CIRCUITPYTHON, library
from ledchain_tools.commands import deploy
from ledchain_tools.deploy import drive as drives
from ledchain_tools.deploy import volumes
from ledchain_tools.deploy.discovery import find_board
from ledchain_tools.deploy.drive import Drive
from ledchain_tools.errors import InputError

BOOT = "Adafruit CircuitPython {} on 2024-09-17; Raspberry Pi Pico with rp2040\r\nUID:E661AB\r\n"


def make_drive(folder, version="9.1.4"):
    folder.mkdir()
    (folder / "boot_out.txt").write_text(BOOT.format(version))
    return folder


def usb_port(device, vid, **facts):
    port = ListPortInfo(device, skip_link_detection=True)
    vars(port).update(vid=vid, **facts)
    return port


@pytest.fixture
def drive(tmp_path, plugged_in, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda handle: None)  # slow, and nothing to see in a folder
    plugged_in.mounts += [tmp_path, make_drive(tmp_path / "CIRCUITPY")]
    return plugged_in.mounts[-1]


@pytest.fixture
def script(tmp_path):
    (tmp_path / "show.py").write_text("import colours\n")
    (tmp_path / "colours.py").write_text("RED = 1\n")
    return tmp_path / "show.py"


def test_library_script_and_its_modules_are_installed_once(ledchain, drive, script, contents):
    (drive / "code.py").write_bytes(b'print("Hello World!")\n')
    assert "CircuitPython 9.1.4" in ledchain("deploy", script).output
    installed = contents(drive / "lib")
    del installed["ledchain/deployed.txt"]
    assert installed == library(CIRCUITPYTHON)
    assert (drive / "code.py").read_text() == "import colours\n"
    assert (drive / "colours.py").read_text() == "RED = 1\n"
    assert "Already up to date" in ledchain("deploy", script).output


def test_an_older_install_goes_and_all_else_stays(ledchain, drive, contents, adafruit_compiler):
    ledchain("deploy")
    theirs = {"code.py": b"mine", "lib/other.py": b"1", "lib/ledchain_extras/a.py": b"2"}
    for path, data in {**theirs, "lib/ledchain/design/old.py": b"3"}.items():
        (drive / path).parent.mkdir(exist_ok=True)
        (drive / path).write_bytes(data)
    assert ledchain("deploy", "--circuitpython-mpy-cross", adafruit_compiler).exit_code == 0
    assert theirs.items() <= contents(drive).items()
    package = contents(drive / "lib" / "ledchain")
    assert {f"ledchain/{name}" for name in package} == {
        name.replace(".py", ".mpy") for name in library(CIRCUITPYTHON)
    }
    assert not (drive / "lib/ledchain/design").exists()  # a folder would hide design.mpy


@pytest.mark.parametrize("name", ["code.py", "colours.py"])
def test_the_users_own_file_needs_consent(ledchain, drive, script, contents, monkeypatch, name):
    (drive / name).write_text("mine")
    before = contents(drive)
    refused = ledchain("deploy", script, input="y\n")  # a pipe is not a person
    assert refused.exit_code == 2
    assert f"its own {name}" in refused.output and "--force" in refused.output
    assert f"would write {name} (needs --force)" in ledchain("deploy", script, "--dry-run").output
    monkeypatch.setattr(deploy, "_can_ask", lambda: True)
    assert ledchain("deploy", script, input="\n").exit_code == 2
    assert contents(drive) == before
    assert ledchain("deploy", script, input="y\n").exit_code == 0
    assert (drive / name).read_text() != "mine"


def test_a_deployed_script_is_replaced_until_it_is_edited_there(ledchain, drive, script):
    for version in ("a = 1\n", "a = 2\n", "a = 3\n"):
        script.write_text(version)
        assert ledchain("deploy", script).exit_code == 0
        assert ledchain("deploy").exit_code == 0
        assert (drive / "code.py").read_text() == version
    (drive / "code.py").write_text("a = 1\n")
    assert ledchain("deploy", script).exit_code == 2
    assert ledchain("deploy", script, "--force").exit_code == 0
    assert (drive / "code.py").read_text() == "a = 3\n"


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        (KeyboardInterrupt(), "interrupted"),
        (OSError(errno.EIO, "Input/output error"), "Check its cable"),
        (OSError(errno.ENOSPC, "No space left on device"), "is full"),
    ],
)
def test_a_deploy_cut_short_in_any_write_is_mended(
    ledchain, drive, script, contents, monkeypatch, fault, said
):
    small = {"ledchain/__init__.py": b"first", "ledchain/_chips/strip.py": b"second"}
    monkeypatch.setattr(deploy, "library", lambda target: small)
    ledchain("deploy", script)
    real_write = Drive.write
    for fatal in range(4):
        small = {name: data + b"!" for name, data in small.items()}
        old, new = script.read_text(), f"version = {fatal}\n"
        script.write_text(new)

        def write(self, path, data, left=count(fatal, -1)):  # noqa: B008
            if next(left):
                return real_write(self, path, data)
            real_write(self, path, data[:3])
            raise fault

        with monkeypatch.context() as patch:
            patch.setattr(Drive, "write", write)
            cut = ledchain("deploy", script)
        assert cut.exit_code == 2
        assert said in cut.output and "again" in cut.output
        assert (drive / "code.py").read_text() == old
        assert ledchain("deploy", script).exit_code == 0
        assert (drive / "code.py").read_text() == new
        assert contents(drive / "lib").keys() - small.keys() == {"ledchain/deployed.txt"}
        assert small.items() <= contents(drive / "lib").items()


def test_a_file_in_place_of_the_package_is_replaced(ledchain, drive, contents):
    (drive / "lib").mkdir()
    (drive / "lib/ledchain").touch()
    assert ledchain("deploy").exit_code == 0
    assert contents(drive / "lib") == library(CIRCUITPYTHON)


def test_a_file_that_arrives_damaged_is_reported(ledchain, drive, monkeypatch):
    real_write = Drive.write
    monkeypatch.setattr(Drive, "write", lambda self, path, data: real_write(self, path, data[::-1]))
    result = ledchain("deploy")
    assert result.exit_code == 2 and "did not arrive whole" in result.output


def test_a_full_drive_is_left_as_it_was_but_can_be_updated(ledchain, drive, contents, monkeypatch):
    before = contents(drive)
    with monkeypatch.context() as patch:
        patch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=20_000))
        result = ledchain("deploy")
        assert result.exit_code == 2
        assert "too full" in result.output and "20,000 are free" in result.output
        assert contents(drive) == before
    ledchain("deploy")
    for path in (drive / "lib").rglob("*.py"):
        path.write_bytes(path.read_bytes().upper())
    one_file = max(map(len, library(CIRCUITPYTHON).values())) + volumes.block_size(drive)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=one_file))
    assert ledchain("deploy").exit_code == 0


@pytest.mark.parametrize("number", [errno.EROFS, errno.EACCES])
def test_a_read_only_drive_is_explained(ledchain, drive, monkeypatch, number):
    def refuse(self, path):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(Drive, "make_folder", refuse)
    result = ledchain("deploy")
    assert result.exit_code == 2
    assert "read-only" in result.output and "storage.remount" in result.output


def test_files_that_change_what_runs_are_pointed_out(ledchain, drive, script):
    (drive / "ledchain").mkdir()
    (drive / "main.py").write_text("mine")
    (drive / "code.txt").write_text("mine")
    output = ledchain("deploy", script).output
    assert output.count("Note:") == 3 and "hides lib/ledchain" in output
    assert (drive / "main.py").read_text() == "mine"


def test_bad_input_changes_nothing(ledchain, drive, script, tmp_path, contents):
    (tmp_path / "broken.py").write_text("\nif\n")
    (tmp_path / "clash.py").write_text("import code\n")
    (tmp_path / "code.py").write_text("")
    (drive / "colours.py").mkdir()
    old = make_drive(tmp_path / "OLD", "9.0.5")
    before = contents(tmp_path)
    for arguments, said in [
        ([tmp_path / "broken.py"], "broken.py, line 2"),
        ([tmp_path / "clash.py"], "imports code.py"),
        ([tmp_path / "absent.py"], "does not exist"),
        ([script], "colours.py is a folder"),
        (["--drive", tmp_path], "not a CircuitPython drive"),
        (["--drive", old], "needs 9.1"),
        (["--drive", drive, "--port", tmp_path / "port"], "not both"),
        (["--port", tmp_path / "port"], "cannot open"),
    ]:
        result = ledchain("deploy", *arguments)
        assert (result.exit_code, said in result.output) == (2, True), result.output
    assert contents(tmp_path) == before


def test_no_board_says_what_was_seen(ledchain, plugged_in, tmp_path):
    assert "no board found" in ledchain("deploy").output
    plugged_in.mounts += [tmp_path / "RPI-RP2"]
    plugged_in.ports += [
        usb_port("builtin", None),
        usb_port("printer", 0x2C99),
        usb_port("unmounted", 0x2E8A, interface="CircuitPython CDC control"),
    ]
    result = ledchain("deploy")
    assert result.exit_code == 2 and "builtin" not in result.output
    for said in ("waits for firmware", "--port printer", "unmounted runs CircuitPython"):
        assert said in result.output


def test_two_boards_are_listed_and_one_can_be_chosen(
    ledchain, drive, plugged_in, tmp_path, contents
):
    other = make_drive(tmp_path / "RENAMED", "10.0.0-beta.1")
    plugged_in.mounts += [other]
    plugged_in.ports += [usb_port("esp", 0x10C4)]
    result = ledchain("deploy")
    assert result.exit_code == 2
    for said in ("3 boards", f"--drive {drive}", f"--drive {other}", "--port esp"):
        assert said in result.output
    assert ledchain("deploy", "--drive", other).exit_code == 0
    assert (other / "lib").exists() and list(contents(drive)) == ["boot_out.txt"]


def test_a_board_with_a_drive_and_a_port_counts_once(drive, plugged_in):
    plugged_in.ports += [usb_port("console", 0x2E8A, serial_number="e661ab")]
    assert find_board() == drive
    plugged_in.mounts.clear()
    assert find_board() == "console"


def test_data_and_libraries_go_along_and_what_the_board_lacks_is_named(ledchain, drive, tmp_path):
    code = "import board, glow, theirs, absent\nopen('config.json')  # 20 °C\n"
    (tmp_path / "show.py").write_bytes(code.encode("cp1252"))
    ours = {"config.json": b"{}\r\n", "lib/glow.mpy": b"C\x06", "art/1.bmp": b"BM"}
    for folder, files in ((tmp_path, ours), (drive, {"lib/theirs.mpy": b"", "lib/glow.py": b""})):
        for path, data in files.items():
            (folder / path).parent.mkdir(exist_ok=True)
            (folder / path).write_bytes(data)
    output = ledchain("deploy", tmp_path / "show.py", "--include", "art").output
    assert {path: (drive / path).read_bytes() for path in ours} == ours
    assert (drive / "code.py").read_bytes() == code.encode()
    assert output.count("lacks") == 1 and "imports absent, which the board lacks" in output
    assert "lib/glow.py on the board hides lib/glow.mpy" in output
    (drive / "config.json").write_text("saved by the script")
    assert "its own config.json" in ledchain("deploy", tmp_path / "show.py").output


def test_a_script_for_the_other_runtime_is_called_that(ledchain, drive, script):
    script.write_text("import neopixel, utime, machine\nif 1:\n        a = 1\n\tb = 2\n")
    assert ledchain("deploy", script).stderr.startswith(
        "Note: show.py is written for MicroPython, as it imports machine, but this board runs "
        "CircuitPython\nCopying"
    )


def test_a_show_that_will_not_fit_changes_nothing(ledchain, drive, script, contents, monkeypatch):
    script.write_text("from ledchain import *\nPlayer(strip, '/night.fseq')")
    show = script.with_name("night.fseq")
    show.write_bytes(bytes(100_000))
    ledchain("deploy", script)
    before = contents(drive)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=50_000))
    for size, options, said in [
        (110_000, [], "Deleting its old night.fseq is enough"),
        (900_000, [], "night.fseq will not fit on CircuitPython"),
        (900_000, ["--dry-run"], "ledchain convert night.fseq small.fseq --channels 1-900"),
        (1 << 30, [], "too large for a board. `ledchain convert night.fseq"),
    ]:
        os.truncate(show, size)
        result = ledchain("deploy", script, *options)
        assert result.exit_code == 2 and said in result.stderr
        assert contents(drive) == before


def test_a_small_drive_gets_the_part_that_its_script_uses(
    ledchain, drive, script, contents, monkeypatch
):
    def used():
        return sum(len(data) // block + 1 for data in contents(drive).values()) * block

    block = volumes.block_size(drive)
    script.write_text("import colours\nfrom ledchain import LD1071")
    script.with_name("colours.py").write_text("import ledchain as leds\nleds.hsv(0, 1, 1)")
    ledchain("deploy")
    size = used() - 50_000
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=size - used()))
    shutil.rmtree(drive / "lib")
    assert "too full" in ledchain("deploy").stderr
    result = ledchain("deploy", script)
    assert result.exit_code == 0 and "only the part that this script uses" in result.stderr
    names = set(contents(drive / "lib/ledchain"))
    assert {"_ld1071/chain.py", "_pixels/hsv.py"} <= names and "_panels/hub75.py" not in names
    assert "Already up to date" in ledchain("deploy", script).stdout


def test_the_first_releases_record_still_tells_its_files_from_the_users(ledchain, drive, script):
    record = drive / "lib/ledchain/deployed.txt"
    record.parent.mkdir(parents=True)
    digest = "cb78bd8a17f7b751fe0d4663366dcbc257204033ef7ddd64b1f2969573b5b2e2"
    lines = [f"{digest} code.py", f"{digest} my show.fseq"]
    record.write_text("".join(f"{line}\n" for line in lines))
    (drive / "code.py").write_bytes(b"a = 1\n")
    assert ledchain("deploy", script).exit_code == 0
    assert lines[1] in record.read_text().splitlines()


def test_windows_drives_are_known_by_label(ledchain, plugged_in, monkeypatch):
    def volume(root, name, *others):
        name.value = label

    def space(root, sectors, sector_bytes, free, total):
        sectors[0], sector_bytes[0] = 2, 512

    kernel = SimpleNamespace(GetVolumeInformationW=volume, GetDiskFreeSpaceW=space)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setattr(volumes, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(drives, "boot_text", lambda folder: "")
    plugged_in.mounts += [Path("/")]  # as nameless as a drive letter
    label = "CIRCUITPY"
    assert find_board() == Path("/")
    assert volumes.block_size(PureWindowsPath("E:/")) == 1024
    label = "RPI-RP2"
    with pytest.raises(InputError, match="waits for firmware"):
        find_board()


def test_macos_leaves_no_hidden_twins_and_has_room_for_one(ledchain, drive, script, monkeypatch):
    def fsync(handle):
        for path in drive.rglob("[!.]*"):
            if path.is_file() and os.path.samestat(path.stat(), os.fstat(handle)):
                path.with_name(f"._{path.name}").write_bytes(bytes(4096))

    monkeypatch.setattr(os, "fsync", fsync)
    monkeypatch.setattr(deploy, "library", lambda target: {"ledchain/__init__.py": b"1"})
    monkeypatch.setattr(volumes, "block_size", lambda folder: 512)
    monkeypatch.setattr(drives, "sys", SimpleNamespace(platform="darwin"))
    with monkeypatch.context() as patch:
        patch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=4096))
        assert (
            "needs 8,192 bytes" in ledchain("deploy", script).output
        )  # 4 files, 2 folders, 1 twin
    assert ledchain("deploy", script).exit_code == 0
    assert list(drive.rglob("._*")) == []
