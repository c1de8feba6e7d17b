from importlib import import_module

import pytest

from ledchain_tools.bundling import bundle
from ledchain_tools.onboard.selftest.cases import CASES, Draw
from ledchain_tools.onboard.selftest.kernels import outcome
from ledchain_tools.selftest import kernels

NATIVE = sorted({f"{twin.plain}.{name}" for twin in kernels.twins() for name in twin.functions})
for twin in kernels.twins():
    import_module(f"ledchain_tools.onboard.selftest.{twin.cases}")


def test_every_native_function_has_a_case():
    assert NATIVE and [name for name in NATIVE if name not in CASES] == [], (
        "add them to tools/ledchain_tools/onboard/selftest/cases_FOLDER.py"
    )


def test_no_native_code_is_overlooked():
    found = {f"ledchain/{twin.name.replace('.', '/')}.py" for twin in kernels.twins()}
    native = {
        name for name, path in bundle.sources().items() if "@micropython." in path.read_text()
    }
    assert native - found == {f"ledchain/_core/{it}_viper.py" for it in ("compiler", "objects")}


@pytest.mark.parametrize("name", NATIVE)
def test_most_cases_make_the_plain_function_do_something(name):
    module, _, function = name.rpartition(".")
    plain = getattr(import_module(f"ledchain.{module}"), function)
    useful = 0
    for seed in range(kernels.CASES):
        before = outcome(lambda *arguments: None, CASES[name](Draw(seed)))
        after = outcome(plain, CASES[name](Draw(seed)))
        useful += after != before and not isinstance(after[0], str)
    assert useful >= kernels.CASES / 2
