"""`ledchain design`: size a circuit from the datasheet's figures."""

import json
from typing import Any

import click
from rich.console import Console

from ledchain_tools.design.report import build
from ledchain_tools.design.text import print_report
from ledchain_tools.inputs import values
from ledchain_tools.inputs.chips import NAMES, Chip, ChipName
from ledchain_tools.inputs.values import Count, Value

_VOLTS, _MEGAHERTZ = Value(values.VOLTS), Value(values.MEGAHERTZ)


@click.command("design", epilog=f"Chips: {', '.join(NAMES)}.")
@click.argument("chip", type=ChipName())
@click.option(
    "--milliamps", type=Value(values.MILLIAMPS), help="Current on each output; gives Rext."
)
@click.option("--rext", type=Value(values.OHMS), help="Rext, as in 910 or 1k2; gives the current.")
@click.option("--gain", type=Count(), help="LD1071 gain, 0 to 255.  [default: 255]")
@click.option(
    "--tolerance", type=Value(values.PERCENT), help="Of Rext, in percent.  [default: 1; 5 for E24]"
)
@click.option("--vdd", type=_VOLTS, help="Chip supply.  [default: 5; WS2815 12]")
@click.option("--logic", type=_VOLTS, help="Volts on the controller's pins.  [default: 3.3]")
@click.option("--vled", type=_VOLTS, help="LED supply in volts.  [default: 5]")
@click.option("--vf", type=_VOLTS, help="LED forward voltage.  [default: 3]")
@click.option("--vout", type=_VOLTS, help="Volts left on an output.  [default: 1; LD1071 1.2]")
@click.option("--vce", type=_VOLTS, help="Volts lost in a row switch.  [default: 0]")
@click.option(
    "--duty",
    type=Value(values.SHARE, within=(0.001, 1)),
    help="Time an output is on: 0.25, 25% or 1/4.  [default: 1]",
)
@click.option(
    "--package", type=click.Choice(["SOP", "SSOP"], case_sensitive=False), help="[default: sop]"
)
@click.option("--ambient", type=Value(values.CELSIUS), help="Air temperature in °C.  [default: 25]")
@click.option(
    "--theta-ja",
    type=Value(values.CELSIUS_PER_WATT),
    help="Thermal resistance in °C/W, in place of the table's.",
)
@click.option("--chips", "--pixels", type=Count(), help="Length of the chain.  [default: 1]")
@click.option("--clock-mhz", type=_MEGAHERTZ, help="Data clock.  [default: the chip's rating]")
@click.option("--pwm-mhz", type=_MEGAHERTZ, help="LD1071 PWM clock.  [default: the driver's]")
@click.option("--json", "as_json", is_flag=True, help="Print the figures unrounded, as JSON.")
@click.pass_context
def command(ctx: click.Context, /, chip: Chip, as_json: bool, **options: Any) -> None:
    """Size a circuit: resistors, heat, logic levels, supply and frame rate.

    CHIP is a name or an order code, such as LD1018-SS. Values may have units: 20mA, 1k2, 3v3.

    For the LD1071, any two of --milliamps, --rext and --gain give the third.
    The exit status is 1 if the package would overheat.

    \b
    Examples:
      ledchain design ld1018 --milliamps 20mA
      ledchain design ws2812b --pixels 300
    """
    report = build(chip, {name: value for name, value in options.items() if value is not None})
    if as_json:
        click.echo(json.dumps(report, indent=2, allow_nan=False))
    else:
        print_report(Console(), report)
    ctx.exit(1 if report["problems"] else 0)
