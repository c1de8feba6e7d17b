from pathlib import Path

from ledchain_tools.assemble import modules

ROOT = Path(__file__).parents[2]


def test_generated_programs_match_their_source():
    generated = set((ROOT / "lib/ledchain/_programs").glob("[a-z]*.py"))
    assert {path: path.read_text() for path in generated} == modules(ROOT), "run `make programs`"
