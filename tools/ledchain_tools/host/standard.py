"""The standard modules as a script finds them on a board."""

import gc
import os
import sys
import time
import traceback
from collections import namedtuple
from types import ModuleType, SimpleNamespace
from typing import TextIO

from ledchain_tools.doubles.micropython import clock
from ledchain_tools.host.module_view import ModuleView

#: MicroPython also has each of these with a `u` in front.
U_NAMED = "array asyncio binascii collections errno hashlib heapq io json os random re select"
U_NAMED += " socket struct sys time"
#: The functions of `time` that MicroPython alone has.
TICKS = ("sleep_ms", "sleep_us", "ticks_ms", "ticks_us", "ticks_cpu", "ticks_add", "ticks_diff")
_FREE_BYTES, _USED_BYTES = 196_800, 8_768  # a Pico's at start: the host board counts no memory

_Uname = namedtuple("_Uname", "sysname nodename release version machine")


def _print_exception(error: BaseException, file: TextIO | None = None) -> None:
    traceback.print_exception(error, file=file or sys.stdout)


def _common(
    runtime: str, version: tuple[int, int, int], platform: str, machine: str
) -> dict[str, ModuleType]:
    release = ".".join(map(str, version))
    implementation = SimpleNamespace(name=runtime, version=(*version, ""), _machine=machine)
    uname = _Uname(platform.lower(), platform.lower(), release, f"v{release}", machine)
    return {
        "sys": ModuleView(sys, implementation=implementation, platform=platform),
        "os": ModuleView(os, uname=lambda: uname),
        "gc": ModuleView(
            gc,
            collect=lambda: None,  # CPython's would take milliseconds over the emulator's objects
            mem_free=lambda: _FREE_BYTES,
            mem_alloc=lambda: _USED_BYTES,
        ),
    }


def micropython(profile: str, release: int) -> dict[str, ModuleType]:
    processor = profile.partition("-")[0].upper()
    if processor.startswith("RP2"):
        platform, board = "rp2", "Raspberry Pi Pico" + "2" * (processor == "RP2350")
    else:
        platform, board = "esp32", f"Generic {processor} module"
    calendar = ("time", "time_ns", "localtime", "gmtime", "mktime")
    views = _common("micropython", (1, release, 0), platform, f"{board} with {processor}")
    vars(views["sys"])["print_exception"] = _print_exception
    vars(views["gc"])["threshold"] = lambda amount=None: -1
    return {**views, "time": ModuleView(time, **{name: getattr(clock, name) for name in calendar})}


def circuitpython() -> dict[str, ModuleType]:
    def localtime(seconds: float | None = None) -> time.struct_time:
        return time.struct_time((*clock.localtime(seconds), -1))

    return {
        **_common("circuitpython", (10, 2, 1), "RP2040", "Raspberry Pi Pico with rp2040"),
        "time": ModuleView(time, TICKS, time=clock.time, localtime=localtime, mktime=clock.mktime),
    }
