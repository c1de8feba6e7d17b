"""The findings as JSON, and as a value change dump."""

from dataclasses import asdict
from itertools import accumulate
from math import ceil
from pathlib import Path
from typing import Any

from vcd import VCDWriter

from ledchain_tools.errors import InputError
from ledchain_tools.selftest.suite import Findings
from ledchain_tools.views.verdict import model_json, violation_json

_BETWEEN_SCENES_NS = 500_000


def _starts(found: Findings) -> list[int]:
    """When each scene begins in the dump, and then when that ends."""
    spans = (ceil(played.samples.times[-1]) + _BETWEEN_SCENES_NS for played in found.played)
    return list(accumulate(spans, initial=0))


def as_json(found: Findings, emulated: bool) -> dict[str, Any]:
    return {
        "ok": found.ok,
        **asdict(found.identity),
        "library": found.library,
        "emulated": emulated,
        "pins": found.pins,
        "violations": [violation_json(v) for chain in found.chains for v in chain.model.violations],
        "chains": [
            {
                **model_json(chain.model),
                "leds": len(chain.model),
                "pins": dict(chain.pins),
                "transport": scene.transport,
                "scene": scene.name,
                "sample_ns": 1e9 / samples.samplerate,
                "vcd_start_ns": start,
                "expected": [frame.hex() for frame in chain.expected],
                "faults": chain.faults,
                "ok": chain.ok,
            }
            for (scene, samples, chains), start in zip(found.played, _starts(found), strict=False)
            for chain in chains
        ],
        "pulses": [{**counted._asdict(), "ok": counted.ok} for counted in found.pulses],
        "kernels": [{**kernel._asdict(), "ok": kernel.ok} for kernel in found.kernels],
        "timings": [timing._asdict() for timing in found.timings],
        "errors": [remark._asdict() for remark in found.errors],
        "not_checked": [remark._asdict() for remark in found.not_checked],
    }


def save_vcd(path: Path, found: Findings) -> None:
    """The scenes one after another. A pin floats while it is not sampled."""
    starts = _starts(found)
    scenes = list(zip(found.played, starts, strict=False))
    listing = "\n".join(f"{start} ns: {played.scene.title}" for played, start in scenes)
    try:
        with path.open("w") as file:
            writer = VCDWriter(file, "1 ns", date="", comment=listing, version="selftest")
            wires = {
                pin: writer.register_var("board", f"GP{pin}", "wire", 1, "z") for pin in found.pins
            }
            for (_, samples, _), start in scenes:
                for time, pin, level in samples.edges():
                    writer.change(wires[pin], start + round(time), level)
                for pin in samples.pins:
                    writer.change(wires[pin], start + round(samples.times[-1]) + 1, "z")
            writer.close(starts[-1])
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
