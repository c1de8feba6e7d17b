"""Finds each digit's eight outputs, on chips whose script does not say where they are."""

from functools import reduce
from itertools import pairwise
from operator import or_

from ledchain_tools.models.base import Model, Picture, glow
from ledchain_tools.models.panel import Panel
from ledchain_tools.models.shift import ShiftChain

_WATCHED_NS = 100e6  # two passes of any scan that an eye takes for steady


def digit_outputs(model: Model, picture: Picture) -> tuple[Picture, Picture]:
    """For each digit, the light of its outputs on a common cathode, and on a common anode."""
    lit = _by_digit(model, picture)
    full = max(max(colour) for row in lit for colour in row) / 255 or _share_enabled(model)
    unlit = [[glow(full - max(colour) / 255) for colour in row] for row in lit]
    chips = model.chips
    # The driver of an inverted chain has already said that its digits have a common anode.
    return lit, lit if isinstance(chips, ShiftChain) and chips.invert else unlit


def _share_enabled(model: Model) -> float:
    if isinstance(model, Panel):
        return float(model.scanning)
    return model.duty if isinstance(model, ShiftChain) else 1.0


def _by_digit(model: Model, picture: Picture) -> Picture:
    """A row of a panel is a digit, and otherwise each eight outputs of the chain are."""
    if len(picture) > 1:
        return [row[:8] for row in picture]
    if isinstance(model, ShiftChain) and (turns := _multiplexed(model)):
        return [[glow((byte >> n & 1) != model.invert) for n in range(8)] for byte in turns]
    return [picture[0][first : first + 8] for first in range(0, len(picture[0]), 8)]


def _multiplexed(chain: ShiftChain) -> list[int]:
    """Of 16 outputs, eight may pick each digit in turn: then, what the others had in each turn."""
    if len(chain) != 16 or not (held := _held(chain)):
        return []
    ways = [
        _turns([(state[picker] ^ rest, state[1 - picker]) for state in held])
        for picker in (0, 1)
        # With only two digits either level could be the one that picks: it is the rarer.
        for rest in sorted((0, 255), key=lambda rest: (held[-1][picker] ^ rest).bit_count())
    ]
    return max(ways, key=len)


def _held(chain: ShiftChain) -> list[bytes]:
    """What was latched lately, without the brief states on the way from one digit to the next."""
    now = max([chain.now, *(frame.time_ns for frame in chain.recent)])
    lately = [frame for frame in chain.recent if frame.time_ns > now - _WATCHED_NS]
    spans = [(after.time_ns - time, data) for (time, data), after in pairwise(lately)]
    if not spans:
        return []
    usual, _ = sorted(spans)[len(spans) * 7 // 8]
    return [data for span, data in spans if span >= usual / 3]


def _turns(states: list[tuple[int, int]]) -> list[int]:
    """Each state has the picking outputs and the segments. Empty unless one is picked at a time."""
    moving = reduce(or_, (picks ^ states[0][0] for picks, _ in states))
    turns = [(picks & moving, segments) for picks, segments in states if picks & moving]
    latest = dict(turns)
    changes = sum(one != other for (one, _), (other, _) in pairwise(turns))
    if any(picks.bit_count() > 1 for picks in latest) or not 1 < len(latest) <= changes:
        return []
    return [latest[picks] for picks in sorted(latest)]
