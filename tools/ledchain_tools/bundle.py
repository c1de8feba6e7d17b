"""The library's files, as source or compiled for a board."""

import subprocess
import tempfile
from pathlib import Path

import mpy_cross

import ledchain
from ledchain_tools.errors import InputError

LIBRARY = Path(ledchain.__file__).parent


def sources() -> dict[str, Path]:
    """Each module of the library, by its path below `lib`."""
    found = sorted(LIBRARY.rglob("*.py"))
    return {path.relative_to(LIBRARY.parent).as_posix(): path for path in found}


def compile_module(source: Path, name: str, arch: str) -> bytes:
    """`name` is what tracebacks call it."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "module.mpy")
        options = [f"-march={arch}", "-s", name, "-o", str(output), str(source)]
        done = subprocess.run([mpy_cross.mpy_cross, *options], capture_output=True, text=True)
        if done.returncode:
            raise InputError(f"mpy-cross cannot compile {source}: {done.stderr.strip()}")
        return output.read_bytes()


def library(arch: str | None) -> dict[str, bytes]:
    """The files that go in a board's `lib`: `.mpy` for `arch`, or with None the source."""
    if arch is None:
        return {name: path.read_bytes() for name, path in sources().items()}
    return {
        f"{name[:-3]}.mpy": compile_module(path, name, arch) for name, path in sources().items()
    }
