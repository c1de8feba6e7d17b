"""How a kernel's twin is loaded, and what runs when it cannot be."""

import pytest

SLOW = "ledchain: the slow version is running: "
# Each twin's import fails `times` times.
REFUSING = """
import builtins, gc, machine, sys
real, refused = builtins.__import__, []
def is_twin(name):
    return "kernel_viper" in name or "kernel_thumb" in name
def failing(name, *rest):
    if is_twin(name) and refused.count(name) < {times}:
        refused.append(name)
        {failure}
    return real(name, *rest)
builtins.__import__ = failing
"""
DRAW = """
from ledchain import WS2818A, hsv
strip = WS2818A(machine.SPI(1), 3)
strip.gradient(hsv(0), (0, 0, 254))
strip.rotate(1)
strip.show()
print(any(map(is_twin, sys.modules)))
"""
NO_RAM = "bytearray(1 << 40)"
MISCOMPILED = "from ledchain._core import compiler_viper\ncompiler_viper.IS_SOUND = False"


def drawn(unix, failure="pass", times=0, before=""):
    board = unix("esp32")
    printed = board.run(REFUSING.format(failure=failure, times=times) + before + DRAW)
    assert board.chain.pixels == [(0, 0, 254), (255, 0, 0), (128, 0, 127)]
    return printed.splitlines()


def test_a_twin_that_cannot_be_compiled_leaves_the_plain_kernel(unix):
    failure = "exec('@micropython.viper\\ndef f(a: int, b: ptr8): a = b')"  # ViperTypeError
    assert drawn(unix, failure, 9) == ["False"]


def test_a_twin_that_finds_no_ram_is_tried_again(unix):
    assert drawn(unix, NO_RAM, 1) == ["True"]


@pytest.mark.parametrize(
    ("trouble", "why"),
    [({"failure": NO_RAM, "times": 2}, "no RAM"), ({"before": MISCOMPILED}, "viper wrongly")],
)
def test_the_slow_version_is_right_and_says_so_once(unix, trouble, why):
    said, has_twins = drawn(unix, **trouble)
    assert said.startswith(SLOW) and why in said and has_twins == "False"
