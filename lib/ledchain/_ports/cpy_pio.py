"""A PIO state machine fed in the background, on CircuitPython."""

import sys
from array import array

import rp2pio

from ledchain._ports.cpy_pins import clock_hz, is_opened

if False:
    from collections.abc import Sequence
    from typing import Any

    Group = tuple[Any, int, int] | None  # first pin, number of pins, their idle levels

# rp2pio shares a program between machines only when they pass the very same buffer.
_programs: "dict[tuple[int, ...], array[int]]" = {}


def refusal(pins: "Sequence[Any]") -> "str | None":
    if any(is_opened(pin) for pin in pins):
        return "PIO needs board pins, not a DigitalInOut"
    return None


class Machine:
    """Runs `code`, wrapping at its end, at the system clock over `divider`.

    `setup` is run once first. Words of `word_bits` are pulled as they are needed.
    """

    _options: "Any" = ()  # a subclass's further arguments for rp2pio

    def __init__(
        self,
        code: "Sequence[int]",
        divider: int,
        setup: "Sequence[int]",
        out: "Group" = None,
        side: "Group" = None,
        set: "Group" = None,
        word_bits: int = 8,
        lsb_first: bool = False,
    ) -> None:
        pins: dict[str, Any] = dict(self._options)
        for name, group in (("out", out), ("sideset", side), ("set", set)):
            if group:
                pins["first_%s_pin" % name] = group[0]
                pins["%s_pin_count" % name] = group[1]
                pins["initial_%s_pin_state" % name] = group[2]
        idle_side = side[2] << 13 - side[1] if side else 0
        try:
            self._machine = rp2pio.StateMachine(
                _programs.setdefault(tuple(code), array("H", code)),
                -(-clock_hz() // divider),  # rounded up, this gives exactly that divider
                init=array("H", [word | idle_side for word in setup]),
                auto_pull=True,
                pull_threshold=word_bits,
                out_shift_right=lsb_first,
                in_shift_right=False,
                **pins,
            )
        except RuntimeError:
            raise OSError("no PIO state machine with %d words of memory is free" % len(code))
        self._started = False

    def feeding(self) -> bool:
        """Whether the last buffer is still being read."""
        # `writing` is also true before the first write.
        return self._started and self._machine.writing

    def send(self, words: "Any") -> None:
        """Start on a buffer once the last is read. The caller keeps it alive and unchanged."""
        while self.feeding():
            pass
        self._write(words, None)
        self._machine.clear_txstall()

    def _write(self, once: "Any", loop: "Any") -> None:
        if not self._started and sys.implementation.version < (9, 2):  # this takes a DMA channel
            from ledchain._ports.cpy_dma import clear_stale_interrupts

            clear_stale_interrupts()
        try:
            self._machine.background_write(once, loop=loop)
        except OSError:
            raise OSError("no DMA channel is free")
        self._started = True

    def busy(self) -> bool:
        """Whether the program has yet to run out of words."""
        return self.feeding() or not self._machine.txstall

    def close(self) -> None:
        self._machine.deinit()
