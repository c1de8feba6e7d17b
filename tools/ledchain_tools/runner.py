"""Runs a script on a board until it ends, its time is up or Ctrl-C is pressed."""

import _thread
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from math import inf

from ledchain_tools.emulator.board import Board
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.errors import ScriptError
from ledchain_tools.host import HostBoard
from ledchain_tools.models.base import Model
from ledchain_tools.views import Scene

_START_UP_NS = 1e9  # imports take a board this long at most, and do not count against `seconds`
_GRACE_NS = 0.2e9  # for the script's own clean-up, before Ctrl-C is pressed again
_LOOK_SECONDS = 0.1
_STUCK_SECONDS = 1.5
_PICO_PATIENCE_NS = 0.3e9  # then a script on real firmware is left running, as that is so slow


@dataclass
class Outcome:
    seconds: float = 0.0
    stopped: bool = False
    error: str | None = None


class _AbandonedError(Exception):
    """The script on real firmware ignores Ctrl-C."""


def _interrupt_main() -> None:
    """A real signal, where there is one, since that also ends a wait for the keyboard."""
    main = threading.main_thread().ident
    if main and hasattr(signal, "pthread_kill"):
        signal.pthread_kill(main, signal.SIGINT)
    else:
        _thread.interrupt_main()


def title(bench: Bench, model: Model) -> str:
    pins = bench.pins_of(model)
    role = next((role for role in ("data", "r1", *pins) if role in pins), None)
    place = f" on {bench.name_of(pins[role])}" if role else ""
    transport = f" ({bench.transports[model]})" if model in bench.transports else ""
    return f"{model.chip}, {len(model)} LEDs{place}{transport}"


class Runner:
    """`on_scene` gets the picture and the script's time in seconds, many times a second.

    A board goes on after its script while that has timers, tasks or threads; with `stay`, always.
    """

    def __init__(
        self,
        board: Board,
        seconds: float | None = None,
        on_scene: Callable[[Scene, float], None] = lambda scene, seconds: None,
        *,
        stay: bool = False,
    ) -> None:
        #: Whether the script has reached its last line, and the board is going on without it.
        self.script_ended = False
        self._stay = stay
        self._board = board
        self._limit_ns = inf if seconds is None else seconds * 1e9
        self._on_scene = on_scene
        self._outcome = Outcome()
        self._began = board.elapsed
        self._deadline = self._began + _START_UP_NS + self._limit_ns
        self._stopped_at = inf
        self._stuck = False

    def run(self, code: str, filename: str) -> Outcome:
        board, outcome = self._board, self._outcome
        board.on_tick = self._tick
        board.bench.on_driver = self._start_counting
        abandoned = False
        try:
            with self._catching_ctrl_c():
                self._play(code, filename)
        except ScriptError as error:
            if not (outcome.stopped and str(error).rstrip(": ").endswith("KeyboardInterrupt")):
                outcome.error = str(error)
        except _AbandonedError:
            abandoned = True
        finally:
            board.on_tick = board.bench.on_driver = lambda: None
        board.halt()
        outcome.error = outcome.error or board.background_error
        board.settle(endless=abandoned or board.is_active)
        if not outcome.stopped:  # otherwise keep the picture from before the script's clean-up
            self._look()
        return outcome

    def _play(self, code: str, filename: str) -> None:
        board = self._board
        board.run(code, filename)
        if board.is_active and self._deadline == inf and not self._stay:
            board.on_note("the script has ended, but what it started goes on until Ctrl-C")
        while not self._outcome.stopped:
            self.script_ended = not board.has_reset
            if board.has_reset:
                board.run(code, filename)
            elif self._stay or board.is_active:
                board.linger()
            else:
                return

    def _start_counting(self) -> None:
        self._deadline = min(self._deadline, self._board.elapsed + self._limit_ns)

    def _look(self) -> None:
        board, outcome = self._board, self._outcome
        board.bench.advance(board.now)
        scene = [(title(board.bench, model), model.picture()) for model in board.bench.models]
        outcome.seconds = (board.elapsed - self._began) / 1e9
        self._on_scene(scene, outcome.seconds)

    def _tick(self) -> None:
        if not self._outcome.stopped:
            self._look()
        board, now = self._board, self._board.elapsed
        if isinstance(board, HostBoard):
            board.network.keep_time(now / 1e9)
        if now > self._stopped_at + _PICO_PATIENCE_NS and not isinstance(board, HostBoard):
            raise _AbandonedError
        if now >= self._deadline:
            self._outcome.stopped = True
            self._stopped_at = min(self._stopped_at, now)
            self._deadline = now + _GRACE_NS
            board.interrupt()

    def _on_signal(self, number: int, frame: object) -> None:
        self._deadline = -inf
        if self._stuck and isinstance(self._board, HostBoard):
            self._stuck = False
            if not self._outcome.stopped:
                self._board.settle()
                self._look()
            self._outcome.stopped = True
            self._board.break_in()

    def _watch(self, done: threading.Event) -> None:
        """A loop that never calls the host board passes no virtual time, so real time ends it."""
        board, seen, still = self._board, -1.0, 0.0
        while not done.wait(_LOOK_SECONDS):
            still = still + _LOOK_SECONDS if board.elapsed == seen else 0.0
            seen = board.elapsed
            if still >= max(_STUCK_SECONDS, (self._deadline - seen) / 1e9):
                self._stuck, still = True, 0.0
                _interrupt_main()

    @contextmanager
    def _catching_ctrl_c(self) -> Iterator[None]:
        if threading.current_thread() is not threading.main_thread():
            yield
            return
        previous = signal.signal(signal.SIGINT, self._on_signal)
        done = threading.Event()
        watcher = threading.Thread(target=self._watch, args=(done,), daemon=True)
        if isinstance(self._board, HostBoard):
            watcher.start()
        try:
            yield
        finally:
            self._stuck = False
            done.set()
            if watcher.is_alive():
                watcher.join()
            signal.signal(signal.SIGINT, previous)
