"""Pin edges saved as a value change dump, for PulseView, GTKWave and `ledchain check`."""

from array import array
from collections.abc import Mapping
from pathlib import Path

from vcd import VCDWriter

from ledchain_tools.errors import InputError

_FLOATING = 2


class Trace:
    """A recorder for a `Bench`. Edges wait in memory, as a VCD names its wires first."""

    def __init__(self) -> None:
        self._times = array("q")
        self._changes = array("H")

    def __call__(self, time: float, pin: int, level: int | None) -> None:
        self._times.append(round(time))
        self._changes.append(pin << 2 | (_FLOATING if level is None else level))

    def save(self, path: Path, roles: Mapping[int, str], end: float) -> None:
        """Each wire is named after its pin and its role, as in `GP2_clock`."""
        pins = sorted({change >> 2 for change in self._changes} | set(roles))
        try:
            with path.open("w") as file:
                writer = VCDWriter(file, timescale="1 ns", date="", version="ledchain")
                wires = {
                    pin: writer.register_var(
                        "board", f"GP{pin}_{roles.get(pin, '')}".rstrip("_"), "wire", 1, "z"
                    )
                    for pin in pins
                }
                for time, change in zip(self._times, self._changes, strict=True):
                    writer.change(wires[change >> 2], time, "01z"[change & 3])
                writer.close(max([round(end), *self._times[-1:]]))
        except OSError as error:
            raise InputError(f"cannot write {path}: {error.strerror}") from error
