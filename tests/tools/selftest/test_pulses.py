"""The board's side of counting pulses, on the host board."""

import sys

import pytest

from ledchain_tools.host import HostBoard


@pytest.mark.parametrize("transport", ["rmt", "i2s"])
def test_each_frames_pulses_are_counted_once_it_has_left(monkeypatch, transport):
    rises = []

    class Counter:
        def __init__(self, unit, pin):
            pin.init(pin.IN, pin.PULL_UP)
            board.bench.recorders.append(
                lambda _, at, level: at == 13 and level and rises.append(1)
            )

        def value(self):
            return len(rises)

        def deinit(self):
            board.bench.recorders.clear()

    for name in ("pins", "pulses"):  # they keep the first board's `machine`
        monkeypatch.delitem(sys.modules, f"ledchain_tools.onboard.selftest.{name}", raising=False)
    with HostBoard(profile="esp32") as board:
        from ledchain_tools.onboard.selftest.pulses import count, lack

        assert "needs a pulse counter" in lack()
        monkeypatch.setattr(sys.modules["machine"], "Counter", Counter, raising=False)
        assert count(transport, [13, 14, 21], 5) == [120] * 3
        assert not board.bench.recorders and not board.mcu.i2s.sending
        assert [board.mcu.outputs[pin] for pin in (13, 14, 21)] == [None] * 3
