"""strip.py's `tone` with fractions of a level, which a threshold rounds up or down."""

if False:
    from typing import Any


def dither(frame: "Any", raw: "Any", curve: "Any", plan: "Any", phase: int) -> int:
    """`curve` is in 256ths of a level and the scales are of 16,384. Returns the bytes' sum."""
    size, step, total = plan[0], plan[1], 0
    for run in range(3, 3 + 3 * plan[2], 3):
        start, target, scale = plan[run], plan[run + 1], plan[run + 2]
        threshold = phase
        for source in range(start, start + size, 3):
            frame[target] = level = (curve[raw[source]] * scale >> 14) + threshold >> 8
            total += level
            target += step
            threshold = threshold + 159 & 255  # the golden ratio keeps neighbours out of step
    return total
