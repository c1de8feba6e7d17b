"""Works out what differs on a board, and puts that right.

Files are compared by content, so a deploy that was cut short is finished by the next one.
"""

import errno
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import PurePosixPath

from ledchain_tools.bundling.part import NOTE
from ledchain_tools.deploy.storage import Storage, Stored
from ledchain_tools.errors import InputError
from ledchain_tools.inputs.shows import cure_for_size

_PACKAGE = "lib/ledchain"
# The hashes of the scripts that deploy wrote, which tell them from the user's own work.
_RECORD = f"{_PACKAGE}/deployed.txt"
_PARTIAL = f"{_PACKAGE}/partial"
# An empty file, and the code.py of a new CIRCUITPY drive.
_NOT_WORK = (Stored.of(b""), Stored.of(b'print("Hello World!")\n'))
_HIDING_THE_LIBRARY = {
    path: f"{path} in the board's top folder hides lib/ledchain; delete it"
    for path in ("ledchain", "ledchain.py", "ledchain.mpy")
}
_FOLDER_BLOCKS = 2  # on littlefs; FAT takes one
_AGAIN = "Run the same command again to finish"


@dataclass
class Plan:
    #: What the board holds now.
    found: dict[str, Stored | None]
    #: In the order of removal, and of writing.
    stale: list[str]
    writes: dict[str, bytes]
    #: Those of `writes` that would replace the user's own work.
    conflicts: list[str]
    notes: list[str]


@contextmanager
def _explained(storage: Storage) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        raise InputError(f"interrupted. {_AGAIN}") from None
    except OSError as error:
        if error.errno in (errno.EROFS, errno.EACCES, errno.EPERM):
            message = f"{storage.title} is read-only. {storage.read_only_advice}"
        elif error.errno == errno.ENOSPC:
            message = f"{storage.title} is full. {storage.full_advice}. {_AGAIN}"
        else:
            message = f"{storage.title} failed: {error}. Check its cable. {_AGAIN}"
        raise InputError(message) from error


def _entry(path: str, file: Stored) -> str:
    return f"{file.sha256} {path}"


def _is_library(path: str) -> bool:
    return f"{path}/".startswith(f"{_PACKAGE}/")


def _folders_of(paths: Iterable[str]) -> set[str]:
    return {str(folder) for path in paths for folder in PurePosixPath(path).parents} - {"."}


def _bytes_needed(storage: Storage, plan: Plan, block: int) -> int:
    """The most that is in use at any step, beyond what is in use now."""

    def blocks(file: Stored | None) -> int:
        return -(-file.size // (block - storage.block_overhead)) if file else 0

    folders = _folders_of(plan.writes) - _folders_of(plan.found) - plan.found.keys()
    used = _FOLDER_BLOCKS * len(folders)
    used -= sum(blocks(plan.found[path]) for path in plan.stale)
    most = 0
    for path, data in plan.writes.items():
        used += blocks(Stored.of(data))
        most = max(most, used)  # the old file goes only once the new one is whole
        used -= blocks(plan.found.get(path))
    return most * block + storage.scratch_bytes


def _no_room(storage: Storage, plan: Plan, needed: int, free: int) -> InputError:
    figures = f"this needs {needed:,} bytes, and {free:,} are free"
    problem = f"{storage.title} is too full: {figures}. {storage.full_advice}"
    largest = max(plan.writes, key=lambda path: len(plan.writes[path]))
    if (old := plan.found.get(largest)) and needed - old.size <= free:
        problem += f". Deleting its old {largest} is enough: that stays until the new one is whole"
    elif cure := cure_for_size(largest):
        problem = f"{largest} will not fit on {storage.title}: {figures}{cure}"
    elif _RECORD not in plan.writes and storage.main not in plan.found:
        problem += ". Or name a SCRIPT: then only the part of the library that it uses need fit"
    return InputError(f"{problem}. Nothing was changed")


def _differing(files: Mapping[str, bytes], found: Mapping[str, Stored | None]) -> dict[str, bytes]:
    return {path: data for path, data in files.items() if found.get(path) != Stored.of(data)}


def _stale(found: Mapping[str, Stored | None], files: list[str]) -> list[str]:
    """What an older install left, contents before their folder. A `.py` would hide its `.mpy`."""
    folders = _folders_of(files)
    extra = [path for path, file in found.items() if path not in (files if file else folders)]
    return sorted(filter(_is_library, extra), reverse=True)


def _new_record(
    record: set[str], replaced: Mapping[str, Stored], scripts: Mapping[str, bytes]
) -> bytes:
    """It is written before the scripts, so it names both the old ones and the new."""
    present = {_entry(path, file) for path, file in replaced.items()}
    lines = {line for line in record if line in present or line.partition(" ")[2] not in scripts}
    lines |= {_entry(path, Stored.of(data)) for path, data in scripts.items()}
    return "".join(f"{line}\n" for line in sorted(lines)).encode()


def make_plan(
    storage: Storage,
    library: Mapping[str, bytes],
    scripts: Mapping[str, bytes],
    part: Mapping[str, bytes] | None = None,
) -> Plan:
    """`library` is by path below `lib`, as is the `part` of it that will do if room is short.

    `scripts` are written last, in their order.
    """
    rivals = _HIDING_THE_LIBRARY | (storage.rivals if storage.main in scripts else {})
    for compiled in (path for path in scripts if path.endswith(".mpy")):
        source = f"{compiled.removesuffix('.mpy')}.py"
        rivals[source] = f"{source} on the board hides {compiled}; delete it"
    with _explained(storage):
        found = storage.survey([_PACKAGE, *scripts, *rivals])
        text = storage.read(_RECORD).decode(errors="replace") if found.get(_RECORD) else ""
        free, block = storage.space()
    if folders := [path for path in scripts if path in found and not found[path]]:
        raise InputError(f"{folders[0]} is a folder on {storage.title}; rename it")

    record = set(text.splitlines())
    changed = _differing(scripts, found)
    replaced = {path: file for path in changed if (file := found.get(path))}
    own = {_RECORD: _new_record(record, replaced, changed), **changed} if changed else {}
    conflicts = [
        path
        for path, file in replaced.items()
        if file not in _NOT_WORK and _entry(path, file) not in record
    ]
    notes = [note for path, note in rivals.items() if path in found]
    for files in filter(None, (library, part)):
        wanted = {f"lib/{path}": data for path, data in files.items()}
        stale, writes = _stale(found, [*wanted, _RECORD]), _differing(wanted, found) | own
        plan = Plan(found, stale, writes, conflicts, notes)
        if (needed := _bytes_needed(storage, plan, block)) <= free or not writes:
            return plan
        notes = [*notes, NOTE.format("the board")]
    raise _no_room(storage, plan, needed, free)


def modules_on(storage: Storage, names: Collection[str]) -> set[str]:
    """Those of `names` that the board can import already."""
    with _explained(storage):
        return set(names).intersection(storage.modules() if names else ())


def carry_out(storage: Storage, plan: Plan, on_step: Callable[[], object] = lambda: None) -> None:
    """`on_step` is called after each removal and each write."""
    with _explained(storage):
        for path in plan.stale:
            storage.remove(path, is_folder=plan.found[path] is None)
            on_step()
        for folder in sorted(_folders_of(plan.writes)):
            with suppress(FileExistsError):
                storage.make_folder(folder)
        for path, data in plan.writes.items():
            if _is_library(path) and path != _RECORD:
                storage.write(path, data)
            else:  # half a script would pass for the user's own
                storage.write(_PARTIAL, data)
                storage.rename(_PARTIAL, path)
            on_step()
        if plan.writes and (wrong := _differing(plan.writes, storage.survey(list(plan.writes)))):
            raise InputError(f"{next(iter(wrong))} did not arrive whole. {_AGAIN}")
