"""Prints ledchain's speed and memory beside its peers', in emulated time on an RP2040."""

import subprocess
import sys
from pathlib import Path

import click
from measuring import VERDICTS, Row
from rich import box
from rich.console import Console
from rich.table import Table
from scripts import scripts, scripts_circuitpython
from start import start
from strip_circuitpython import circuitpython
from strip_micropython import calls, features, growth, lanes, ram, rate

from ledchain_tools.errors import InputError

STRIP = {
    part.__name__: part
    for part in (
        *(start, calls, scripts, rate, lanes, ram, growth, features),
        *(circuitpython, scripts_circuitpython),
    )
}
SCRIPTS = ("drawing", "ld1071", "live", "matrix", "pace", "panels", "player")


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice([*STRIP, *SCRIPTS]))
def main(parts: tuple[str, ...]) -> None:
    """Run the named parts of the benchmark, or all. Exits with 1 if a figure is over its limit."""
    parts = parts or (*STRIP, *SCRIPTS)
    rows: list[Row] = []
    for name in (name for name in STRIP if name in parts):
        click.echo(f"Measuring {name}", err=True)
        try:
            rows += STRIP[name]()
        except InputError as error:
            raise click.UsageError(str(error)) from error
    if rows:
        table = Table("300 pixels, unless said", "ledchain", "Peer", "Goal", "", box=box.MARKDOWN)
        for row in rows:
            table.add_row(row.what, row.ours, row.peer, row.goal, VERDICTS[row.met])
        Console(width=140, markup=False).print(table)
    failed = any(row.met is False for row in rows)
    for name in (name for name in SCRIPTS if name in parts):
        script = Path(__file__).with_name(f"{name}.py")
        failed |= subprocess.run([sys.executable, script]).returncode != 0
    sys.exit(int(failed))


if __name__ == "__main__":
    main()
