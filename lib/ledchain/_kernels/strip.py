"""The loops behind a strip's `show`, `fill` and item assignment. `raw` is R, G, B, R, and so on.

A plan is an array("i"): the bytes in a lane of `raw`, the step from pixel to pixel in the frame
and the number of runs. Each run, one colour of one lane, follows with its start in `raw`, its
start in the frame and its scale, of 256.
"""

if False:
    from typing import Any


def _put(strip: "Any", index: "Any", colour: "Any") -> bool:
    """Set a pixel from the usual types. False, with nothing changed, for anything else."""
    if type(index) is not int or not -strip._n <= index < strip._n:
        return False
    kind = type(colour)
    if kind is int:
        red, green, blue = colour >> 16, colour >> 8 & 255, colour & 255
    elif (kind is tuple or kind is list) and len(colour) == 3:
        red, green, blue = colour
    else:
        return False
    if not (type(red) is type(green) is type(blue) is int) or (red | green | blue) >> 8:
        return False
    raw, at = strip._raw, 3 * index
    raw[at], raw[at + 1], raw[at + 2] = red, green, blue
    return True


def set_item(strip: "Any", index: "Any", colour: "Any") -> None:
    if not _put(strip, index, colour):
        strip._set_checked(index, colour)
    elif strip.auto_write:
        strip.show()


def repeat(raw: "Any", n: int) -> None:
    """Copy the first pixel to all `n`."""
    view, done = memoryview(raw), 3
    while more := min(done, 3 * n - done):
        view[done : done + more] = view[:more]
        done += more


def tone(frame: "Any", raw: "Any", curve: "Any", plan: "Any") -> int:
    """Write `curve[value] * scale >> 8` for each byte of each run, and return their sum."""
    size, step, total = plan[0], plan[1], 0
    for run in range(3, 3 + 3 * plan[2], 3):
        start, target, scale = plan[run], plan[run + 1], plan[run + 2]
        for source in range(start, start + size, 3):
            frame[target] = level = curve[raw[source]] * scale >> 8
            total += level
            target += step
    return total
