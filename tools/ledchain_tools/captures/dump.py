"""Value change dumps (VCD). Each one-bit variable is a channel."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from ledchain_tools.captures.base import Block, Capture, Probe, refusal
from ledchain_tools.captures.rates import stated_rate, unit_ns
from ledchain_tools.captures.text import Chunk, chunks
from ledchain_tools.errors import InputError

OPENING = re.compile(r"(?<!\S)\$(?:date|version|comment|timescale|scope|var)\s")
_CLOSING = re.compile(r"\$enddefinitions\s+\$end")
_LEVELS = {"0": 0, "1": 1, **dict.fromkeys("lL", 0), **dict.fromkeys("hH", 1)}
_VALUES = "".join(_LEVELS) + "xXzZuUwW-"


class DumpCapture(Capture):
    def __init__(self, path: Path, head: str, samplerate: float | None) -> None:
        super().__init__(path)
        closing = _CLOSING.search(head)
        if not closing:
            raise refusal(path, "its VCD header is cut short: there is no $enddefinitions")
        self._body = closing.end()
        self._tick_ns = 0.0
        self._codes: list[str] = []
        self._declared: set[str] = set()
        names = []
        words = iter(head[: self._body].split())
        for keyword in (word for word in words if word.startswith("$")):
            fields = list(iter(lambda: next(words, "$end"), "$end"))
            if keyword == "$timescale":
                self._tick_ns = self._timescale("".join(fields))
            elif keyword == "$version":
                self.exact = fields == ["ledchain"] and not samplerate
            elif keyword == "$var" and len(fields) > 3:
                kind, width, code, *name = fields
                self._declared.add(code)
                if width == "1" and kind not in ("real", "event", "string"):
                    self._codes.append(code)
                    names.append(" ".join(name).replace(" [", "["))
        if not self._tick_ns:
            raise refusal(path, "its VCD header has no $timescale, so its times have no unit")
        self._name_channels(names)
        self.samplerate = samplerate or stated_rate(head[: self._body])

    def blocks(self, probes: Sequence[Probe]) -> Iterator[Block]:
        effects = self._effects(probes)
        state = sum(probe.rest << place for place, probe in enumerate(probes))
        tick: int | None = None
        vector, in_comment = "", False
        for chunk in chunks(self.path, self._body):
            ticks: list[int] = []
            states: list[int] = []
            for index, word in enumerate(chunk.text.split()):
                if in_comment:
                    in_comment = word != "$end"
                    continue
                if vector:
                    word, vector = vector + word, ""
                if word in effects:
                    keep, raised = effects[word]
                    if state != (state := state & keep | raised) and tick is not None:
                        ticks.append(tick)
                        states.append(state)
                elif word[0] == "#" and word[1:].isdecimal() and len(word) < 24:
                    now = int(word[1:])
                    if tick is None:
                        ticks.append(now)
                        states.append(state)
                    elif now < tick:
                        raise _bad_word(chunk, index, "goes back in time")
                    tick = now
                elif word[0] in "bBrRsS":  # a wide value; its code is the next word
                    vector = word[-1] if word[0] in "bB" else "x"
                elif word[0] == "$":
                    in_comment = word == "$comment"
                else:
                    raise _bad_word(chunk, index, "is neither a time nor a declared wire's value")
            if tick is not None:
                times = [each * self._tick_ns for each in (*ticks, tick)]
                yield Block.of(times, [*states, state], chunk.done)
        if vector or in_comment:
            raise refusal(self.path, "it is cut short, in the middle of a value or comment")

    def _effects(self, probes: Sequence[Probe]) -> dict[str, tuple[int, int]]:
        """For each word that sets a wire: the bits of the state that stay, and those set."""
        effects = {value + code: (-1, 0) for code in self._declared for value in _VALUES}
        for place, probe in enumerate(probes):
            for value in _VALUES:
                word = value + self._codes[probe.channel]
                keep, raised = effects[word]
                level = _LEVELS.get(value, probe.rest)
                effects[word] = keep & ~(1 << place), raised | level << place
        return effects

    def _timescale(self, text: str) -> float:
        match = re.fullmatch(r"(\d{1,12}(?:[.,]\d+)?)(\D+)", text)
        unit = match and unit_ns(match[2])
        if not (match and unit):
            raise refusal(self.path, f"$timescale '{text[:40]}' is not a time, such as 10 ns")
        return float(match[1].replace(",", ".")) * unit


def _bad_word(chunk: Chunk, index: int, why: str) -> InputError:
    word = next(islice(re.finditer(r"\S+", chunk.text), index, None))
    return chunk.refusal(word.start(), f"'{word[0][:40]}' {why}")
