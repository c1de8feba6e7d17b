"""`ledchain design`: size a circuit from the datasheet's figures."""

import json
from typing import Any

import click
from rich.console import Console

from ledchain_tools.design.report import build
from ledchain_tools.design.text import print_report


class _Duty(click.ParamType):  # type: ignore[type-arg]
    """A share of the time, as people write it: 0.25, 25% or 1/4."""

    name = "share"

    def convert(
        self, value: str, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        top, slash, bottom = value.partition("/")
        try:
            if value.endswith("%"):
                share = float(value[:-1]) / 100
            else:
                share = float(top) / (float(bottom) if slash else 1)
            if 0.001 <= share <= 1:
                return share
        except (ValueError, ZeroDivisionError):
            pass
        self.fail(f"{value!r} is not a share from 0.001 to 1, like 0.25, 25% or 1/4", param, ctx)


@click.command("design")
@click.argument("chip")
@click.option("--milliamps", type=float, help="Current on each output; gives Rext.")
@click.option("--rext", type=float, help="Rext in ohms; gives the current.")
@click.option("--gain", type=int, help="LD1071 gain, 0 to 255.  [default: 255]")
@click.option("--tolerance", type=float, help="Of Rext, in percent.  [default: 1; 5 for E24]")
@click.option("--vdd", type=float, help="Chip supply: 5 or 3.3 V.  [default: 5]")
@click.option("--logic", type=float, help="Volts on the controller's pins.  [default: 3.3]")
@click.option("--vled", type=float, help="LED supply in volts.  [default: 5]")
@click.option("--vf", type=float, help="LED forward voltage.  [default: 3]")
@click.option("--vout", type=float, help="Volts left on an output.  [default: 1; LD1071 1.2]")
@click.option("--vce", type=float, help="Volts lost in a row switch.  [default: 0]")
@click.option("--duty", type=_Duty(), help="Time an output is on: 0.25, 25% or 1/4.  [default: 1]")
@click.option(
    "--package", type=click.Choice(["SOP", "SSOP"], case_sensitive=False), help="[default: sop]"
)
@click.option("--ambient", type=float, help="Air temperature in °C.  [default: 25]")
@click.option("--theta-ja", type=float, help="Thermal resistance in °C/W, in place of the table's.")
@click.option("--chips", "--pixels", type=int, help="Length of the chain.  [default: 1]")
@click.option("--clock-mhz", type=float, help="Data clock.  [default: the chip's rating]")
@click.option("--pwm-mhz", type=float, help="LD1071 PWM clock.  [default: its rating]")
@click.option("--json", "as_json", is_flag=True, help="Print the figures unrounded, as JSON.")
@click.pass_context
def command(ctx: click.Context, /, chip: str, as_json: bool, **options: Any) -> None:
    """Size a circuit: resistors, heat, logic levels, supply and frame rate.

    CHIP is ws2818a, ld1018, ld1016h, cs8818 or ld1071; or, with fewer figures, mbi5026,
    stp16cp05, 74hc595, ws2818b, ws2815, ws2811 or ws2813b.

    For the LD1071, any two of --milliamps, --rext and --gain give the third.
    The exit status is 1 if the package would overheat.
    """
    report = build(chip, {name: value for name, value in options.items() if value is not None})
    if as_json:
        click.echo(json.dumps(report, indent=2, allow_nan=False))
    else:
        print_report(Console(), report)
    ctx.exit(1 if report["problems"] else 0)
