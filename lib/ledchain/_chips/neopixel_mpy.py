"""A NeoPixel with the interface of MicroPython's own."""

from ledchain._chips.checks import whole
from ledchain._chips.neopixel_base import STANDARD, Sender
from ledchain._transports.rz_timing import Timing

if False:
    from typing import Any

_FAST = 300, 950, 900, 350
_SLOW = 800, 1700, 1600, 900
_SEQUENCES = tuple, list, bytes, bytearray, memoryview
_SLACK_NS = 150  # how far a pulse may be from a time that the script chose


def _timing(times: "Any") -> Timing:
    if not isinstance(times, (tuple, list)) or len(times) != 4:
        raise ValueError("timing is 1, 0 or (high_0, low_0, high_1, low_1), not %r" % (times,))
    if tuple(times) == _FAST:
        return STANDARD
    t0h, t0l, t1h, t1l = (whole("a time in ns", ns, _SLACK_NS, 10_000) for ns in times)
    if t0h >= t1h:
        raise ValueError("in timing, a 1 must be high for longer than a 0")
    # The links give both bits one period, so the shorter bit stays low for longer.
    period = max(t0h + t0l, t1h + t1l)
    return Timing(
        t0h=(t0h - _SLACK_NS, t0h + _SLACK_NS),
        t0l=(t0l - _SLACK_NS, period - t0h + _SLACK_NS),
        t1h=(t1h - _SLACK_NS, t1h + _SLACK_NS),
        t1l=(t1l - _SLACK_NS, period - t1h + _SLACK_NS),
        reset=STANDARD.reset,
        aim=(t0h, t1h, period),
    )


class NeoPixel(Sender):
    """`timing` is 1 for 800 kHz, 0 for 400 kHz, or four times in nanoseconds."""

    #: The place on the wire of red, green, blue and white.
    ORDER: "Any" = (1, 0, 2, 3)

    def __init__(self, pin: "Any", n: int, bpp: int = 3, timing: "Any" = 1) -> None:
        self.pin = pin
        self.n = self._n = whole("n", n, 1)
        self.bpp = whole("bpp", bpp, 3, 4)
        self.buf = bytearray(self.n * self.bpp)
        self.timing = (_FAST if timing else _SLOW) if isinstance(timing, (int, bool)) else timing
        self._open()

    def _open(self) -> None:
        timing = _timing(self.timing)
        size = whole("the length of buf", len(self.buf), 1)
        order = "".join(["RGBW"[self.ORDER.index(place)] for place in range(self.bpp)])
        self.wait()
        self._release()
        self._connect(self.pin, size, order, timing)
        self._opened_with = self.timing

    _set_checked = Sender.__setitem__

    def __setitem__(self, index: "Any", colour: "Any") -> None:
        # With more locals than this, MicroPython would put each call's frame on the heap.
        try:
            if self.bpp == 3 and len(colour) == 3 and not (colour[0] | colour[1] | colour[2]) >> 8:
                at = 3 * index
                self.buf[at + self.ORDER[0]] = colour[0]
                self.buf[at + self.ORDER[1]] = colour[1]
                self.buf[at + self.ORDER[2]] = colour[2]
                return
        except Exception:  # nothing is stored yet, and the checks will say what is wrong
            pass
        self._set_checked(index, colour)

    def _checked(self, colour: "Any") -> "Any":
        # As in the original, a white value on RGB pixels goes unused.
        sized = isinstance(colour, _SEQUENCES) or hasattr(colour, "__len__")
        if not sized or not self.bpp <= len(colour) <= 4:
            error = ValueError if sized else TypeError
            raise error("a colour is %d values from 0 to 255, not %r" % (self.bpp, colour))
        for value in colour:
            whole("each value of a colour", value, 0, 255)
        return colour

    def _get(self, index: int) -> "tuple[int, ...]":
        return tuple([self.buf[index * self.bpp + place] for place in self.ORDER[: self.bpp]])

    def _put(self, index: int, colour: "Any") -> None:
        for channel in range(self.bpp):
            self.buf[index * self.bpp + self.ORDER[channel]] = colour[channel]

    def fill(self, v: "Any") -> None:
        """Give every pixel one colour."""
        self._checked(v)
        buf, bpp, size = self.buf, self.bpp, len(self.buf)
        for channel in range(bpp):
            at, value = self.ORDER[channel], v[channel]
            while at < size:
                buf[at] = value
                at += bpp

    def show(self) -> None:
        """Send `buf`. Scripts do replace it, or `timing`, so the link follows both."""
        if len(self.buf) != len(self._live().frame) or self.timing is not self._opened_with:
            self._open()
        self._transmit(self.buf)
