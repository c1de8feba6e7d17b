"""Each command's help shows how to use it."""

import re
import shlex

import click
import pytest
from click.testing import CliRunner

from ledchain_tools.commands import cli

CONTEXT = click.Context(cli)


def help_of(name):
    return CliRunner().invoke(cli, [name, "--help"], catch_exceptions=False).stdout


@pytest.mark.parametrize("name", cli.list_commands(CONTEXT))
def test_the_examples_are_whole_commands(name):
    examples = re.findall(rf"(?m)^    ledchain {name}\b(.*)", help_of(name))
    assert examples
    command = cli.get_command(CONTEXT, name)
    for example in examples:
        parser = command.make_parser(click.Context(command))
        assert parser.parse_args(shlex.split(example))[1] == []  # no word is left over


def test_run_lists_each_option_once_under_a_heading():
    headings = re.split(r"(?m)^(\w.*):$", help_of("run"))[1:]
    flags = [re.findall(r"(?m)^  (--[-\w]+)", rows) for rows in headings[1::2]]
    options = [each.opts[0] for each in cli.get_command(CONTEXT, "run").params[1:]]
    assert sorted(flag for group in flags for flag in group) == sorted(options)
    assert "--pico" in dict(zip(headings[::2], flags, strict=True))["The board"]
