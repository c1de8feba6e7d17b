"""Runs board code against the stand-ins."""

import ast
import asyncio
import io
import traceback
from collections.abc import Callable
from contextlib import ExitStack, redirect_stdout, suppress
from functools import partial
from importlib import import_module
from math import inf
from pathlib import Path
from types import ModuleType
from typing import Any, Literal
from unittest.mock import patch

from ledchain._core import device
from ledchain_tools.doubles.chip.mcu import Mcu
from ledchain_tools.doubles.chip.pads import SIO
from ledchain_tools.doubles.chip.power import Reset
from ledchain_tools.doubles.micropython.buses import pin_numbers
from ledchain_tools.doubles.micropython.micropython import const
from ledchain_tools.emulator.board import Board
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.errors import ScriptError
from ledchain_tools.host import standard, wifi
from ledchain_tools.host.dialect import compile_script
from ledchain_tools.host.fast_forward import FastForward
from ledchain_tools.host.hints import hint_for
from ledchain_tools.host.imports import Imports
from ledchain_tools.host.loops import Loops
from ledchain_tools.host.network import Network
from ledchain_tools.host.runtime import forget_library, install, micropython_modules
from ledchain_tools.host.standard import U_NAMED
from ledchain_tools.host.tasks import Tasks
from ledchain_tools.host.threads import Thread, refuse_time, thread_module
from ledchain_tools.host.upsets import judge_upset
from ledchain_tools.inputs.scripts import Project, read_script

_OURS = (str(Path(__file__).parents[1]), str(Path(device.__file__).parents[1]))
_PLUMBING = (*_OURS, str(Path(asyncio.__file__).parent), ast.__file__, "<frozen importlib")
_MOST_LEDS = 200_000  # well past any board's RAM, and short of filling this computer's
_PRESSES_TO_FORCE = 3
_LIBRARIES = ("neopixel", "plasma")  # a script may bring its own
_READY = ("micropython", "machine", "rp2")
_BOOT_NS = 100e6
_LOOK_NS = 1e6
_WATCHED_NS = 20e6  # a test's sleep reaches the pins in full for this long


class _Tee(io.StringIO):
    def __init__(self, board: Board) -> None:
        super().__init__()
        self._board = board

    def write(self, text: str) -> int:
        self._board.on_output(text)
        return super().write(text) if self._board.keeps_output else len(text)


def _is_drivers(timer: object) -> bool:
    module = getattr(getattr(timer, "callback", None), "__module__", None)
    return str(module).startswith("ledchain.")


class HostBoard(Board):
    """While it is open, this process has `machine` and `rp2`, and `time` is virtual.

    `profile` names the board, from `ledchain_tools.doubles.profiles`.
    """

    runtime = "micropython"

    def __init__(self, bench: Bench | None = None, *, profile: str = "rp2040") -> None:
        super().__init__(bench)
        self._profile = profile
        self.mcu = Mcu(self.bench, profile)
        self.mcu.on_alarm = self._tick
        self.mcu.on_upset = partial(judge_upset, self.mcu, self.bench)
        self.mcu.on_error = self._on_background_error
        self.mcu.on_note = lambda note: self.on_note(note)
        self.mcu.knobs = self._positions
        self.bench.drive = self.mcu.inputs.__setitem__
        self._loops, self._tasks = Loops(self.mcu, self._others_wait), Tasks()
        self._started: Thread | None = None
        self._output = _Tee(self)
        self._presses = 0
        self._pressed = False
        self._undo = ExitStack()
        self.network = Network(lambda note: self.on_note(note), self._undo)
        modules = self._modules()
        install(self.mcu, modules, self._undo)
        self._undo.enter_context(patch.object(device, "watch", self._watch))
        self._undo.enter_context(patch.object(device, "drivers", []))
        self._built_in = [name for name in modules if modules[name] and name not in _LIBRARIES]
        # The compiler itself knows `const` and `micropython`, and a board's own start-up has
        # imported the others, so a script need not.
        names = {**self._loops.names, "const": const}
        if self.runtime == "micropython":
            names |= {name: modules[name] for name in _READY if name in modules}
        views = self._views()
        #: The modules that the board has in place of a firmware's.
        self.stand_ins = {*views, *(name for name in modules if modules[name])}
        self._imports = Imports(self.runtime, views, names, self._undo)
        self._undo.callback(self.halt)
        self._start_up()

    @property
    def now(self) -> float:
        return self.mcu.now

    @property
    def elapsed(self) -> float:
        return self.mcu.elapsed

    def bring(self, project: Project) -> None:
        """Put a script's own modules on the board."""
        self._imports.add(project.files, self._built_in)

    def run(self, code: str, filename: str = "<code>") -> str:
        self._output = _Tee(self)
        self._as_script(partial(self._execute, code, filename))
        return self._output.getvalue()

    def start(self, code: str, filename: str = "<code>") -> None:
        """Return at once; `sleep` lets the code run, and `finish` waits for its end."""
        if self._started and self._started.alive:
            raise RuntimeError("the code that was started is still running")
        self._output = _Tee(self)
        self._started = Thread(self.mcu, partial(self._execute, code, filename))

    def start_script(self, path: str | Path) -> None:
        """`start` a file, with the modules that it imports from its folder."""
        self.bring(Project(Path(path)))
        self.start(read_script(Path(path)), str(path))

    def finish(self) -> str:
        def wait() -> None:
            while self._started and self._started.alive:
                self.mcu.spend(_LOOK_NS)

        self._as_script(wait)
        return self._output.getvalue()

    @property
    def is_active(self) -> bool:
        return self._tasks.unfinished or bool(self._own_timers())

    def linger(self) -> None:
        if self._tasks.unfinished:
            self.on_note("on a board, tasks stop once the script ends; here they go on")
            self._as_script(self._tasks.finish)
        else:
            self._as_script(lambda: self.mcu.sleep(self.tick_ns))

    def halt(self) -> None:
        mcu = self.mcu
        with redirect_stdout(io.StringIO()):  # a board runs no `finally` as it is switched off
            for each in self._own_timers():
                mcu.timers.remove(each)
                if isinstance(each, Thread):
                    with suppress(Exception, KeyboardInterrupt, SystemExit):
                        each.kill()
            mcu.pause = refuse_time
            self._tasks.abandon()
            mcu.pause = None

    def interrupt(self) -> None:
        self._pressed = True

    def break_in(self) -> None:
        """Raise KeyboardInterrupt in the script now; past its handlers, if it keeps catching it."""
        self._pressed = False
        self._presses += 1
        self._loops.broken = self._presses >= _PRESSES_TO_FORCE
        if self._started and self._started.alive and not self.mcu.pause:
            self._started.throw(KeyboardInterrupt())
        else:
            raise KeyboardInterrupt

    def sleep(self, seconds: float) -> None:
        def wait() -> None:
            watched = min(seconds * 1e9, _WATCHED_NS)
            self.mcu.spend(watched)
            self.mcu.sleep(seconds * 1e9 - watched)

        if self._started and self._started.alive:
            self._as_script(wait)
        else:
            wait()

    def close(self) -> None:
        self._undo.close()

    def _start_up(self) -> None:
        self._names: dict[str, Any] = {"__name__": "__main__"}
        self._fast_forward = FastForward(self.mcu, self.bench)
        self.mcu.sleep, self.mcu.poll = self._fast_forward.sleep, self._fast_forward.poll

    def _execute(self, code: str, filename: str) -> None:
        self._names.update(__file__=filename, __builtins__=self._imports.builtins())
        self._presses, self._loops.broken, self.has_reset = 0, False, False
        exec(compile_script(code, filename, self.runtime), self._names)

    def _as_script(self, work: Callable[[], None]) -> None:
        """Do what runs the script's code: with ticks, with its output caught, and its errors."""
        before = self.mcu.alarm
        self.mcu.alarm = min(before, self.now + self.tick_ns)
        try:
            with redirect_stdout(self._output):
                try:
                    work()
                except Reset as reset:
                    self._restart(reset)
        except SystemExit as leaving:
            if leaving.code:
                raise ScriptError(f"SystemExit: {leaving.code}") from None
        except (Exception, KeyboardInterrupt) as error:
            raise ScriptError(self._describe(error)) from error
        finally:
            self._pressed = False
            if before == inf:
                self.mcu.alarm = inf

    def _restart(self, reset: Reset) -> None:
        self.halt()
        self.mcu.power_on()
        self.mcu.state["reset_cause"] = reset.cause
        self._imports.forget()
        forget_library()
        self._start_up()
        if reset.dark_ns is not None:
            self.mcu.spend(reset.dark_ns + _BOOT_NS)
            self.has_reset = True

    def _own_timers(self) -> list[Any]:
        """The script's timers and threads, without those on which a driver scans."""
        return [each for each in self.mcu.timers if not _is_drivers(each)]

    def _others_wait(self) -> bool:
        others = [each for each in self._own_timers() if each is not self._started]
        return bool(others or self.mcu.watchers)

    def _describe(self, error: BaseException) -> str:
        """A traceback of the script's own lines."""
        report = traceback.TracebackException.from_exception(error)
        report.stack[:] = [each for each in report.stack if not each.filename.startswith(_PLUMBING)]
        text = "".join(report.format(chain=False)).rstrip()
        return text + hint_for(error, self.runtime, is_rp2=bool(self.mcu.blocks))

    def _on_background_error(self, error: Exception) -> None:
        self.background_error = self.background_error or self._describe(error)

    def _modules(self) -> dict[str, Any]:
        views = self._views()
        u_named = {f"u{name}": views.get(name) or import_module(name) for name in U_NAMED.split()}
        return {**micropython_modules(self.mcu), **u_named, "_thread": thread_module()}

    def _views(self) -> dict[str, ModuleType]:
        """The standard modules that are otherwise for a script than for the rest of the process."""
        release = getattr(self.mcu.profile, "release", 27)
        views = {**standard.micropython(self._profile, release), **wifi.micropython(self.network)}
        return {**views, "asyncio": self._tasks.module}

    def _pin_numbers(self, pins: dict[str, Any]) -> dict[str, int]:
        return pin_numbers(pins)

    def _busy_pins(self) -> list[int]:
        return self.mcu.busy_pins()

    def _last_change(self) -> float:
        return self._fast_forward.last_change() if self.bench.scans else self.now

    def _has_timers(self) -> bool:
        return bool(self.mcu.timers)

    def _digital_inputs(self) -> dict[int, Literal["up", "down"] | None]:
        mcu = self.mcu
        return {
            pin: "up" if pin in mcu.pull_ups else "down" if pin in mcu.pull_downs else None
            for pin, level in mcu.outputs.items()
            if level is None and mcu.functions.get(pin) == SIO and pin not in mcu.analogue
        }

    def _analogue_inputs(self) -> set[int]:
        return self.mcu.analogue

    def _inputs_changed(self, pin: int) -> None:
        self.mcu.set_button(pin, pin in self._held)

    def _pin_names(self) -> dict[int, str]:
        return {pin: f"GP{pin}" for pin in self.mcu.profile.gpios}

    def _tick(self) -> None:
        # A tick that comes a little late does not delay the next.
        self.mcu.alarm = max(self.mcu.alarm, self.now - self.tick_ns / 2) + self.tick_ns
        self.on_tick()
        if self._pressed:
            self.break_in()

    def _watch(self, facts: dict[str, Any], pins: dict[str, Any]) -> None:
        if facts.get("pixels", 16 * facts.get("chips", 0)) > _MOST_LEDS:
            raise MemoryError
        self.bench.hear(self.now, {**facts, "pins": self._pin_numbers(pins)})
