"""sigrok's session files: a zip of metadata and raw samples, whole (version 1) or in parts (2)."""

import configparser
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from ledchain_tools.captures.base import Block, Capture, Probe, refusal
from ledchain_tools.captures.rates import parse_rate

MOST_BYTES = 4 << 30
CHUNK_SAMPLES = 1 << 18
_MOST_METADATA = 1 << 20
_WIDEST_SAMPLE = 64


class SigrokCapture(Capture):
    def __init__(self, path: Path, samplerate: float | None) -> None:
        super().__init__(path)
        with self._archive() as archive:
            members = archive.infolist()
            self._vet(members)
            device = self._device(archive)
        names = {
            int(match[1]) - 1: name
            for key, name in device.items()
            if (match := re.fullmatch(r"probe([1-9]\d{0,3})", key))
        }
        self._bits = sorted(names)
        self._name_channels(names[bit] for bit in self._bits)
        width = device.get("unitsize", "")
        self._width = int(width) if re.fullmatch(r"\d{1,3}", width) else 0
        if not self._bits[-1] // 8 < self._width <= _WIDEST_SAMPLE:
            raise refusal(path, f"its sample size (unitsize={width}) does not fit its channels")
        self._parts = self._find_parts(members, device.get("capturefile", "logic-1"))
        self._size = sum(part.file_size for part in self._parts)
        if not self._size:
            raise refusal(path, "it holds no samples")
        if self._size % self._width:
            raise refusal(path, "it is cut short: the last sample is incomplete")
        rate = samplerate or parse_rate(device.get("samplerate", ""))
        if not rate:
            raise refusal(path, "it states no sample rate: give one with --samplerate")
        self.samplerate, self._period = rate, 1e9 / rate

    def blocks(self, probes: Sequence[Probe]) -> Iterator[Block]:
        first, total = 0, self._size // self._width
        for data in self._samples():
            samples = np.frombuffer(data, np.uint8).reshape(-1, self._width)
            states = np.zeros(len(samples), np.uint32)
            for place, probe in enumerate(probes):
                byte, bit = divmod(self._bits[probe.channel], 8)
                states |= (samples[:, byte] >> bit & 1).astype(np.uint32) << place
            changes = np.flatnonzero(states[1:] != states[:-1]) + 1
            rows = np.concatenate(([0], changes, [len(states) - 1]))
            times = (first + rows) * self._period
            first += len(states)
            yield Block(times, states[rows], first / total)

    def _samples(self) -> Iterator[bytes]:
        """Whole samples, though one may straddle two parts."""
        data = b""
        with self._archive() as archive:
            for part in self._parts:
                with archive.open(part) as file:
                    while more := file.read(CHUNK_SAMPLES * self._width):
                        data += more
                        if whole := len(data) - len(data) % self._width:
                            yield data[:whole]
                            data = data[whole:]

    @contextmanager
    def _archive(self) -> Iterator[zipfile.ZipFile]:
        try:
            with zipfile.ZipFile(self.path) as archive:
                yield archive
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError) as error:
            raise refusal(self.path, f"the archive is cut short or damaged ({error})") from error

    def _vet(self, members: Sequence[zipfile.ZipInfo]) -> None:
        """Stated sizes can be trusted, as zipfile inflates no further than they say."""
        size = sum(member.file_size for member in members)
        if size > MOST_BYTES:
            raise refusal(
                self.path,
                f"it unpacks to {size:,} bytes, past the limit of {MOST_BYTES / 2**30:g} GiB: "
                "save a shorter range",
            )
        for member in members:
            known = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            if member.flag_bits & 1 or not known:
                raise refusal(self.path, "it is encrypted, or not compressed as sigrok does it")

    def _device(self, archive: zipfile.ZipFile) -> configparser.SectionProxy:
        def text(name: str) -> str:
            if name not in archive.namelist():
                raise refusal(
                    self.path,
                    f"a zip archive, but not a sigrok session (it has no '{name}'); "
                    "from Saleae Logic or a spreadsheet, export CSV",
                )
            with archive.open(name) as file:
                data = file.read(_MOST_METADATA + 1)
            if len(data) > _MOST_METADATA:
                raise refusal(self.path, f"its '{name}' unpacks past the limit of 1 MiB")
            return data.decode("utf-8-sig", "replace")

        metadata, version = text("metadata"), text("version").strip()
        if version not in ("1", "2"):
            raise refusal(self.path, f"session version '{version[:20]}' is not 1 or 2")
        parser = configparser.ConfigParser(interpolation=None, strict=False)
        try:
            parser.read_string(metadata)
            return parser["device 1"]
        except (configparser.Error, KeyError) as error:
            raise refusal(self.path, "its metadata describes no device") from error

    def _find_parts(self, members: Sequence[zipfile.ZipInfo], stem: str) -> list[zipfile.ZipInfo]:
        numbered = {
            int(match[1] or 1): member
            for member in members
            if (match := re.fullmatch(re.escape(stem) + r"(?:-(\d{1,9}))?", member.filename))
        }
        try:
            return [numbered[number + 1] for number in range(len(numbered))]
        except KeyError as error:
            raise refusal(self.path, f"part {error} of its samples is missing") from error
