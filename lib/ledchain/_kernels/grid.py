"""Takes a picture to the pixels that show it."""

if False:
    from typing import Any


def weave(raw: "Any", order: "Any", red: "Any", green: "Any", blue: "Any") -> None:
    """Pixel i takes its colour from place `order[i]` of the three planes."""
    at = 0
    for place in order:
        raw[at] = red[place]
        raw[at + 1] = green[place]
        raw[at + 2] = blue[place]
        at += 3


def unweave(raw: "Any", n: int, red: "Any", green: "Any", blue: "Any") -> None:
    """Part `n` pixels into the three planes."""
    for place in range(n):
        at = 3 * place
        red[place] = raw[at]
        green[place] = raw[at + 1]
        blue[place] = raw[at + 2]
