"""A user's script, and the modules and data files that go to a board with it."""

import glob
import os
import re
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path, PurePosixPath

from ledchain_tools.errors import InputError
from ledchain_tools.inputs import firmware_modules
from ledchain_tools.inputs.encodings import CODE_PAGE, encoding_of
from ledchain_tools.inputs.library_names import ANY
from ledchain_tools.inputs.mentions import mentions
from ledchain_tools.inputs.shows import cure_for_size

# A coding line, unless it claims UTF-8 for a file that is not.
_DECLARED = re.compile(rb"(?:.*\n)??[ \t]*#.*?coding[:=][ \t]*(?!(?i:utf))([-\w.]+)")
_LITTER = {"__pycache__", "Thumbs.db", "desktop.ini"}
_MOST_BYTES = 64 << 20  # several times any board's flash


def read_file(path: Path) -> bytes:
    try:
        if path.stat().st_size > _MOST_BYTES:
            raise InputError(f"{path} is too large for a board{cure_for_size(path.name)}")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def _decode(path: Path) -> tuple[str, bool]:
    """Its text, and whether the encoding is a guess."""
    data = read_file(path)
    encoding = encoding_of(data + b"\n" * (b"\0" not in data))  # so a last é is no half character
    declared = _DECLARED.match(data) if encoding == CODE_PAGE else None
    try:
        text = data.decode(declared[1].decode() if declared else encoding)
    except (UnicodeError, LookupError) as error:
        raise InputError(f"{path} is not UTF-8 text; save it as that ({error})") from error
    if "\0" in text:
        raise InputError(f"{path} is not a Python script: it holds binary data")
    # Some Windows tools end a file with Ctrl-Z.
    text = re.sub(r"\r\n?", "\n", text).lstrip("\ufeff").removesuffix("\x1a")
    return text, encoding == CODE_PAGE and not declared


def read_script(path: Path) -> str:
    """Its text, however an editor saved it."""
    return _decode(path)[0]


def _files_in(path: Path) -> Iterator[Path]:
    """The file, or all below the folder but what systems and tools leave there."""
    if path.is_file():
        yield path
    for folder, folders, files in os.walk(path):
        for names in (folders, files):
            names[:] = sorted(name for name in names if name[0] != "." and name not in _LITTER)
        yield from (Path(folder, name) for name in files)


def _inside(name: str) -> str:
    """A path that a script gives, as a place below the top of a drive; empty if it is not one."""
    parts = [part for part in name.split("/") if part not in ("", ".")]
    return "" if ".." in parts or re.search(r'[\0-\x1f\\:*?"<>|]', name) else "/".join(parts)


class Project:
    """What a script needs from its folder: the modules that it imports and the files that it names.

    `include` has more files, folders and patterns. Without a script, they are all there is.
    """

    def __init__(self, script: Path | None, include: Iterable[str] = ()) -> None:
        self.folder = Path(os.path.abspath(script.parent if script else "."))
        #: Each file's place on the board, and where it is now. The script is not among them.
        self.files: dict[str, Path] = {}
        self._script = script
        self._sources: dict[str, str] = {}
        #: The sources whose encoding had to be guessed.
        self.guessed: list[str] = []
        self._sought = {"ledchain"}
        self._needed: dict[str, str] = {}  # an import, and the first file that cannot do without it
        self._library = set() if script else {ANY}
        self._main = {script.name: self._follow(script.name, script)} if script else {}
        for pattern in include:
            self._include(pattern)

    def contents(self) -> dict[str, bytes]:
        """By place on the board. Modules are in UTF-8, the only encoding that a board reads."""
        return {
            place: self._sources[place].encode() if place in self._sources else read_file(path)
            for place, path in self.files.items()
        }

    @property
    def outside_imports(self) -> dict[str, str]:
        """Those that must come from the board, and that not every board has; and who needs each."""
        places = (place.removeprefix("lib/") for place in (*self._sources, *self.compiled))
        ours = {re.split("[./]", place)[0] for place in places}
        names = self._needed.keys() - ours - firmware_modules.COMMON - {"ledchain"}
        return {name: self._needed[name] for name in sorted(names)}

    @property
    def library_names(self) -> set[str] | None:
        """The dotted names that it takes from ledchain; None if they cannot be told."""
        return None if ANY in self._library else self._library

    @property
    def texts(self) -> dict[str, str]:
        """The script and each of its modules that is source, by place."""
        return {**self._main, **self._sources}

    @property
    def compiled(self) -> list[str]:
        return [place for place in self.files if place.endswith(".mpy")]

    def _take(self, place: str, path: Path) -> None:
        if place in self.files or f"/{place}".startswith(("/lib/ledchain/", "/ledchain/")):
            return
        if path.suffix == ".mpy" and path.with_suffix(".py").is_file():
            return self._take(f"{place.removesuffix('.mpy')}.py", path.with_suffix(".py"))
        self.files[place] = path
        if path.suffix == ".py":
            self._sources[place] = self._follow(place, path)
        elif path.suffix == ".mpy":
            self._follow_compiled(read_file(path))

    def _take_all(self, place: str, top: Path, suffixes: Collection[str] = ()) -> None:
        for path in _files_in(top):
            if not suffixes or path.suffix in suffixes:
                self._take(PurePosixPath(place, *path.relative_to(top).parts).as_posix(), path)

    def _take_module(self, name: str) -> None:
        if name.isidentifier() and name not in self._sought:
            self._sought.add(name)
            for place in (lib + name + end for lib in ("", "lib/") for end in (".py", ".mpy", "")):
                self._take_all(place, self.folder / place, (".py", ".mpy"))

    def _follow(self, place: str, path: Path) -> str:
        """Take what a source file names. Returns its text."""
        code, guessed = _decode(path)
        if guessed and place not in self.guessed:
            self.guessed.append(place)
        found = mentions(code)
        self._library |= found.library
        for name, needed in found.imports.items():
            self._take_module(name)
            if needed:
                self._needed.setdefault(name, place)
        names = set(filter(None, map(_inside, found.files)))
        for parts in found.patterns:
            pattern = "*".join(map(glob.escape, parts)).lstrip("/")
            matches = glob.glob(pattern, root_dir=self.folder)
            names.update(filter(None, (_inside(Path(match).as_posix()) for match in matches)))
        for name in sorted(names):
            for each in (name, PurePosixPath(place).parent / name):
                if os.path.isfile(self.folder / each) and not self._is_script(self.folder / each):
                    self._take(str(each), self.folder / each)
        for name in sorted(filter(None, map(_inside, found.folders))):
            if os.path.isdir(self.folder / name):
                self._take_all(name, self.folder / name)
        return code

    def _follow_compiled(self, data: bytes) -> None:
        """A .mpy holds each name that it uses as a string, its imports and fonts among them."""
        if b"ledchain" in data:
            self._library.add(ANY)
        for path in sorted([*self.folder.glob("lib/*"), *self.folder.glob("*.mpy")]):
            if re.search(re.escape(os.fsencode(path.stem)) + rb"[.\0]", data):
                self._take_module(path.stem)
        for path in sorted(self.folder.glob("[!.]*.*")):
            named = os.fsencode(path.name) + b"\0" in data
            if named and path.suffix != ".py" and path.is_file():
                self._take(path.name, path)

    def _is_script(self, path: Path) -> bool:
        return bool(self._script and path.samefile(self._script))

    def _include(self, pattern: str) -> None:
        """Patterns are expanded here as well, since Windows' shells leave them as they are."""
        for base in (Path(), self.folder):
            names = [pattern] if os.path.exists(base / pattern) else []
            if names := names or sorted(glob.glob(pattern, root_dir=base, recursive=True)):
                break
        if not (pattern and names):
            raise InputError(f"--include {pattern}: there is no such file or folder")
        for path in (Path(os.path.abspath(base / name)) for name in names):
            top = self.folder if path.is_relative_to(self.folder) else path.parent
            for file in _files_in(path):
                if not self._is_script(file):
                    self._take(file.relative_to(top).as_posix(), file)
