"""Help that lists a command's many options under headings."""

from typing import Any

import click


class Grouped(click.Command):
    """`groups` has the flags under each heading. Any other option stands under the last."""

    def __init__(self, *arguments: Any, groups: dict[str, str], **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._groups = groups

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        rows = {
            option.opts[0]: row
            for option in self.get_params(ctx)
            if isinstance(option, click.Option) and (row := option.get_help_record(ctx))
        }
        listed = [[rows.pop(flag) for flag in flags.split()] for flags in self._groups.values()]
        listed[-1] += rows.values()
        for heading, group in zip(self._groups, listed, strict=True):
            with formatter.section(heading):
                formatter.write_dl(group)
