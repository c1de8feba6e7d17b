"""Where the header and the rows of a CSV file are, and what separates their cells."""

import csv
import re
from typing import NamedTuple

_COMMENT = re.compile(r'\s*"?(?:;|#|//|%)')
_BLANK = re.compile(r'[\s,;|"]*')
_NUMBER = r"[-+−]?(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?"
DATE = re.compile(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)(?:[.,](\d+))?(?:Z|[-+]\d\d:?\d\d)?")
_VALUE = re.compile(rf"{_NUMBER}|{DATE.pattern}|[xz]?|true|false", re.IGNORECASE)
_DELIMITERS = ";\t|, "  # a comma may be a decimal sign, so the others go first
_HEAD_LINES = 300


class Layout(NamedTuple):
    delimiter: str
    comments: str  # all the text above the rows
    labels: list[str]  # empty without a header row
    rows: list[list[str]]  # the first few


def split(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
    return [cell.strip() for cell in cells]


def is_remark(line: str) -> bool:
    return bool(_COMMENT.match(line) or _BLANK.fullmatch(line))


def _values(line: str, delimiter: str) -> list[str]:
    """The cells, if this is a row of samples."""
    cells = [] if is_remark(line) else split(line, delimiter)
    return cells if all(map(_VALUE.fullmatch, cells)) else []


def find_layout(head: str) -> Layout | None:
    """None when the text has no rows of numbers."""
    lines = head.split("\n", _HEAD_LINES)[:_HEAD_LINES]
    readings = {mark: [_values(line, mark) for line in lines] for mark in _DELIMITERS}
    delimiter = max(readings, key=lambda mark: sum(len(row) > 1 for row in readings[mark]))
    rows = readings[delimiter]
    widths = [len(row) for row in rows if row]
    if not widths:
        return None
    width = max(widths, key=widths.count)
    first = next(index for index, row in enumerate(rows) if len(row) == width)
    if width > 2 and rows[first] == [str(number) for number in range(width)]:
        first += 1  # channels named by number
    labels: list[str] = []
    for line in reversed(lines[:first]):
        cells = split(line, delimiter)
        # A header may itself be marked as a comment, and a channel may be called #OE.
        remark = is_remark(line) and not re.match(r"#\w+(?:$|[,;\t])|\W+time\b", line, re.I)
        if not remark and any(cells) and len(cells) >= width > sum(map(bool, cells)) - 1:
            labels = cells[:width]
            break
    comments = "".join(f"{line}\n" for line in lines[:first])
    found = [row for row in rows[first:] if len(row) == width]
    return Layout(delimiter, comments, labels, found) if found else None
