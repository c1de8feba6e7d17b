"""Runs code on the emulated Pico, through the firmware's raw REPL."""

import codecs
import json
import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from math import inf
from pathlib import Path
from typing import Any, Literal

from ledchain_tools import onboard
from ledchain_tools.bundling.bundle import CIRCUITPYTHON, RP2040, Target, compile_module, library
from ledchain_tools.bundling.part import library_part
from ledchain_tools.emulator.board import Board
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.errors import InputError, ScriptError
from ledchain_tools.pico import speedup
from ledchain_tools.pico.fast_forward import FastForward
from ledchain_tools.pico.flash import repoint_name, runtime_of
from ledchain_tools.pico.images import micropython_image

_STEP_NS = 100e3
_BOOT_NS = 20e9
_RAW_PROMPT = b"raw REPL; CTRL-B to exit\r\n>"
_PROBE = Path(onboard.__file__).with_name("_ledchain_probe.py")
_TITLE_BAR = re.compile(rb"\x1b\]0;.*?\x1b\\")  # CircuitPython sets the terminal's title
_MESSAGE = re.compile(rb"\x1e(\{.*?\})\x1f")
# The wifi chip's pins on a Pico W, each with the GPIO that has its job on a plain Pico.
_WIFI_PINS = (("WL_GPIO0", 25), ("WL_GPIO1", 23), ("WL_GPIO2", 24))
_LIBRARY_FRAME = re.compile(r'  File "(<stdin>|/lib/ledchain/[^"]*)".*\n')
_TARGETS = {"micropython": RP2040, "circuitpython": CIRCUITPYTHON}
_FOR_THE_PROBE = ("ledchain._core.device", "ledchain._core.port")


def files_for(image: Path, names: Collection[str]) -> list[str]:
    """For a Pico's `only`: what these dotted names of the library need on that firmware."""
    target = _TARGETS[runtime_of(image)]
    return list(library_part(library(target), target, [*names, *_FOR_THE_PROBE]))


class Pico(Board):
    """`files` go on the board's drive beside the library; `image` defaults to MicroPython.

    With `watch=False` no model is wired unless by hand, and the board's RAM is untouched.
    `target` is the form of the library, if not the runtime's usual one.
    `only` names the library's files to install, if not all.
    With `fast_forward`, a scan's repeats are skipped while running code sleeps.
    """

    def __init__(
        self,
        image: Path | None = None,
        files: Mapping[str, bytes] | None = None,
        bench: Bench | None = None,
        *,
        watch: bool = True,
        fast_forward: bool = False,
        target: Target | None = None,
        only: Collection[str] | None = None,
    ) -> None:
        super().__init__(bench)
        self._image = image or micropython_image()
        self.runtime = runtime_of(self._image)
        target = target or _TARGETS[self.runtime]
        arch = target.arch
        built = library(target)
        drive = {f"lib/{path}": built[path] for path in built if only is None or path in only}
        probe = compile_module(_PROBE, _PROBE.name, arch) if arch else _PROBE.read_bytes()
        drive[f"lib/{_PROBE.stem}.{'mpy' if arch else 'py'}"] = probe
        speedup.enable()
        from ledchain_tools.pico.chip import Chip  # these import rp2040py, so only now
        from ledchain_tools.pico.inputs import Inputs

        self.chip = Chip(self._image, {**drive, **(files or {})}, self.bench)
        self._inputs = Inputs(self.chip.mcu, self._held, self._positions, self.chip.has_wifi)
        self._fast_forward = FastForward(self.chip, self.bench) if fast_forward else None
        self.tick_ns = 2e6
        self._watch = watch
        self._touched: dict[str, int] = {}
        self._reply = bytearray()
        self._finished = inf  # when code last ran to its end
        sources = {name: data for name, data in (files or {}).items() if name.endswith("py")}
        self._has_own_neopixel = any(re.match(r"neopixel[./]", name) for name in sources)
        self._names_timer = any(b"Timer" in data for data in sources.values())
        self._boot()
        if watch and self.chip.has_wifi and self.runtime == "micropython":
            self._do_without_wifi()

    @property
    def now(self) -> float:
        return self.chip.now

    @property
    def elapsed(self) -> float:
        return self.now + self.chip.pads.skipped

    def run(self, code: str, filename: str = "<code>") -> str:
        self.start(code, filename)
        return self.finish()

    def start(self, code: str, filename: str = "<code>") -> None:
        """Send code and return at once; `sleep` lets it run, and `finish` waits for its end."""
        if self.chip.has_reset:
            raise ScriptError("the emulated Pico does not start again after a hard reset")
        self._finished = inf
        self._names_timer |= "Timer" in code
        self._reply.clear()
        self.chip.unsent += f"exec(compile({code!r}, {filename!r}, 'exec'))\x04".encode()

    def finish(self) -> str:
        decoder = codecs.getincrementaldecoder("utf-8")("replace")
        output, accepted = "", False
        next_tick = self.elapsed + self.tick_ns
        while True:
            self._step(_STEP_NS)
            if self._fast_forward:
                self._fast_forward.step()
            reply = self._reply
            if not accepted and b"OK" in reply:  # a callback may have printed before that
                reply[:], accepted = reply.replace(b"OK", b"", 1), True
            end = reply.find(4) if 4 in reply else len(reply)
            if accepted and end:
                text = decoder.decode(bytes(reply[:end])).replace("\r", "")
                del reply[:end]
                output += text if self.keeps_output else ""
                self.on_output(text)
            if reply.count(4) >= 2 and reply.endswith(b"\x04>"):
                break
            if self.chip.has_reset:
                self.on_note("the script has reset the emulated Pico, which ends the run")
                return output
            if self.elapsed >= next_tick:
                next_tick = self.elapsed + self.tick_ns
                self.on_tick()
        self._finished = self.now
        if error := reply[1:-2].decode(errors="replace").replace("\r", ""):
            raise ScriptError(_LIBRARY_FRAME.sub("", error).rstrip())
        return output

    def interrupt(self) -> None:
        self.chip.unsent += b"\x03"

    @property
    def is_active(self) -> bool:
        """A driver's scan may use the timers' alarm too, and is not the script's."""
        has_timer = self._names_timer and self.chip.has_alarm
        return (has_timer or self.chip.second_core.running) and not self.chip.has_reset

    def linger(self) -> None:
        if self.chip.has_reset:
            super().linger()
        else:  # at its prompt, the board would take what is meant for the probe
            self.run("__import__('time').sleep(0.1)")

    def watch_neopixel(self) -> None:
        """Wire models for MicroPython's built-in `neopixel` as well, to compare it."""
        if self.runtime == "micropython" and not self._has_own_neopixel:
            self.run(f"__import__({_PROBE.stem!r}).watch_neopixel()")

    def soft_reset(self) -> None:
        """Press Ctrl-D at the prompt."""
        self._reply.clear()
        self.chip.unsent += b"\x04"
        self._await(lambda: _RAW_PROMPT in self._reply)
        self._load_probe()

    def sleep(self, seconds: float) -> None:
        end = self.now + seconds * 1e9
        while self.now < end:
            self._step(min(_STEP_NS, end - self.now))

    def close(self) -> None:
        """The emulated Pico changes nothing outside itself."""

    def _busy_pins(self) -> list[int]:
        return self.chip.busy_pins

    def _last_change(self) -> float:
        return min(self._finished, self.now)

    def _digital_inputs(self) -> dict[int, Literal["up", "down"] | None]:
        return self._inputs.digital()

    def _analogue_inputs(self) -> set[int]:
        return self._inputs.analogue()

    def _inputs_changed(self, pin: int) -> None:
        first, second = self.chip.pio
        with first.waking(), second.waking():
            self._inputs.update(pin)

    def _boot(self) -> None:
        chip = self.chip
        while self.runtime == "circuitpython" and not chip.usb_started and self.now < _BOOT_NS:
            chip.run_for(_STEP_NS)
            chip.skip(10 * _STEP_NS)  # it spends its first seconds in a delay loop
        self._await(lambda: chip.connected)
        if self.runtime == "circuitpython":
            self._await(lambda: b"Press any key" in self._reply)
            chip.unsent += b"\r"
            self._await(lambda: b">>> " in self._reply)
        chip.unsent += b"\x03\x01"
        self._await(lambda: _RAW_PROMPT in self._reply)
        self._load_probe()

    def _do_without_wifi(self) -> None:
        """`Pin("LED")` and its like would wait for the wifi chip, which is not emulated."""
        pin = "id(__import__('machine').Pin({!r}))"
        code = "".join(f"print({pin.format(old)}, {pin.format(new)})\n" for old, new in _WIFI_PINS)
        with suppress(ScriptError):  # a vendor's build may lack one
            for line in self.run(code).splitlines():
                repoint_name(self.chip.mcu.flash, *map(int, line.split()))

    def _load_probe(self) -> None:
        if self._watch:
            self.run(f"__import__({_PROBE.stem!r})")

    def _await(self, done: Callable[[], bool]) -> None:
        deadline = self.now + _BOOT_NS
        while not done():
            if self.now > deadline:
                raise InputError(f"{self._image} did not reach its prompt on the emulated Pico")
            self._step(10 * _STEP_NS)

    def _step(self, ns: float) -> None:
        """Run, then move all but title-bar updates and the probe's messages into the reply."""
        self.chip.run_for(ns)
        received = self.chip.received
        if not received:
            return
        received[:] = _TITLE_BAR.sub(b"", received)
        for message in _MESSAGE.findall(bytes(received)):
            self._hear(json.loads(message))
            self.chip.unsent += b"."
        received[:] = _MESSAGE.sub(b"", received)
        unfinished = re.search(rb"\x1e(\{[^\x04]*)?\Z|\x1b(\][^\x04]*)?\Z", received)
        whole = unfinished.start() if unfinished else len(received)
        self._reply += received[:whole]
        del received[:whole]

    def _hear(self, message: dict[str, Any]) -> None:
        if "touched" in message:
            role = message["role"]
            self._touched[role] = self.chip.pads.last_touched(message["touched"], role)
            return
        message["pins"].update(self._touched)
        self._touched.clear()
        self.bench.hear(self.now, message)
