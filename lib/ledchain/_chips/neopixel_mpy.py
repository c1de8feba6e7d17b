"""A NeoPixel with the interface of MicroPython's own."""

from ledchain._chips import device
from ledchain._chips.checks import whole
from ledchain._chips.neopixel_base import STANDARD, Sender, located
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


def _store_rgb(buf: bytearray, order: "Any", at: int, colour: "Any") -> None:
    red, green, blue = colour
    if (red | green | blue) >> 8:
        raise ValueError
    buf[at + order[0]] = red
    buf[at + order[1]] = green
    buf[at + order[2]] = blue


class NeoPixel(Sender):
    """`timing` is 1 for 800 kHz, 0 for 400 kHz, or four times in nanoseconds."""

    #: The place on the wire of red, green, blue and white.
    ORDER: "Any" = (1, 0, 2, 3)
    _opened_with: "Any" = None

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
        pin = located(self.pin)
        # Scripts make several of these on one pin, so they take turns, with no dark frame between.
        for other in device._open[:]:
            if other is self or (isinstance(other, NeoPixel) and pin in other._pins):
                other.wait()
                other._release()
                other._opened_with = None
        self._connect(pin, size, order, timing)
        self._opened_with = self.timing

    _set_checked = Sender.__setitem__

    def __setitem__(self, index: "Any", colour: "Any") -> None:
        # In two parts: MicroPython would put the frame of one larger function on the heap.
        try:
            if self.bpp == 3:
                return _store_rgb(self.buf, self.ORDER, 3 * index, colour)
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
        if self.timing is not self._opened_with or len(self.buf) != len(self._live().frame):
            self._open()
        self._transmit(self.buf)
