"""Text files in whatever encoding and line ending they were saved."""

import codecs
import io
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ledchain_tools.captures.base import refusal
from ledchain_tools.errors import InputError

CHUNK_CHARS = 1 << 20
_LONGEST_LINE = 1 << 20
_MARKS = {  # UTF-32's little-endian mark begins with UTF-16's
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


class Chunk(NamedTuple):
    path: Path
    text: str  # whole lines, each ending in \n
    line: int  # the number of the first
    done: float  # the share of the file read so far

    def refusal(self, offset: int, why: str) -> InputError:
        line = self.line + self.text.count("\n", 0, offset)
        last = self.done == 1 and self.text.count("\n", offset) == 1
        return refusal(self.path, f"line {line}: {why}" + "; the file looks cut short" * last)


def _encoding(start: bytes) -> str:
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return name
    for name, upper_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if 2 * upper_bytes.count(0) > len(upper_bytes):
            return name
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        return "cp1252"  # only names and the µ of a unit can depend on this guess
    return "utf-8"


def chunks(path: Path, skip: int = 0) -> Iterator[Chunk]:
    """The file's text after its first `skip` characters."""
    size = path.stat().st_size
    with path.open("rb") as raw:
        encoding = _encoding(raw.read(1 << 16))
        raw.seek(0)
        with io.TextIOWrapper(raw, encoding, errors="replace") as file:
            line = 1 + file.read(skip).count("\n")
            while text := file.read(CHUNK_CHARS):
                tail = file.readline(_LONGEST_LINE)
                if len(tail) == _LONGEST_LINE:
                    raise refusal(path, "not a capture: it has a line of over a million characters")
                # Some Windows tools end a file with Ctrl-Z.
                text = (text + tail).removesuffix("\x1a").removesuffix("\n") + "\n"
                yield Chunk(path, text, line, raw.tell() / size)
                line += text.count("\n")
