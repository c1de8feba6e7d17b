"""`ledchain demo`."""

from pathlib import Path
from typing import Any

import click

from ledchain_tools import onboard
from ledchain_tools.commands._play import Options, play, shared_options
from ledchain_tools.commands._web import Page, web_options


@click.command("demo")
@shared_options
@web_options
def command(seconds: float | None, **options: Any) -> None:
    """Animate every chip in the terminal or a browser, and give the datasheet verdict.

    \b
    Examples:
      ledchain demo --seconds 2
      ledchain demo --web
    """
    script = Path(onboard.__file__).with_name("demo.py")
    if page := Page.taken_from(options):
        page.play(script, Options(seconds, **options))
    else:
        play(script, Options(seconds or 4.0, **options))
