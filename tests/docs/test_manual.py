"""The manual's snippets and commands run, and its links lead somewhere."""

import json
import re
import shlex

import pytest
from click.testing import CliRunner

from helpers import ROOT
from helpers.shows import fseq, numbered
from ledchain_tools.commands import cli

PAGES = sorted(
    path
    for pattern in ("README.md", "docs/**/*.md", "drivers/*/README.md", "boards/**/README.md")
    for path in ROOT.glob(pattern)
)
SNIPPETS = [page for page in PAGES if page.parent.name != "projects"]  # see test_projects.py


def name(page):
    return page.relative_to(ROOT).as_posix()


def fenced(language, pages=PAGES):
    for page in pages:
        blocks = re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)
        yield from ((f"{name(page)}-{n}", block) for n, block in enumerate(blocks))


def cases(pairs):
    return [pytest.param(text, id=label) for label, text in pairs]


@pytest.mark.parametrize(
    "code", cases(p for p in fenced("python", SNIPPETS) if "def test_" not in p[1])
)
def test_each_script_runs(code, tmp_path):
    (tmp_path / "snippet.py").write_text(code, "utf-8")
    (tmp_path / "show.fseq").write_bytes(fseq(numbered(4, 900)))
    arguments = ["run", str(tmp_path / "snippet.py"), "--seconds", "0.2", "--json"]
    report = json.loads(CliRunner().invoke(cli, arguments).stdout)
    assert (report["error"], report["violations"]) == (None, [])
    assert report["output"] or any(chain["frames"] for chain in report["chains"])


@pytest.mark.parametrize("code", cases(p for p in fenced("python") if "def test_" in p[1]))
def test_each_example_of_a_test_passes(code, pytester):
    pytester.makepyfile(code)
    pytester.runpytest_subprocess().assert_outcomes(passed=code.count("def test_"))


@pytest.mark.parametrize(
    "line",
    [
        line
        for _, block in fenced("sh")
        for line in block.splitlines()
        if re.match(r"ledchain (demo|run drivers/)", line) and not re.search("--pico|--web", line)
    ],
)
def test_each_emulator_command_runs(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words = shlex.split(line, comments=True)[1:]
    result = CliRunner().invoke(cli, [str(ROOT / w) if w.endswith(".py") else w for w in words])
    assert result.exit_code == 0, result.output


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_somewhere(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text("utf-8")):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []
