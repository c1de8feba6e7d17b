"""The library's files for each kind of board, as source or compiled."""

import logging
import re
import subprocess
import tempfile
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import mpy_cross

import ledchain
from ledchain_tools.bundling.imports import (
    dependants,
    import_graph,
    modules_named,
    public_homes,
    reachable,
)
from ledchain_tools.bundling.lean import lean
from ledchain_tools.errors import InputError

LIBRARY = Path(ledchain.__file__).parent
#: For each public name, its dotted module.
HOMES = public_homes(LIBRARY / "__init__.py")

_log = logging.getLogger(__name__)

# Words in a module's path that tie it to a runtime, a processor or a peripheral.
_TWINS = ("viper", "thumb")
_PIO = ("pio",)
_TIES = frozenset(("mpy", "cpy", *_TWINS, *_PIO))
_CIRCUITPYTHON_MPY = b"C"  # the first byte of its files; MicroPython's start with M


@dataclass(frozen=True)
class Target:
    name: str
    boards: str
    #: The words of `_TIES` that these boards can use.
    uses: tuple[str, ...]
    #: mpy-cross's name for the processor; None for bytecode alone.
    arch: str | None = None
    #: The mpy-cross to use; None for source.
    compiler: str | None = mpy_cross.mpy_cross


RP2040 = Target("rp2040", "Pico, Pico W", ("mpy", *_TWINS, *_PIO), "armv6m")
RP2350 = Target("rp2350", "Pico 2, Pico 2 W", RP2040.uses, "armv7emsp")
ESP32 = Target("esp32", "ESP32, ESP32-S3", ("mpy", "viper"), "xtensawin")
ESP32C3 = Target("esp32c3", "ESP32-C3", ESP32.uses, "rv32imc")
PORTABLE = Target("portable", "any MicroPython", ("mpy", *_PIO))
CIRCUITPYTHON = Target("circuitpython", "any CircuitPython", ("cpy", *_PIO), compiler=None)
TARGETS = {t.name: t for t in (RP2040, RP2350, ESP32, ESP32C3, PORTABLE, CIRCUITPYTHON)}
#: What mip installs. The board compiles it, and passes over the twins that it cannot.
MICROPYTHON_SOURCE = Target("source", "any MicroPython", RP2040.uses, compiler=None)


def sources() -> dict[str, Path]:
    """Each module of the library, by its path below `lib`."""
    found = sorted(LIBRARY.rglob("*.py"))
    return {path.relative_to(LIBRARY.parent).as_posix(): path for path in found}


def words(module: str) -> set[str]:
    return set(re.split(r"[/_.]", module))


def modules(target: Target) -> dict[str, Path]:
    """Those of `sources` that the target can use."""
    everything = sources()
    graph = import_graph(everything)
    foreign = {name for name in everything if words(name) & _TIES.difference(target.uses)}
    unusable = dependants(graph, foreign)
    # What only those import goes with them, as do the types, which no board imports.
    roots = {module for home in HOMES.values() for module in modules_named(home, everything)}
    usable = reachable(graph, roots - unusable, unusable)
    return {name: path for name, path in everything.items() if name in usable}


@cache
def _compiled(code: bytes, name: str, arch: str | None, compiler: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "module.py"), Path(folder, "module.mpy")
        source.write_bytes(code)
        options = [*([f"-march={arch}"] if arch else []), "-s", name, "-o", str(output)]
        try:
            done = subprocess.run([compiler, *options, source], capture_output=True, text=True)
        except OSError as error:
            raise InputError(f"cannot run {compiler}: {error.strerror}") from error
        if done.returncode or not output.exists():
            reason = done.stderr.strip() or "it wrote no .mpy file"
            raise InputError(f"{Path(compiler).name} cannot compile {name}: {reason}")
        return output.read_bytes()


def compile_module(
    source: Path, name: str, arch: str | None, compiler: str = mpy_cross.mpy_cross
) -> bytes:
    """`name` is what tracebacks call it."""
    # The compiler leaves out what stands under a constant.
    code = source.read_bytes().replace(b" TYPE_CHECKING:", b" False:")
    code = code.replace(b"\nTYPE_CHECKING = False\n", b"\n\n")
    # Bytecode is the same for every processor, so the targets share it.
    return _compiled(code, name, arch if b"@micropython." in code else None, compiler)


def refused_line(code: str) -> int | None:
    """Where mpy-cross finds a syntax error in a script, unless that is in its machine code."""
    try:
        _compiled(code.encode(), "script", RP2040.arch, mpy_cross.mpy_cross)
    except InputError as error:
        if found := re.search(r"line (\d+).*\s+SyntaxError: (?!.*micropython dec)", str(error)):
            return int(found[1])
    return None


def mpy_format() -> tuple[int, int]:
    """The `.mpy` version that mpy-cross writes, and the sub-version that native code needs."""
    sample = b"@micropython.native\ndef sample(): pass\n"
    header = _compiled(sample, "sample", RP2040.arch, mpy_cross.mpy_cross)
    return header[1], header[2] & 3


def compiled_circuitpython(compiler: Path) -> Target:
    """The CircuitPython target as `.mpy`, once `compiler` has shown that it is Adafruit's."""
    program = str(compiler.absolute())
    sample = compile_module(LIBRARY / "__init__.py", "sample", None, program)
    if not sample.startswith(_CIRCUITPYTHON_MPY):
        raise InputError(
            f"{compiler} is not Adafruit's mpy-cross, so CircuitPython would reject its files. "
            "Get the one for your version of CircuitPython, or leave the option out for source"
        )
    return replace(CIRCUITPYTHON, compiler=program)


def library(target: Target) -> dict[str, bytes]:
    """The files that go in a board's `lib`."""
    if target.compiler is None:
        plain = {name: path.read_bytes() for name, path in modules(target).items()}
        return plain if "mpy" in target.uses else {name: lean(plain[name]) for name in plain}
    files = {}
    for name, path in modules(target).items():
        compiled = f"{name[:-3]}.mpy"
        # MicroPython keeps a module's path in RAM anyway, so tracebacks can have that one free.
        shown = f"/lib/{compiled}" if "mpy" in target.uses else name
        try:
            files[compiled] = compile_module(path, shown, target.arch, target.compiler)
        except InputError as error:
            if words(name).isdisjoint(_TWINS):
                raise
            _log.warning("Left out of %s, which is slower without it: %s", target.name, error)
    return files
