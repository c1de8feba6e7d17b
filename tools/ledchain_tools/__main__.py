"""Entry point of the `ledchain` command; it must start without the `tools` extra."""

import sys
from importlib.util import find_spec

_EXTRA = ("click", "rich", "PIL", "vcd", "numpy", "platformdirs", "rp2040py", "zstandard")


def main() -> None:
    missing = [name for name in _EXTRA if find_spec(name) is None]
    if missing:
        print(
            f"ledchain: the command needs the tools extra ({missing[0]} is missing).\n"
            'Add it with:  pip install ".[tools]"  in a clone, or install the same wheel or URL '
            "again with [tools] after its name",
            file=sys.stderr,
        )
        sys.exit(2)
    from ledchain_tools.commands import cli

    cli(prog_name="ledchain")


if __name__ == "__main__":
    main()
