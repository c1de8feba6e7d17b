"""Python that a computer runs, and a board cannot compile."""

import pytest

from ledchain_tools.inputs import shortfalls
from ledchain_tools.inputs.scripts import Project


@pytest.mark.parametrize(
    ("code", "refused"),
    [
        ("x = 1\nmatch x:\n    case 1: pass\n", True),
        ("x = 1\nprint(f\"{'' if x else ':'}\")\n", True),
        ("x = 1\nprint(f'{x:02}')\n", False),
        ("x = 1\n@micropython.viper\ndef f(p: ptr8): p[0] = 1\n", False),
        ("x = 1\n@micropython.asm_xtensa\ndef f(): nop()\n", False),
    ],
)
@pytest.mark.parametrize("place", ["main.py", "part.py"])
def test_a_note_names_the_line(tmp_path, code, refused, place):
    (tmp_path / "main.py").write_text("import part\n")
    (tmp_path / place).write_text(code)
    (tmp_path / "part.py").touch()
    project = Project(tmp_path / "main.py")
    wanted = [f"MicroPython's compiler refuses line 2 of {place}, so a board may too"] * refused
    assert shortfalls.on_host(project, (), "micropython") == wanted
    assert shortfalls.on_firmware(project, "the board", (), "circuitpython") == wanted
