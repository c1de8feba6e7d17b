"""CSV as sigrok and Saleae Logic export it: a row for each sample, or for each change."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from math import inf
from pathlib import Path

from ledchain_tools.captures import timebase
from ledchain_tools.captures.base import Block, Capture, Probe, refusal
from ledchain_tools.captures.layout import Layout, is_remark, split
from ledchain_tools.captures.rates import stated_rate
from ledchain_tools.captures.text import Chunk, chunks

_LEVELS = {"0": 0, "1": 1, "false": 0, "true": 1, "x": None, "z": None}
_LISTED = re.compile(r"Channels \(\d+/\d+\): *(.*)", re.IGNORECASE)


def _tidy(cell: str) -> str:
    """A spreadsheet may have given a level decimals."""
    return re.sub(r"[.,]0+$", "", cell.lower())


class TableCapture(Capture):
    def __init__(self, path: Path, layout: Layout, samplerate: float | None) -> None:
        super().__init__(path)
        self._layout = layout
        self._time_column = time = self._find_time()
        self._columns = [column for column in layout.cells if column != time]
        self._name_channels(self._names())
        comments = layout.preamble
        rate = samplerate or stated_rate(comments)
        try:
            if time is None:
                base = timebase.by_row(rate)
            else:
                cells = layout.cells[time]
                base = timebase.by_column(layout.labels[time], cells, rate, "sigrok" in comments)
                with suppress(ValueError):  # reading the rows will name the line
                    # The first and last rows mark the range exported, and need not be samples.
                    self.sample_times = [base.to_ns(cell) for cell in cells[1:-1]]
                timebase.check_spacing(self.sample_times, base.samplerate)
        except ValueError as error:
            raise refusal(path, str(error)) from error
        self._to_ns, self.samplerate = base.to_ns, base.samplerate
        self.notes += filter(None, [base.note])

    def blocks(self, probes: Sequence[Probe]) -> Iterator[Block]:
        state_of = lru_cache(4096)(partial(self._state, probes))
        runs = self._timed_runs if self._time_column is not None else self._counted_runs
        self._latest, self._rows_seen = -inf, 0
        for chunk in chunks(self.path, len(self._layout.preamble)):
            times, states = [], []
            for offset, time, row in runs(chunk):
                try:
                    states.append(state_of(row))
                except ValueError as error:
                    raise chunk.refusal(offset, str(error)) from error
                times.append(time)
            if times:
                yield Block.of([*times, self._latest], [*states, states[-1]], chunk.done)

    def _counted_runs(self, chunk: Chunk) -> Iterator[tuple[int, float, str]]:
        """The place, time and text of each run of equal rows."""
        for run in re.finditer(r"(.*\n)\1*", chunk.text):
            row = run[1]
            if not is_remark(row):
                yield run.start(), self._to_ns(str(self._rows_seen)), row[:-1]
                self._rows_seen += (run.end() - run.start()) // len(row)
        self._latest = self._to_ns(str(self._rows_seen - 1))

    def _timed_runs(self, chunk: Chunk) -> Iterator[tuple[int, float, str]]:
        """Likewise for rows that differ in their time alone, which is given as 0 in the text."""
        mark = re.escape(self._layout.delimiter)
        cell = rf'"[^"\n]*"|[^{mark}\n]*'
        before = rf" *(?:(?:{cell}){mark} *){{{self._time_column}}}"
        for run in re.finditer(rf"({before})({cell})(.*\n)(?:\1({cell})\3)*|.*\n", chunk.text):
            left, first, right, last = run.groups("")
            try:
                time = self._to_ns(first)
                until = self._to_ns(last) if last else time
            except ValueError as error:
                if all(map(is_remark, run[0].split("\n"))):
                    continue
                why = f"'{first[:40]}' is not a time" if not last else "a time here is no number"
                raise chunk.refusal(run.start(), why) from error
            if not self._latest <= time <= until:
                raise chunk.refusal(run.start(), f"the time goes backwards near {first[:40]}")
            self._latest = until
            yield run.start(), time, f"{left}0{right[:-1]}"

    def _state(self, probes: Sequence[Probe], row: str) -> int:
        cells = split(row, self._layout.delimiter)
        if len(cells) <= self._columns[-1] or any(cells[self._layout.width :]):
            raise ValueError(f"{len(cells)} cells where other rows have {self._columns[-1] + 1}")
        state = 0
        for place, probe in enumerate(probes):
            cell = cells[self._columns[probe.channel]]
            if _tidy(cell) not in _LEVELS:
                raise ValueError(
                    f"{self.channels[probe.channel]} is '{cell[:40]}', not 0 or 1 "
                    "(each logic channel needs a column of its own)"
                )
            level = _LEVELS[_tidy(cell)]
            state |= (probe.rest if level is None else level) << place
        return state

    def _find_time(self) -> int | None:
        """A column headed as a time that holds more than levels, or else such a first column."""
        labels, cells = self._layout.labels, self._layout.cells
        headed = [n for n, label in labels.items() if timebase.names_time(label)]
        varied = (n for n in (*headed, min(cells)) if set(map(_tidy, cells[n])) - set(_LEVELS))
        return next(varied, None)

    def _names(self) -> list[str]:
        """sigrok heads its columns `logic` by default, and lists the names in a comment."""
        listed = _LISTED.search(self._layout.preamble)
        known = [name.strip('";\t ') for name in re.split("[,;]", listed[1])] if listed else []
        names = []
        for column in self._columns:
            label = self._layout.labels[column]
            if label.lower() in ("", "logic"):
                place = column - (self._time_column is not None and self._time_column < column)
                label = known[place] if place < len(known) else ""
            names.append(label)
        return names
