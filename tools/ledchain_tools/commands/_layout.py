"""`--layout`, for `run` and `check`."""

import click

from ledchain_tools.models.base import Model
from ledchain_tools.models.panel import Panel
from ledchain_tools.views.layout import Layout


def judged_as(layout: Layout | None, model: Model) -> Model:
    """`model`, with the limits that suit what its LEDs are."""
    if layout and layout.digits and isinstance(model, Panel):
        model.allow_whole_turns()
    return model


def _read(ctx: click.Context, param: click.Parameter, text: str | None) -> Layout | None:
    try:
        return None if text is None else Layout.read(text)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None


layout_option = click.option(
    "--layout",
    callback=_read,
    metavar="SHAPE",
    help="How the LEDs are really wired: 16x16, 32x8,serpentine,columns, ring, digits or "
    "digits,anode.",
)
