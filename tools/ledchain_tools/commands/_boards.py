"""Which board a script is played on."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Protocol

from rich.console import Console

from ledchain_tools.commands._project import print_notes, warn_about_firmware
from ledchain_tools.emulator.board import Board
from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.errors import InputError
from ledchain_tools.host import HostBoard
from ledchain_tools.host.choice import CIRCUITPYTHON, Choice, choose, machine_code
from ledchain_tools.inputs import shortfalls
from ledchain_tools.inputs.scratch_drive import ScratchDrive
from ledchain_tools.inputs.scripts import Project, read_script


class BoardOptions(Protocol):
    """The user's `--board`, `--pico`, `--firmware`, `--include` and `--listen`."""

    board: str | None
    pico: bool
    firmware: Path | None
    include: tuple[str, ...]
    listen: str | None


def open_board(script: Path, options: BoardOptions, bench: Bench, undo: ExitStack) -> Board:
    """A board with the script's own files on it, which lasts until `undo` closes."""
    project = Project(script, options.include)
    if options.pico or options.firmware:
        if options.board:
            raise InputError("--board is for the host board: --pico and --firmware are an RP2040")
        if options.listen:
            raise InputError("--listen is for the host board: the emulated Pico has no network")
        return _open_pico(project, options.firmware, bench)
    modules = (path for path in project.files.values() if path.suffix == ".py")
    sources = [read_script(path) for path in (script, *modules)]
    choice = Choice(options.board) if options.board else choose(sources)
    if choice.board != CIRCUITPYTHON and (decorator := machine_code(sources)):
        if options.board or options.listen:
            flag = "--board" if options.board else "--listen"
            raise InputError(f"the host board cannot run {decorator}: leave out {flag}")
        print_notes([f"running on the emulated Pico, as the host board cannot run {decorator}"])
        return _open_pico(project, None, bench)
    board = _open_host(project, choice, bench, undo)
    board.network.address = options.listen or board.network.address
    return board


def _open_host(project: Project, choice: Choice, bench: Bench, undo: ExitStack) -> HostBoard:
    if choice.reason:
        name = (
            "CircuitPython" if choice.board == CIRCUITPYTHON else f"MicroPython on {choice.board}"
        )
        print_notes([f"running as {name}, since {choice.reason}; --board chooses another"])
    ScratchDrive(project, print_notes, undo)
    board: HostBoard
    if choice.board == CIRCUITPYTHON:
        from ledchain_tools.host.circuitpython import CircuitPythonBoard

        board = undo.enter_context(CircuitPythonBoard(bench))
    else:
        board = undo.enter_context(HostBoard(bench, profile=choice.board))
    print_notes(shortfalls.on_host(project, board.stand_ins, board.runtime))
    board.bring(project)
    board.on_note = lambda note: print_notes([note])
    return board


def _open_pico(project: Project, firmware: Path | None, bench: Bench) -> Board:
    from ledchain_tools.bundling import part
    from ledchain_tools.pico.board import Pico, files_for
    from ledchain_tools.pico.flash import NoRoomError
    from ledchain_tools.pico.images import micropython_image

    notes = Console(stderr=True)
    with ExitStack() as progress:
        say: Callable[[str], object] = notes.print
        if notes.is_terminal:
            say = progress.enter_context(notes.status("")).update
        image = firmware or micropython_image(say)
        say("Starting the emulated Pico, which is far slower than a real one")
        start = partial(Pico, image, project.contents(), bench, fast_forward=True)
        try:
            pico = start()
        except NoRoomError:
            if project.library_names is None:
                raise
            pico = start(only=files_for(image, project.library_names))
            print_notes([part.NOTE.format("the emulated Pico")])
        warn_about_firmware(project, pico, pico.runtime)
        pico.watch_neopixel()
        pico.on_note = lambda note: print_notes([note])
        return pico
