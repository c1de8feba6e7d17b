"""The LD1071's registers, and the command sequences that its datasheet draws."""

import random
from collections.abc import Callable
from copy import deepcopy
from dataclasses import fields

from ledchain_tools.models.base import NEVER
from ledchain_tools.models.limits import Limit

RESET, CONFIGURE, READ_CONFIGURATION, READ_ERRORS, FRAME = 0x01, 0x34, 0x38, 0x3C, 0x84
AUTOMATIC = 0x400
_COMMANDS = (RESET, CONFIGURE, READ_CONFIGURATION, READ_ERRORS, FRAME)
_CHECKS = {1: "open", 2: "short"}  # by configuration bits 9:8


class Decoder:
    """Takes bits and STROBE events. Lists are by chip or channel, nearest the controller first.

    A Software Reset clears whatever came before it, so the one sequence that it follows may be
    broken: that is how a controller recovers from being stopped in mid-word.
    """

    def __init__(
        self, chips: int, limit: Callable[..., Limit], seed: int | None, *, late_read: bool
    ) -> None:
        noise = random.Random(seed)
        bits = (lambda count: 0) if seed is None else noise.getrandbits
        self._chips = chips
        self._late_read = late_read
        self._top = 16 * chips - 1
        #: The shift registers; bit 0 is next on DOUT.
        self.register: int = bits(16 * chips)
        self.configuration: list[int] = [bits(11) for _ in range(chips)]
        self.levels: list[int] = [bits(14) for _ in range(16 * chips)]
        self.faults = {"open": 0, "short": 0}
        self.sequences_cut = 0
        self.powered = NEVER
        self._buffer = list(self.levels)
        self._command: int | None = None
        self._clocks = 0  # since STROBE last fell
        self._strobes = 0  # since the last command
        self._frame_ready = self._was_reset = False
        self._reply: int | None = None
        self._following = True
        self._excusable: tuple[Limit, Limit] | None = None

        def count(rule: str, low: int, high: int, unit: str, cause: str) -> Limit:
            return limit(rule, "STROBE", low, high, unit=unit, cause=cause)

        length = "the chain is not as long as the sender thinks, or a clock was lost or added"
        every = 16 * chips
        self._wait = limit("wait after power-up", "STROBE", 100_000, cause="it needs 0.1 ms")
        self._unreset = count("commands before a reset", 0, 0, "", "0001h must come first")
        self._command_clocks = count(
            "clocks in a command", 16, 16, "clocks", "STROBE is high for the last copy only"
        )
        self._strangers = count(
            "chips without a known command",
            0,
            0,
            "chips",
            "every chip needs a copy, least significant bit first",
        )
        self._data_clocks = count("clocks before a data strobe", every, every, "clocks", length)
        self._stray = count("data strobes with no command", 0, 0, "", "a pulse too many")
        self._unfinished = count(
            "commands left unfinished", 0, 0, "", "the next command came before all the data"
        )
        self._reserved = count(
            "words with reserved bits set", 0, 0, "words", "wrong bit order, or a level over 16383"
        )
        self._unready = count(
            "Global Latches with no whole frame", 0, 0, "", "a frame has 16 data strobes"
        )
        self._latch_clocks = count(
            "clocks in a Global Latch", 8, 16, "clocks", "STROBE fell while CLOCK was high"
        )
        self._latch_edges = count(
            "STROBE edges while CLOCK is high", 5, 5, "edges", "only a Global Latch has any"
        )
        self._blind = count(
            "chips not ready for an error read",
            0,
            0,
            "chips",
            "it needs a dark frame, and the open or short check switched on",
        )

    def join_late(self) -> None:
        """A capture begins anywhere: nothing is judged until a whole command has been seen."""
        self._following, self._was_reset = False, True
        self.configuration = [AUTOMATIC | 255] * self._chips

    def inherit(self, old: "Decoder") -> None:
        self.register, self.configuration = old.register, old.configuration
        self.levels, self._buffer, self._was_reset = old.levels, old._buffer, old._was_reset

    def shift(self, bit: int) -> None:
        self._clocks += 1
        if self._reply is None:
            self.register = self.register >> 1 | bit << self._top
        else:
            self.register, self._reply = self._reply, None

    def command(self, time: float, clocks: int) -> bool:
        """STROBE was high for `clocks` clocks. True for a Software Reset."""
        words, earlier = self._words(), self._clocks - clocks
        self._clocks = 0
        is_nop = clocks == 16 * self._chips and not any(words)
        word = words[0]
        strangers = sum(each != word or each not in _COMMANDS for each in words)
        if clocks == 16 and not strangers:
            self._following = True
            if word == RESET:
                self._reset(time)
                return True
        unfinished = self._is_unfinished(earlier)
        self._command, self._strobes, self._excusable = None, 0, None
        if not is_nop and not (
            self._judge(self._command_clocks, time, clocks)
            and self._judge(self._strangers, time, strangers)
        ):
            return False
        self._judge(self._unfinished, time, unfinished)
        self._judge(self._unreset, time, not self._was_reset)
        if not is_nop:
            self._begin(time, word)
        return False

    def data_strobe(self, time: float) -> None:
        """STROBE pulsed with no clock."""
        clocks, self._clocks, self._excusable = self._clocks, 0, None
        if not self._judge(self._stray, time, self._command is None):
            return
        self._judge(self._data_clocks, time, clocks)
        words = self._words()
        if self._command == FRAME:
            self._judge(self._reserved, time, sum(word >> 14 != 0 for word in words))
            self._buffer[self._strobes :: 16] = [word & 0x3FFF for word in words]
            self._strobes += 1
            if self._strobes < 16:
                return
            self._frame_ready = True
        elif self._command == CONFIGURE:
            self._judge(self._reserved, time, sum(word >> 11 != 0 for word in words))
            self.configuration = words
        self._command = None

    def clock_released(self, time: float, clocks: int, edges: int) -> None:
        """Both pins are low again, after STROBE had moved `edges` times while it was high."""
        self._clocks, self._command, self._excusable = 0, None, None
        ready, self._frame_ready = self._frame_ready, False
        if self._judge(self._latch_edges, time, edges) and self._judge(
            self._latch_clocks, time, clocks
        ):
            self._judge(self._unready, time, not ready)

    def latch(self) -> bool:
        """A Global Latch executes. False when a capture holds only part of its frame."""
        if self._following:
            self.levels = list(self._buffer)
        return self._following

    def _words(self) -> list[int]:
        return [self.register >> 16 * chip & 0xFFFF for chip in reversed(range(self._chips))]

    def _is_unfinished(self, clocks: int) -> bool:
        # Page 13 draws a read with no closing pulse, and page 23 with one.
        is_read = self._command in (READ_CONFIGURATION, READ_ERRORS)
        return self._command is not None and not (is_read and clocks > self._top)

    def _judge(self, limit: Limit, time: float, value: int) -> bool:
        fine = limit.low <= value <= limit.high
        if self._following:
            if not fine and not self._excusable:
                self._excusable = limit, deepcopy(limit)
            limit.measure(time, int(value))
        return fine

    def _reset(self, time: float) -> None:
        if not self._was_reset:
            self._wait.measure(time, time - self.powered)
        self.sequences_cut += bool(self._excusable or self._command)
        if self._excusable:
            limit, before = self._excusable
            for field in fields(limit):
                setattr(limit, field.name, getattr(before, field.name))
        self._command = self._reply = self._excusable = None
        self._frame_ready, self._was_reset = False, True
        self.register = 0
        self.configuration = [0] * self._chips
        self.levels, self._buffer = [0] * len(self.levels), [0] * len(self.levels)

    def _begin(self, time: float, command: int) -> None:
        self._command = command
        if command == FRAME:
            self._frame_ready = False
        elif command == READ_CONFIGURATION:
            self._answer(self.configuration)
        elif command == READ_ERRORS:
            checks = [_CHECKS.get(word >> 8 & 3) for word in self.configuration]
            lit = [any(self.levels[16 * chip :][:16]) for chip in range(self._chips)]
            if self.powered != NEVER:  # a capture may have missed the preparations
                blind = sum(on or not check for on, check in zip(lit, checks, strict=True))
                self._judge(self._blind, time, blind)
            found = [self.faults[check] if check else 0 for check in checks]
            self._answer([mask >> 16 * chip & 0xFFFF for chip, mask in enumerate(found)])

    def _answer(self, words: list[int]) -> None:
        """Replies leave farthest chip first, and most significant bit first."""
        reply = int("".join(f"{word:016b}"[::-1] for word in words), 2)
        if self._late_read:
            self._reply = reply
        else:
            self.register = reply
