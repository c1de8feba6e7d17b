"""A MicroPython board on a serial port, reached through mpremote."""

import ast
import errno
import io
import struct
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import PurePosixPath

from mpremote.transport import TransportError, TransportExecError
from mpremote.transport_serial import SerialTransport

from ledchain_tools.bundling import bundle
from ledchain_tools.deploy.storage import Storage, Stored
from ledchain_tools.errors import InputError, ScriptError
from ledchain_tools.inputs import firmware_modules

_OLDEST = (1, 23)
_PATIENCE_SECONDS = 10
_CHUNK = 1024
_CTRL_C, _CTRL_D = b"\x03", b"\x04"

# By `sys.platform`, and the processor's number in `sys.implementation._mpy`.
_NATIVE = {
    ("rp2", 4): bundle.RP2040,
    ("rp2", 7): bundle.RP2350,
    ("esp32", 10): bundle.ESP32,
    ("esp32", 11): bundle.ESP32C3,
}

_IDENTITY = (
    "(sys.implementation.name, tuple(sys.implementation.version[:3]), sys.platform,"
    " getattr(sys.implementation, '_mpy', 0), sys.path)"
)
_LIST_PATH = """
print(chr(0))
for path in sys.path:
    try:
        print(*os.listdir(path))
    except OSError:
        pass
"""
# It keeps printing, so that mpremote does not take a long survey for a dead board.
_SURVEY = """
from hashlib import sha256
def survey(path):
    try:
        facts = os.stat(path)
    except OSError:
        return
    if facts[0] & 0x4000:
        print((path, None))
        for name in os.listdir(path):
            survey(path + "/" + name)
        return
    digest = sha256()
    with open(path, "rb") as file:
        while data := file.read(1024):
            digest.update(data)
            if not file.tell() % 65536:
                print(end=" ")
    print((path, (facts[6], digest.digest())))
"""


def target_for(platform: str, mpy: int) -> bundle.Target:
    """The fastest bundle that a board with this `sys.implementation._mpy` can load."""
    version, native_abi, processor = mpy & 0xFF, mpy >> 8 & 3, mpy >> 10 & 0xF
    our_version, our_abi = bundle.mpy_format()
    if version != our_version:
        return bundle.MICROPYTHON_SOURCE
    if native_abi != our_abi:
        return bundle.PORTABLE
    return _NATIVE.get((platform, processor), bundle.PORTABLE)


@contextmanager
def _as_os_errors() -> Iterator[None]:
    try:
        with redirect_stdout(io.StringIO()):  # mpremote prints the bytes that puzzle it
            yield
    except TransportExecError as error:
        raise OSError(errno.EIO, error.error_output.strip().splitlines()[-1]) from error
    except (TransportError, struct.error) as error:
        raise OSError(errno.ETIMEDOUT, "the board does not answer") from error


class SerialBoard(Storage):
    runtime = "micropython"
    main = "main.py"
    read_only_advice = "Look in its boot.py for a file system that is mounted with readonly=True"
    full_advice = "Delete some files from it, with `mpremote ls` and `mpremote rm`"
    block_overhead = 8  # littlefs links each block to two earlier ones, on average

    def __init__(self, port: str) -> None:
        try:
            self._link = SerialTransport(port, timeout=_PATIENCE_SECONDS)
        except (TransportError, ValueError) as error:
            raise InputError(
                f"cannot open {port}. Check the name, close any editor or terminal that has it "
                "open, and on Linux join the group that owns it (often dialout)"
            ) from error
        self.rivals = {}
        try:
            self._identify(port)
        except BaseException:
            self.close()
            raise

    def survey(self, paths: Sequence[str]) -> dict[str, Stored | None]:
        code = f"{_SURVEY}for path in {[self._place(path) for path in paths]!r}: survey(path)"
        with _as_os_errors():
            lines = self._link.exec(code).decode(errors="replace").splitlines()
        found: dict[str, Stored | None] = {}
        for place, facts in map(ast.literal_eval, lines):
            path = str(PurePosixPath(place).relative_to(self._root))
            found[path] = Stored(facts[0], facts[1].hex()) if facts else None
        return found

    def modules(self) -> Collection[str]:
        with _as_os_errors():
            printed = self._link.exec(f"{firmware_modules.ASK}\n{_LIST_PATH}").decode(
                errors="replace"
            )
        built_in, _, files = printed.partition("\0")
        on_path = {name.removesuffix(".py").removesuffix(".mpy") for name in files.split()}
        return firmware_modules.from_answer(built_in, self.runtime) | on_path

    def space(self) -> tuple[int, int]:
        with _as_os_errors():
            _, block, _, _, free, *_ = self._link.eval(f"os.statvfs({str(self._root)!r})")
        # On littlefs this errs on the safe side: it counts each folder twice, even to below 0.
        return max(0, free) * block, block

    def read(self, path: str) -> bytes:
        with _as_os_errors():
            return bytes(self._link.fs_readfile(self._place(path), chunk_size=_CHUNK))

    def make_folder(self, path: str) -> None:
        with _as_os_errors():
            self._link.fs_mkdir(self._place(path))

    def write(self, path: str, data: bytes) -> None:
        with _as_os_errors():
            self._link.fs_writefile(self._place(path), data, chunk_size=_CHUNK)

    def rename(self, path: str, new: str) -> None:
        with _as_os_errors():
            self._link.exec(f"os.rename({self._place(path)!r}, {self._place(new)!r})")

    def remove(self, path: str, is_folder: bool) -> None:
        with _as_os_errors():
            (self._link.fs_rmdir if is_folder else self._link.fs_rmfile)(self._place(path))

    def run(self, code: str) -> str:
        """What the code prints. Raises ScriptError when it fails or hangs, like `Board.run`."""
        note = ""
        with _as_os_errors():
            self._link.exec_raw_no_follow(code)
            try:
                printed, failure = self._link.follow(_PATIENCE_SECONDS)
            except TransportError:
                self._link.serial.write(_CTRL_C)
                printed, failure = self._link.follow(_PATIENCE_SECONDS)
                note = f"It hung for {_PATIENCE_SECONDS} s, and was stopped.\n"
        if failure or note:
            raise ScriptError((note + failure.decode(errors="replace")).replace("\r", "").rstrip())
        return str(printed.decode(errors="replace")).replace("\r", "")

    def soft_reset(self) -> None:
        """Stop any code that is running, and start afresh without main.py."""
        with _as_os_errors():
            self._link.enter_raw_repl(timeout_overall=_PATIENCE_SECONDS)

    def close(self) -> None:
        with suppress(OSError):  # it may have been unplugged
            if self._link.in_raw_repl:
                self._link.serial.write(_CTRL_C)  # ends a transfer that was cut short
                self._link.exit_raw_repl()
                self._link.serial.write(_CTRL_D)
                self._link.serial.flush()
        with suppress(OSError):
            self._link.close()
        self._link.serial.close()

    def _place(self, path: str) -> str:
        return str(self._root / path)

    def _identify(self, port: str) -> None:
        try:
            with _as_os_errors():
                self._link.enter_raw_repl(timeout_overall=_PATIENCE_SECONDS)
                self._link.exec("import os, sys")
                name, version, platform, mpy, search_path = self._link.eval(_IDENTITY)
        except OSError as error:
            raise InputError(
                f"no MicroPython prompt on {port}. Reset the board and try again. A new board "
                "needs its firmware first, and CircuitPython is reached by its drive (--drive)"
            ) from error
        if name != "micropython":
            raise InputError(f"{port} runs {name}: mount its drive, and pass that with --drive")
        self.title = f"MicroPython {'.'.join(map(str, version))} ({platform}) on {port}"
        if version < _OLDEST:
            raise InputError(f"{self.title} is too old: ledchain needs 1.23 or later")
        self.target = target_for(platform, mpy)
        libs = [p for p in search_path if p.endswith("/lib") and not p.startswith("/rom")]
        self._root = PurePosixPath(libs[0] if libs else "/lib").parent
