"""`ledchain selftest`."""

import json
import sys
from contextlib import closing, suppress
from pathlib import Path

import click
from rich.console import Console

from ledchain_tools.bundling.bundle import RP2040
from ledchain_tools.deploy.discovery import find_micropython
from ledchain_tools.deploy.serial_board import SerialBoard
from ledchain_tools.errors import InputError, ScriptError
from ledchain_tools.selftest import pins as pin_choice
from ledchain_tools.selftest import report
from ledchain_tools.selftest.printing import Printer
from ledchain_tools.selftest.session import LackError, Session
from ledchain_tools.selftest.suite import PARTS, Findings, Suite, Watcher, drives_pins, working


def _pins(ctx: click.Context, param: click.Parameter, text: str | None) -> list[int] | None:
    try:
        return None if text is None else pin_choice.parse(text)
    except ValueError as error:
        raise click.BadParameter(str(error)) from error


def _parts(ctx: click.Context, param: click.Parameter, text: str | None) -> list[str]:
    parts = list(PARTS) if text is None else text.lower().replace(" ", "").split(",")
    if not set(parts) <= set(PARTS):
        raise click.BadParameter(f"choose among {', '.join(PARTS)}")
    return parts


def _output(ctx: click.Context, param: click.Parameter, path: Path | None) -> Path | None:
    if path and not path.parent.is_dir():
        raise click.BadParameter(f"there is no folder {path.parent}")
    return path


def _can_ask() -> bool:
    return sys.stdin.isatty()


def _get_consent(board: str, pins: list[int], given: bool) -> None:
    plan = f"This drives {pin_choice.named(pins)} of {board}. Nothing may be wired there"
    if given:
        click.echo(plan, err=True)
    elif not _can_ask():
        raise InputError(f"{plan}. Add --yes to go on, or choose others with --pins")
    elif not click.confirm(f"{plan}. Go on?", err=True):
        raise InputError("nothing was driven. Choose other pins with --pins")


def _chosen(session: Session, asked: list[int] | None, parts: list[str]) -> list[int]:
    pins = pin_choice.choose(session.identity, asked)
    return pins if drives_pins(session.identity, parts) else []


def _on_emulator(
    firmware: Path | None, asked: list[int] | None, parts: list[str], watcher: Watcher
) -> Findings:
    from ledchain_tools.pico import Pico
    from ledchain_tools.pico.flash import runtime_of

    if firmware and runtime_of(firmware) != "micropython":
        raise InputError(f"{firmware} is CircuitPython, but this command needs MicroPython")
    with working("Starting the emulated Pico, which is far slower than a real one"):
        session = Session(Pico(firmware, watch=False), RP2040)
    return Suite(session, _chosen(session, asked, parts), watcher).run(parts)


def _release(board: SerialBoard, pins: list[int]) -> None:
    """The board's code lets go by itself, unless Ctrl-C lands just as it is doing so."""
    with suppress(OSError, InputError, LackError, ScriptError):
        board.soft_reset()
        session = Session(board, board.target)
        session.load("pins")
        session.call("pins.release", pins)


def _on_board(
    port: str | None, asked: list[int] | None, parts: list[str], yes: bool, watcher: Watcher
) -> Findings:
    place = find_micropython() if port is None else port
    with closing(SerialBoard(place)) as board:
        pins: list[int] = []
        suite = None
        try:
            session = Session(board, board.target)
            if chosen := _chosen(session, asked, parts):
                _get_consent(f"the {session.identity.board} on {place}", chosen, yes)
            pins = chosen
            suite = Suite(session, pins, watcher)
            return suite.run(parts)
        except KeyboardInterrupt:
            if pins:
                _release(board, pins)
            raise
        except OSError as error:
            during = f" during {suite.step!r}" if suite and suite.step else ""
            raise InputError(
                f"lost the board on {place}{during}: it was unplugged, or has crashed. "
                "Plug it in again, which also frees its pins"
            ) from error


@click.command("selftest")
@click.option("--port", help="The MicroPython board's serial port, if it is not the only board.")
@click.option(
    "--pins",
    callback=_pins,
    metavar="FIRST-LAST",
    help="Up to 10 consecutive GPIOs that nothing is wired to; the colour panel needs all 10. "
    "An ESP32 takes one, or any three to test I2S as well.  "
    "[default: 8-15 on a Pico]",
)
@click.option("--yes", "-y", is_flag=True, help="Drive the pins without asking.")
@click.option(
    "--only", callback=_parts, metavar="PART,...", help=f"Just these of {', '.join(PARTS)}."
)
@click.option("--pico", is_flag=True, help="Test the emulated Pico in place of a board.")
@click.option(
    "--firmware",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="The same, with this MicroPython .uf2.",
)
@click.option("--limits", is_flag=True, help="List every limit beside what was measured.")
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
@click.option(
    "--vcd",
    type=click.Path(dir_okay=False, path_type=Path),
    callback=_output,
    help="Save the samples.",
)
def command(
    port: str | None,
    pins: list[int] | None,
    yes: bool,
    only: list[str],
    pico: bool,
    firmware: Path | None,
    limits: bool,
    as_json: bool,
    vcd: Path | None,
) -> None:
    """Test the drivers on your own MicroPython board, with no LEDs or instruments.

    An RP2040 or RP2350 samples its own pins, and they are judged against the datasheets.
    An ESP32 or ESP32-S3 counts the pulses in its frames. Any board checks the library's fast
    code, and times it. Run `ledchain deploy` first.

    \b
    Examples:
      ledchain selftest
      ledchain selftest --pins 8-17 --only colour,kernels
    """
    emulated = pico or firmware is not None
    if emulated and port is not None:
        raise click.UsageError("give --port or the emulated Pico, not both")
    watcher = Watcher() if as_json else Printer(Console(highlight=False), emulated, limits)
    if emulated:
        found = _on_emulator(firmware, pins, only, watcher)
    else:
        found = _on_board(port, pins, only, yes, watcher)
    if as_json:
        click.echo(json.dumps(report.as_json(found, emulated)))
    if vcd and found.played:
        report.save_vcd(vcd, found)
    elif vcd:
        click.echo(f"No pin was sampled, so {vcd} was not written", err=True)
    sys.exit(0 if found.ok else 1 if found.failed else 2)
