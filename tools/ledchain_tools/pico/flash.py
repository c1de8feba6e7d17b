"""Puts a firmware image, and a file system with the given files, into the emulated flash."""

import re
import struct
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from fatfs import RamDisk, create_extended_partition
from littlefs import LittleFS, LittleFSError

from ledchain_tools.errors import InputError
from ledchain_tools.inputs.shows import cure_for_size

_XIP = 0x10000000
_UF2_MAGIC = b"UF2\nWQ]\x9e"
_RP2040_FAMILY = 0xE48BFF56
_SECTOR = 4096
_FLASH_END = 0x200000
_CIRCUITPY_START = 0x100000
_NAME_TAG = 0b010  # the low bits of an interned string


class NoRoomError(InputError):
    def __init__(self, path: str, drive_bytes: int) -> None:
        super().__init__(
            f"there is no room for {path} on the emulated Pico's drive, which holds "
            f"{drive_bytes // 1024} KB{cure_for_size(path)}"
        )


def _load_uf2(image: Path, flash: memoryview) -> None:
    try:
        data = image.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {image}: {error.strerror}") from error
    if not data.startswith(_UF2_MAGIC) or len(data) % 512:
        raise InputError(f"{image} is not a whole .uf2 firmware image")
    for at in range(0, len(data), 512):
        address, size, _, blocks, family = struct.unpack_from("<5I", data, at + 12)
        if family != _RP2040_FAMILY:
            raise InputError(f"{image} is not for the RP2040, the only chip that is emulated")
        if blocks > len(data) // 512 or size > 476 or not 0 <= address - _XIP < _FLASH_END - size:
            raise InputError(f"{image} is cut short or damaged")
        flash[address - _XIP : address - _XIP + size] = data[at + 32 : at + 32 + size]


def _littlefs(files: Mapping[str, bytes], blocks: int) -> bytes:
    # No file is kept inside its folder's own block, as every import would read past it.
    volume = LittleFS(block_size=_SECTOR, block_count=blocks, prog_size=256, inline_max=0xFFFFFFFF)
    for path, data in files.items():
        try:
            if "/" in path:
                volume.makedirs(str(PurePosixPath(path).parent), exist_ok=True)
            with volume.open(path, "wb") as file:
                file.write(data)
        except LittleFSError as error:
            if error.code != LittleFSError.Error.LFS_ERR_NOSPC:
                raise
            raise NoRoomError(path, blocks * _SECTOR) from error
    return bytes(volume.context.buffer)


def _fat(files: Mapping[str, bytes], size: int) -> bytes:
    sectors = bytearray(size)
    volume = create_extended_partition(RamDisk(sectors))
    volume.mkfs()
    volume.mount()
    try:
        for path, data in files.items():
            place = PurePosixPath("/", path)
            volume.makedirs(str(place.parent), exist_ok=True)
            volume.write_file(str(place), data)
            if volume.stat(str(place))["size"] < len(data):  # FatFs stops short when it is full
                raise NoRoomError(path, size)
    finally:
        volume.unmount()
    return bytes(sectors)


def runtime_of(image: Path) -> str:
    """Either "micropython" or "circuitpython"."""
    flash = bytearray(_FLASH_END)
    _load_uf2(image, memoryview(flash))
    for name in ("CircuitPython", "MicroPython"):
        if name.encode() in flash:
            return name.lower()
    raise InputError(f"{image} is neither MicroPython nor CircuitPython")


def is_for_wifi(flash: memoryview) -> bool:
    return b"Raspberry Pi Pico W" in bytes(flash[:_FLASH_END])


def repoint_name(flash: memoryview, old: int, new: int) -> None:
    """Make each name in MicroPython's own tables that means one object mean another."""
    firmware, wanted = bytes(flash[:_FLASH_END]), re.escape(struct.pack("<I", old))
    for found in re.finditer(wanted, firmware):
        at = found.start()
        if at % 4 == 0 and firmware[at - 4] & 7 == _NAME_TAG:  # a key, and so no address in code
            flash[at : at + 4] = struct.pack("<I", new)


def program(flash: memoryview, image: Path, files: Mapping[str, bytes]) -> None:
    """Knows where the Pico and Pico W images keep their files."""
    _load_uf2(image, flash)
    has_wifi = is_for_wifi(flash)
    if runtime_of(image) == "circuitpython":
        start = _CIRCUITPY_START + (0x80000 if has_wifi else 0)
        volume = _fat(files, _FLASH_END - start)
    else:
        blocks = 212 if has_wifi else 352
        start = _FLASH_END - blocks * _SECTOR
        volume = _littlefs(files, blocks)
    flash[start : start + len(volume)] = volume
