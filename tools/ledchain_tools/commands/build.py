"""`ledchain build`."""

import shutil
from pathlib import Path

import click
from rich.console import Console
from rich.table import Table

from ledchain_tools.bundling.bundle import CIRCUITPYTHON, TARGETS, Target, library
from ledchain_tools.commands._compiler import circuitpython_option
from ledchain_tools.errors import InputError


def _write(lib: Path, files: dict[str, bytes]) -> None:
    """Replaces the package, and leaves anything else in `lib` alone."""
    try:
        if (lib / "ledchain").exists():
            shutil.rmtree(lib / "ledchain")
        for name, data in files.items():
            (lib / name).parent.mkdir(parents=True, exist_ok=True)
            (lib / name).write_bytes(data)
    except OSError as error:
        raise InputError(f"cannot write to {lib}: {error.strerror or error}") from error


def _form(target: Target) -> str:
    if target.compiler is None:
        return "source"
    return f"bytecode + {target.arch}" if target.arch else "bytecode"


@click.command("build")
@click.argument("names", metavar="[TARGET]...", nargs=-1, type=click.Choice(list(TARGETS)))
@click.option(
    "--out",
    default="build",
    show_default=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="Write TARGET/lib in this folder.",
)
@circuitpython_option
def command(names: tuple[str, ...], out: Path, circuitpython: Target) -> None:
    """Compile the library for each kind of board.

    TARGET is rp2040, rp2350, esp32, esp32c3, portable or circuitpython. The default is all.

    \b
    Example:
      ledchain build rp2040 --out build
    """
    known = {**TARGETS, CIRCUITPYTHON.name: circuitpython}
    bundles = {known[name]: library(known[name]) for name in names or known}
    report = Table("target", "for", "form", box=None, pad_edge=False)
    for heading in ("files", "bytes"):
        report.add_column(heading, justify="right")
    for target, files in bundles.items():
        _write(out / target.name / "lib", files)
        size = sum(map(len, files.values()))
        report.add_row(target.name, target.boards, _form(target), str(len(files)), f"{size:,}")
    Console().print(report)
    click.echo(f"Written to {out / 'TARGET' / 'lib'}")
