"""Plays a script in real time, and posts what there is to see."""

from base64 import b64encode
from contextlib import ExitStack
from dataclasses import asdict
from time import perf_counter  # bound now: the host board makes `time` virtual

from ledchain_tools.emulator.pace import Pace
from ledchain_tools.errors import InputError
from ledchain_tools.host import HostBoard
from ledchain_tools.inputs.scripts import read_script
from ledchain_tools.runner import Runner
from ledchain_tools.views import Scene, View, as_seen
from ledchain_tools.views.arranging import arrange
from ledchain_tools.views.digits import outlines
from ledchain_tools.web.bulletin import Bulletin, News
from ledchain_tools.web.findings import Findings
from ledchain_tools.web.hands import Hands
from ledchain_tools.web.job import Job
from ledchain_tools.web.scope import Scope

_REPORT_SECONDS = 0.25
_SETTLING_SECONDS = 1.0  # of board time, before an option is said to fit nothing
_RUNTIMES = {"micropython": "MicroPython", "circuitpython": "CircuitPython"}


class Show:
    """Making one opens the board, and raises InputError if that cannot be done."""

    def __init__(self, job: Job, hands: Hands, bulletin: Bulletin, undo: ExitStack) -> None:
        self._job, self._hands, self._bulletin = job, hands, bulletin
        self._code = read_script(job.script)
        self._scope = Scope(job.faults)
        self._findings = Findings(self._scope)
        self._board = board = job.open(self._scope, undo)
        board.keeps_output = False
        board.on_output = lambda text: bulletin.append("output", text)
        self._runner = Runner(board, job.seconds, self._look, stay=True)
        self._views: list[View] | None = None
        self._pace = Pace()
        self._reported = perf_counter(), 0.0  # in real time, and by the board's clock
        place = "host board" if isinstance(board, HostBoard) else "emulated Pico"
        runtime = _RUNTIMES[board.runtime]
        bulletin.post({"state": "running", "board": f"{runtime} on the {place}"})

    def play(self) -> None:
        board = self._board
        self._hands.act(board)
        outcome = self._runner.run(self._code, str(self._job.script))
        self._findings.update(board.now, last=True)
        self._report(outcome.seconds, checked=not outcome.error)
        state = "failed" if outcome.error else "stopped"
        released = [{**asdict(button), "pressed": False} for button in board.buttons]
        self._bulletin.post({"state": state, "traceback": outcome.error, "buttons": released})

    def _look(self, scene: Scene, seconds: float) -> None:
        board = self._board
        self._findings.update(board.now)
        views = arrange(scene, self._scope, self._job.layout)
        self._pace.keep(seconds)
        if views != self._views:
            self._views = views
            self._bulletin.post(_picture(views))
        self._hands.act(board)
        buttons, knobs = map(asdict, board.buttons), map(asdict, board.knobs)
        self._bulletin.post({"buttons": list(buttons), "knobs": list(knobs)})
        if perf_counter() >= self._reported[0] + _REPORT_SECONDS:
            self._report(seconds, checked=seconds > _SETTLING_SECONDS)

    def _report(self, seconds: float, checked: bool) -> None:
        (then, before), now = self._reported, perf_counter()
        self._reported = now, seconds
        speed = (seconds - before) / (now - then) if now > then else 1.0
        finished = self._runner.script_ended and not self._board.is_active
        self._bulletin.post(
            {
                **self._findings.news(),
                "state": "finished" if finished else "running",
                "clock": {"seconds": seconds, "speed": speed},
                "traceback": self._board.background_error,
                "findings": list(self._job.notes()),
                "misfit": self._misfit() if checked else None,
            }
        )

    def _misfit(self) -> str | None:
        try:
            self._job.check(self._scope)
        except InputError as error:
            return str(error)
        return None


def _shape(view: View) -> News:
    title = "\n".join(filter(None, (view.title, view.hint)))
    shape: News = {"title": title, "shape": view.shape, "width": view.width, "height": view.height}
    if view.shape == "digits":
        shape["size"], shape["outlines"] = outlines(view)
    return shape | {"gaps": view.gaps}


def _picture(views: list[View]) -> News:
    """`light` has the red, green and blue of every place in the `shapes`, row by row."""
    light = b"".join(as_seen(view.light, view.coloured).tobytes() for view in views)
    return {"shapes": list(map(_shape, views)), "light": b64encode(light).decode()}
