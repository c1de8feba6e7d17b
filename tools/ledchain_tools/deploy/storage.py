"""A board's files, however they are reached."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ledchain_tools.bundling.bundle import Target


@dataclass(frozen=True)
class Stored:
    """What is known of a file without fetching it."""

    size: int
    sha256: str

    @classmethod
    def of(cls, data: bytes) -> "Stored":
        return cls(len(data), hashlib.sha256(data).hexdigest())


class Storage(ABC):
    """Paths are relative to the folder that holds `lib`. A failure raises OSError."""

    #: For messages, as in "CircuitPython 9.1.4 at E:\".
    title: str
    #: "micropython" or "circuitpython".
    runtime: str
    #: The bundle that suits the board.
    target: Target
    #: The script that deploy writes for the board to run at start.
    main: str
    #: Other files that change what the board runs, each with what to tell the user.
    rivals: dict[str, str]
    #: What to do when it cannot be written to.
    read_only_advice: str
    #: How to make room on it.
    full_advice: str
    #: The bytes of each block that its file system keeps for itself.
    block_overhead = 0
    #: The bytes that writing a file takes for a moment, beyond its own.
    scratch_bytes = 0

    @abstractmethod
    def survey(self, paths: Sequence[str]) -> dict[str, Stored | None]:
        """Each of `paths` that exists, and all below them. A folder is None."""

    @abstractmethod
    def modules(self) -> Collection[str]:
        """The names that the board can import now, from its firmware or its files."""

    @abstractmethod
    def space(self) -> tuple[int, int]:
        """The bytes that are free, and the bytes in a block."""

    @abstractmethod
    def read(self, path: str) -> bytes: ...

    @abstractmethod
    def make_folder(self, path: str) -> None: ...

    @abstractmethod
    def write(self, path: str, data: bytes) -> None: ...

    @abstractmethod
    def rename(self, path: str, new: str) -> None:
        """Replaces any file that has the new name."""

    @abstractmethod
    def remove(self, path: str, is_folder: bool) -> None: ...

    @abstractmethod
    def close(self) -> None:
        """Let the board run its script again."""
