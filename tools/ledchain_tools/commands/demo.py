"""`ledchain demo`."""

from pathlib import Path
from typing import Any

import click

from ledchain_tools import onboard
from ledchain_tools.commands._play import Options, play, shared_options


@click.command("demo")
@shared_options
def command(seconds: float | None, **options: Any) -> None:
    """Animate every chip in the terminal, then give the datasheet verdict."""
    play(Path(onboard.__file__).with_name("demo.py"), Options(seconds or 4.0, **options))
