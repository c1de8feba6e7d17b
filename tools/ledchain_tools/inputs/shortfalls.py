"""Notes on what a script needs, and a board may not have."""

from collections.abc import Collection, Iterator
from importlib.util import find_spec
from pathlib import PurePosixPath

from ledchain_tools.bundling.bundle import refused_line
from ledchain_tools.inputs import firmware_modules
from ledchain_tools.inputs.firmware_modules import TITLES, owner_of
from ledchain_tools.inputs.scripts import Project, read_file

_MPY_HEADERS = {b"M": "MicroPython", b"C": "CircuitPython"}
_IN_THE_TOOLS = ("adafruit_", "neopixel", "simpleio")  # libraries that the host board comes with
_CLEAREST_SIGNS = ("machine", "board")


def on_firmware(project: Project, board: str, modules: Collection[str], runtime: str) -> list[str]:
    """For a `board`, as a note calls it, that has these `modules`."""
    missing = [name for name in project.outside_imports if name not in modules]
    notes = [*_encodings(project), *_syntax(project)]
    notes += _other_runtime(project, missing, runtime) or [
        _lacking(project, name, board) for name in missing
    ]
    for place in project.compiled:
        built_for = _MPY_HEADERS.get(read_file(project.files[place])[:1], "neither runtime")
        if built_for != TITLES[runtime]:
            notes.append(f"{place} is compiled for {built_for}, so {board} cannot import it")
    return notes


def on_host(project: Project, stand_ins: Collection[str], runtime: str) -> list[str]:
    """This computer's Python has far more modules than a board, and would hide what one lacks."""

    def is_supplied(name: str) -> bool:
        return name in stand_ins or (name.startswith(_IN_THE_TOOLS) and bool(find_spec(name)))

    firmware = firmware_modules.BY_RUNTIME[runtime]
    missing = [name for name in project.outside_imports if name not in firmware]
    notes = [*_encodings(project), *_syntax(project)]
    notes += _other_runtime(project, missing, runtime) or [
        _borrowed(project, name)
        if find_spec(name)
        else _lacking(project, name, "standard firmware")
        for name in missing
        if not is_supplied(name)
    ]
    for place in project.compiled:
        if not is_supplied(PurePosixPath(place.removeprefix("lib/")).with_suffix("").parts[0]):
            is_micropython = read_file(project.files[place]).startswith(b"M")
            way = "--pico" if is_micropython else "--firmware, with CircuitPython's .uf2,"
            return [*notes, f"the host board cannot import {place}: {way} runs compiled modules"]
    return notes


def _encodings(project: Project) -> Iterator[str]:
    for place in project.guessed:
        yield (
            f"{place} is not UTF-8, and is read as Windows-1252; if letters come out wrong, "
            "save it as UTF-8"
        )


def _syntax(project: Project) -> Iterator[str]:
    """A board's Python is a subset, and the host board would run the rest."""
    for place, code in project.texts.items():
        if line := refused_line(code):
            yield f"MicroPython's compiler refuses line {line} of {place}, so a board may too"


def _other_runtime(project: Project, missing: list[str], runtime: str) -> list[str]:
    """One note at most, which makes any on single modules needless."""
    for name in sorted(missing, key=lambda name: name not in _CLEAREST_SIGNS):
        if (owner := owner_of(name)) and owner != runtime:
            place = project.outside_imports[name]
            return [
                f"{place} is written for {TITLES[owner]}, as it imports {name}, but this board "
                f"runs {TITLES[runtime]}"
            ]
    return []


def _lacking(project: Project, name: str, board: str) -> str:
    return (
        f"{project.outside_imports[name]} imports {name}, which {board} lacks; if it is a library, "
        f"put it in {project.folder / 'lib'}"
    )


def _borrowed(project: Project, name: str) -> str:
    return (
        f"{project.outside_imports[name]} imports {name} from this computer's Python; a board "
        f"needs a version of its own, in {project.folder / 'lib'}"
    )
