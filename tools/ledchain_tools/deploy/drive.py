"""A CIRCUITPY drive."""

import os
import re
import shutil
import sys
from collections.abc import Collection, Sequence
from pathlib import Path

from ledchain_tools.bundling.bundle import Target
from ledchain_tools.deploy import volumes
from ledchain_tools.deploy.storage import Storage, Stored
from ledchain_tools.errors import InputError
from ledchain_tools.inputs import firmware_modules

_OLDEST = (9, 1)
_APPLE_DOUBLE_BYTES = 4096


def boot_text(folder: Path) -> str:
    """What CircuitPython writes about itself at each start; empty for any other folder."""
    try:
        text = (folder / "boot_out.txt").read_text(errors="replace")
    except OSError:
        return ""
    return text if "CircuitPython" in text else ""


def is_circuitpy(folder: Path) -> bool:
    """A drive can be renamed, and its boot_out.txt deleted, so either sign will do."""
    return bool(boot_text(folder)) or volumes.label(folder).startswith("CIRCUITPY")


class Drive(Storage):
    runtime = "circuitpython"
    main = "code.py"
    read_only_advice = (
        "If boot.py calls storage.remount(), start the board in safe mode. Otherwise the drive "
        "was unplugged during a write, or is mounted for another user: eject it and plug it in "
        "again, and repair it if that does not help"
    )
    full_advice = "Delete some files from it, and any hidden trash folder"

    def __init__(self, folder: Path, target: Target) -> None:
        if not is_circuitpy(folder):
            raise InputError(
                f"{folder} is not a CircuitPython drive: it is not named CIRCUITPY, and has no "
                "boot_out.txt from CircuitPython"
            )
        version = re.search(r"CircuitPython (\d+)\.(\d+)\S*", boot_text(folder))
        self.title = f"{version[0] if version else 'CircuitPython'} at {folder}"
        if version and (int(version[1]), int(version[2])) < _OLDEST:
            raise InputError(f"{self.title} is too old: ledchain needs 9.1 or later")
        self.target = target
        self.rivals = {
            "code.txt": "the board runs its code.txt in place of code.py; rename that file",
            "main.py": "main.py is kept, but the board runs code.py in its place",
        }
        self._folder = folder
        if sys.platform == "darwin":
            self.scratch_bytes = _APPLE_DOUBLE_BYTES

    def survey(self, paths: Sequence[str]) -> dict[str, Stored | None]:
        tops = [self._folder / path for path in paths if (self._folder / path).exists()]
        return {
            path.relative_to(self._folder).as_posix(): (
                None if path.is_dir() else Stored.of(path.read_bytes())
            )
            for top in tops
            for path in (top, *top.rglob("*"))
        }

    def modules(self) -> Collection[str]:
        paths = [*self._folder.glob("*"), *self._folder.glob("lib/*")]
        on_path = {path.stem for path in paths if path.suffix in ("", ".py", ".mpy")}
        return firmware_modules.CIRCUITPYTHON | on_path

    def space(self) -> tuple[int, int]:
        return shutil.disk_usage(self._folder).free, volumes.block_size(self._folder)

    def read(self, path: str) -> bytes:
        return (self._folder / path).read_bytes()

    def make_folder(self, path: str) -> None:
        (self._folder / path).mkdir()
        self._remove_apple_double(path)

    def write(self, path: str, data: bytes) -> None:
        with (self._folder / path).open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())  # the board reloads at once, and users unplug at once
        self._remove_apple_double(path)

    def rename(self, path: str, new: str) -> None:
        (self._folder / path).replace(self._folder / new)
        with (self._folder / new).open("r+b") as file:
            os.fsync(file.fileno())
        self._remove_apple_double(new)

    def remove(self, path: str, is_folder: bool) -> None:
        if is_folder:
            (self._folder / path).rmdir()
        else:
            (self._folder / path).unlink(missing_ok=True)  # macOS removes `._x` along with `x`

    def close(self) -> None:
        """CircuitPython restarts by itself after a write."""

    def _remove_apple_double(self, path: str) -> None:
        """macOS keeps attributes in a `._` file beside each one, which would fill a small drive."""
        place = self._folder / path
        place.with_name(f"._{place.name}").unlink(missing_ok=True)
