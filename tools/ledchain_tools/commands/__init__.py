"""The `ledchain` command. Each public module here is a subcommand and exports `command`."""

import pkgutil
from importlib import import_module
from typing import Any

import click

import ledchain
from ledchain_tools.errors import InputError


class _Subcommands(click.Group):
    """Imports a subcommand only when it is asked for, which keeps start-up quick."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [m.name for m in pkgutil.iter_modules(__path__) if not m.name.startswith("_")]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"ledchain: {error}", err=True)
            ctx.exit(2)


@click.group(cls=_Subcommands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(ledchain.__version__)
def cli() -> None:
    """Run, check and install LED code, with or without hardware.

    Exit status: 0 fine, 1 a violation or a failed script, 2 bad usage or input.
    """
