"""Where the header and the rows of a CSV file are, and what separates their cells."""

import csv
import re
from typing import NamedTuple

from ledchain_tools.captures.rates import unit_ns

# A spreadsheet's #DIV/0! or #N/A begins a broken row, not a comment.
_COMMENT = re.compile(r'\s*"?(?:;|//|%|#(?![A-Z/0]+[!?]|N/A))')
_MARKED_HEADER = re.compile(r"#\w+(?:$|[,;\t])|\W+time\b", re.IGNORECASE)  # "#OE,CLK", "% Time,A"
_BLANK = re.compile(r'[\s,;|"]*')
_NUMBER = r"[-+−]?(?:\d+(?:[.,\xa0\u202f]\d+)*\.?|[.,]\d+)(?:e[-+]?\d+)?(?:\s?[mµμunpf]?s)?"
DATE = re.compile(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)(?:[.,](\d+))?(?:Z|[-+]\d\d:?\d\d)?")
_VALUE = re.compile(rf"{_NUMBER}|{DATE.pattern}|[xz]|true|false", re.IGNORECASE)
_DELIMITERS = ";\t|, "  # a comma may be a decimal sign, so the others go first
_HEAD_LINES = 300


class Layout(NamedTuple):
    delimiter: str
    preamble: str  # all the text above the rows
    width: int  # the most cells that a row may have
    labels: dict[int, str]  # of the columns that hold values; blank without a header row
    cells: dict[int, list[str]]  # the first few in each of those columns


def split(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
    return [cell.strip() for cell in cells]


def is_remark(line: str) -> bool:
    return bool(_COMMENT.match(line) or _BLANK.fullmatch(line))


def _value_columns(line: str, delimiter: str) -> frozenset[int]:
    cells = [] if is_remark(line) else split(line, delimiter)
    return frozenset(n for n, cell in enumerate(cells) if _VALUE.fullmatch(cell))


def _header(lines: list[str], delimiter: str, columns: list[int]) -> int | None:
    """The line that names the most columns; of equals, the last."""
    scores = []
    for index, line in enumerate(lines):
        cells = split(line, delimiter)
        if len(cells) > columns[-1] and (not is_remark(line) or _MARKED_HEADER.match(line)):
            scores.append((sum(bool(re.search(r"[^\W\d]", cells[n])) for n in columns), index))
    return max(scores)[1] if scores else None


def find_layout(head: str) -> Layout | None:
    """None when the text has no rows of numbers."""
    lines = head.split("\n", _HEAD_LINES)[:_HEAD_LINES]
    readings = {mark: [_value_columns(line, mark) for line in lines] for mark in _DELIMITERS}
    delimiter = max(readings, key=lambda mark: sum(map(len, readings[mark])))
    shapes = [shape for shape in readings[delimiter] if shape]
    if len(shapes) < 2:
        return None
    usual = max(reversed(shapes), key=shapes.count)
    columns = sorted(usual)
    places = [index for index, shape in enumerate(readings[delimiter]) if shape >= usual]
    rows = [split(lines[index], delimiter) for index in places]
    start = places[0]
    if len(rows) > 1 and len(columns) > 2 and rows[0] == [str(n) for n in columns]:
        header: int | None = start  # channels named by number
        del rows[0]
    else:
        header = _header(lines[:start], delimiter, columns)
    names = [""] * (columns[-1] + 1)
    if header is not None:
        names, start = split(lines[header], delimiter), header + 1
        units = [cell.strip("[]()-") for cell in split(lines[start], delimiter)]
        if len(units) == len(names) and all(unit_ns(unit) or not unit for unit in units):
            names = [f"{name} {unit}".strip() for name, unit in zip(names, units, strict=True)]
            start += 1
    return Layout(
        delimiter,
        "".join(f"{line}\n" for line in lines[:start]),
        max(len(names), len(rows[0])),
        {n: names[n] for n in columns},
        {n: [row[n] for row in rows] for n in columns},
    )
