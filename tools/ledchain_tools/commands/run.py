"""`ledchain run`."""

from ipaddress import IPv4Address
from pathlib import Path
from typing import Any

import click

from ledchain_tools.commands._grouped import Grouped
from ledchain_tools.commands._layout import layout_option
from ledchain_tools.commands._play import Options, play, shared_options
from ledchain_tools.commands._project import include_option
from ledchain_tools.commands._web import Page, web_options
from ledchain_tools.commands._wiring import Wiring, wiring_options
from ledchain_tools.host.choice import BOARDS

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_GROUPS = {
    "Watching and saving": "--seconds --web --port --no-browser --gif --vcd --json",
    "The board": "--board --pico --firmware --include --listen",
    "The LEDs and their wiring": "--layout --chip --pin --order --chips --vdd "
    "--rows --bits --panel-chip --multiplex --tiles",
    "Testing, and help": "--strict --fault",
}


def _address(ctx: click.Context, param: click.Parameter, text: str | None) -> str | None:
    try:
        return None if text is None else str(IPv4Address(text))
    except ValueError:
        raise click.BadParameter("give an IPv4 address of this computer, or 0.0.0.0") from None


@click.command("run", cls=Grouped, groups=_GROUPS)
@click.argument("script", type=_FILE)
@click.option(
    "--board",
    type=click.Choice(BOARDS),
    metavar="NAME",
    help=f"Override the board that the script implies: {', '.join(BOARDS)}.",
)
@click.option("--pico", is_flag=True, help="Use stock MicroPython on an emulated RP2040.")
@click.option("--firmware", type=_FILE, help="Use this MicroPython or CircuitPython .uf2 there.")
@click.option(
    "--listen",
    callback=_address,
    metavar="ADDRESS",
    help="Let the script listen there, not on 127.0.0.1 alone; 0.0.0.0 is every network.",
)
@include_option
@wiring_options
@layout_option
@click.option("--strict", is_flag=True, help="Fail when there was nothing to judge.")
@shared_options
@web_options
def command(script: Path, **options: Any) -> None:
    """Run a board script against emulated chips, and judge every edge.

    \b
    Examples:
      ledchain run sign.py --web
      ledchain run sign.py --seconds 2 --gif sign.gif
      ledchain run sign.py --pico
      ledchain run bar.py --chip 74hc595 --pin data=2 --pin clock=3 --pin latch=4
    """
    wiring, page = Wiring.taken_from(options), Page.taken_from(options)
    (page.play if page else play)(script, Options(wiring=wiring, **options))
