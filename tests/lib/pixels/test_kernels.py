"""Each tuned twin, on a real interpreter, against its plain kernel here: byte for byte."""

from array import array
from copy import deepcopy
from importlib import import_module

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers.unix_board import UnixBoard

CALL = """
from array import array
def call(module, name, arguments):
    module = __import__("ledchain." + module, None, None, [name])
    result = getattr(module, name)(*arguments)
    print((result, [bytes(each) for each in arguments if isinstance(each, bytearray)]))
"""


def noise(size):
    return st.randoms(use_true_random=True).map(lambda random: bytearray(random.randbytes(size)))


def levels(size):
    return st.lists(
        st.sampled_from((0, 1, 255)) | st.integers(0, 255), min_size=size, max_size=size
    ).map(bytearray)


# Long tables are made on the board, since sending them to firmware is slow.
class Table(bytes):
    def __new__(cls, size, odd):
        table = super().__new__(cls, (at * odd + (at >> 8) & 255 for at in range(size)))
        table.source = f"bytes(at * {odd} + (at >> 8) & 255 for at in range({size}))"
        return table

    def __repr__(self):
        return self.source

    def __deepcopy__(self, memo):
        return self


def tables(size):
    return st.integers(0, 127).map(lambda half: Table(size, 2 * half + 1))


counts = st.integers(1, 7)
colours = st.integers(0, 0xFFFFFF)


sizes = st.sampled_from((3, 4))


@st.composite
def tone(draw, curves=tables(256), full=256, sizes=sizes):  # noqa: B008
    n, lanes, size = draw(counts), draw(st.integers(1, 3)), draw(sizes)
    lead = draw(st.sampled_from((0, size)))
    plan = [size * n, size, size * lanes, size * lanes]
    for lane in range(lanes):
        for source, target in enumerate(draw(st.permutations(range(size)))):
            scale = draw(st.just(full) | st.integers(0, full))
            plan += [size * n * lane + source, (lead + target) * lanes + lane, scale]
    frame = draw(noise((lead + size * n) * lanes + 2))
    return [frame, draw(levels(size * n * lanes)), draw(curves), array("i", plan)]


def dither():
    curves = st.integers(1, 256).map(lambda rise: array("H", range(0, 256 * rise, rise)))
    return st.builds(lambda rest, phase: [*rest, phase], tone(curves, 16384), st.integers(0, 255))


def shaped(arguments):
    """`arguments(n, size)` gives a strategy or a number for each."""

    def drawn(shape):
        given = arguments(*shape)
        return st.tuples(*[st.just(it) if isinstance(it, int) else it for it in given])

    return st.tuples(counts, sizes).flatmap(drawn)


def on_pixels(more=lambda n, size: (), spare=2):
    """Pixels with bytes after them that must stay, their number and size, and what follows."""
    return shaped(lambda n, size: (levels(size * n + spare), n, size, *more(n, size)))


def mix(spare):
    amounts = st.sampled_from((1, 256)) | st.integers(0, 256)
    return on_pixels(lambda n, size: (levels(size) | levels(size * n), amounts), spare)


def add(spare):
    return on_pixels(lambda n, size: (levels(size) | levels(size * n),), spare)


@st.composite
def blur(draw, spare):
    step, count, runs = draw(st.integers(1, 4)), draw(counts), draw(st.integers(1, 3))
    length = step * count * runs
    return draw(levels(length + spare)), length, step * count, step, draw(st.integers(0, 85))


@st.composite
def field(draw):
    width, n, size = draw(counts), draw(st.integers(1, 3)), draw(sizes)
    t, scale = draw(st.integers(0, 0x7FFFFF)), draw(st.just(256) | st.integers(1, 256))
    return draw(levels(size * width * n + 2)), width * n, size, draw(tables(768)), width, t, scale


def orders(n):
    return st.none() | st.permutations(range(n)).map(lambda at: array("H", at))


def unweave(spare):
    return shaped(lambda n, size: (levels(size * n + spare), levels(size * n), size))


CASES = {
    "frame.tone": tone(),
    "frame.repeat": on_pixels(),
    "wire.dither": dither(),
    "wire.whiten": tone(sizes=st.just(4)).map(lambda it: (it[0], it[3])),
    "wire.transpose": counts.flatmap(lambda n: st.tuples(noise(8 * n + 8), st.just(8 * n))),
    "effects.sweep": on_pixels(lambda n, size: (tables(768), colours, colours)),
    "effects.look_up": shaped(
        lambda n, size: (levels(size * n + 2), size, tables(1024), st.integers(3, size), levels(n))
    ),
    "effects.ramp": on_pixels(lambda n, size: (levels(size), levels(size))),
    "effects.mix": mix(spare=2),
    "effects.add": add(spare=2),
    "effects.blur": blur(spare=2),
    "effects.noise": field(),
    "effects.flip": shaped(lambda n, size: (levels(size * n + 2), st.integers(0, n), n, size)),
    "effects.rotate": on_pixels(lambda n, size: (st.integers(0, n - 1),), spare=0),
    "weave.weave": shaped(
        lambda n, size: (levels(size * n + 2), orders(n), levels(size * n), size)
    ),
    "weave.unweave": unweave(spare=2),
}


def agree(board, twin, case, strategy, examples):
    module, name = case.split(".")
    folder = "_draw" if module == "weave" else "_pixels"
    plain = getattr(import_module(f"ledchain.{folder}.{module}_kernel"), name)
    twin = f"{folder}.{twin}"
    board.run(CALL)

    @settings(max_examples=examples)
    @given(strategy)
    def check(arguments):
        ours = deepcopy(list(arguments))
        expected = plain(*ours), [bytes(each) for each in ours if isinstance(each, bytearray)]
        result, buffers = eval(board.run(f"call({twin!r}, {name!r}, {list(arguments)!r})"))
        assert buffers == expected[1]
        assert expected[0] in (result, None)  # assembly returns something, meant or not

    check()


@pytest.fixture(scope="module")
def interpreter():
    with UnixBoard("rp2040") as board:
        yield board


@pytest.mark.parametrize("case", CASES)
def test_viper_twins(interpreter, case):
    agree(interpreter, case.split(".")[0] + "_kernel_viper", case, CASES[case], 30)


@pytest.mark.parametrize("case", ["frame.tone", "frame.repeat"])
def test_thumb_twins(micropython, case):
    agree(micropython, "frame_kernel_thumb", case, CASES[case], 10)


def test_ulab_twins(circuitpython):
    agree(circuitpython, "kernel_cpy", "frame.tone", tone(st.just(range(256))), 4)
    agree(circuitpython, "kernel_cpy", "effects.mix", mix(spare=0), 5)
    agree(circuitpython, "kernel_cpy", "effects.add", add(spare=0), 4)
    agree(circuitpython, "kernel_cpy", "effects.blur", blur(spare=0), 6)
    agree(circuitpython, "weave_kernel_cpy", "weave.unweave", unweave(spare=0), 3)
