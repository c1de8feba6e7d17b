"""Builds each worked project from its page alone. Run it to draw the pages' pictures."""

import re
import shlex
import shutil
import tempfile
from pathlib import Path

from click.testing import CliRunner

from helpers import ROOT
from ledchain_tools.commands import cli

PAGES = {path.stem: path for path in sorted(ROOT.glob("docs/projects/*.md"))}
SECONDS = {"strip": 1.4, "sign": 6, "clock": 2, "panel": 0.72}
SET_CLOCK = "import machine; machine.RTC().datetime((2026, 1, 1, 3, 12, 34, 0, 0))\n"


def ledchain(*arguments):
    result = CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def build(name, folder):
    """Save the page's script, fetch the files that it links to, and convert them."""
    page = PAGES[name].read_text("utf-8")
    script = folder / re.search(r"Save it as `(.*?)`", page)[1]
    script.write_text(re.search(r"```python\n(.*?)```", page, re.S)[1], "utf-8")
    for link in re.findall(r"\]\((\.\./\.\./examples/.*?)\)", page):
        shutil.copy(PAGES[name].parent / link, folder)
    for line in re.findall(r"^ledchain (convert .*)", page, re.M):
        ledchain(*(folder / word if "." in word else word for word in shlex.split(line)))
    return script


if __name__ == "__main__":
    for name in PAGES:
        with tempfile.TemporaryDirectory() as folder:
            script, picture = build(name, Path(folder)), ROOT / f"docs/images/{name}.gif"
            script.write_text(SET_CLOCK * (name == "clock") + script.read_text("utf-8"), "utf-8")
            ledchain("run", script, "--seconds", SECONDS[name], "--gif", picture)
