"""A bus with no LEDs on it takes its time on the board's clock, and next to none on ours."""

import random

import pytest

from ledchain_tools.emulator.workbench import Bench
from ledchain_tools.host import HostBoard

PICTURE = random.Random(1).randbytes(115_200)


class Counting(Bench):
    edges = 0

    def edge(self, time, pin, level):
        self.edges += 1
        super().edge(time, pin, level)


def play(code, recorded=False, profile="rp2040"):
    bench = Counting()
    bench.recorders += [lambda *edge: None] * recorded  # a recorder needs every edge
    with HostBoard(bench, profile=profile) as board:
        board.run(code)
        took = board.now
        return bench.edges, took, [chain.pixels for chain in board.chains], bench.strays.moved


@pytest.mark.parametrize(
    ("bus", "profile"),
    [
        ("SPI(1, 62_500_000)", "rp2040"),
        ("SPI(1, 8_000_000, phase=1)", "rp2040"),
        ("SPI(2, 10_000_000)", "esp32"),
        ("SoftSPI(sck=2, mosi=3, miso=4)", "rp2040"),
    ],
)
def test_a_screens_picture_is_not_sent_edge_by_edge(bus, profile):
    for picture in (bytes(len(PICTURE)), PICTURE):
        edges, *_ = play(f"machine.{bus}.write({picture})", profile=profile)
        assert edges < len(picture) // 10  # of some 24 for each byte
    code = f"machine.{bus}.write({PICTURE[:200]})"
    (_, took, *quick), (_, exact, *slow) = (play(code, each, profile) for each in (False, True))
    assert took == pytest.approx(exact) and quick == slow


@pytest.mark.parametrize("before", [b"", bytes(40), PICTURE[:50] + bytes(40)])
def test_pixels_on_such_a_bus_are_still_found(before):
    bits = "".join("1100" if bit == "1" else "1000" for bit in f"{0x020103050406:048b}")
    frame = int(bits, 2).to_bytes(24, "big")
    code = f"bus = machine.SPI(1, 3_200_000, phase=1)\nbus.write({before + frame + bytes(40)} * 2)"
    quick, slow = play(code)[2], play(code, recorded=True)[2]
    assert quick == slow and quick[0][:2] == [(1, 2, 3), (4, 5, 6)]
