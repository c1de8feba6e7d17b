"""A NeoPixel with the interface of MicroPython's own."""

from ledchain._core import device, plain, twin, whole
from ledchain._core.device import live
from ledchain._dropin import Sender
from ledchain._pixels import frame_loops
from ledchain._pixels.links import WS2818A_TIMING, Timing, located

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    from ledchain._seams import Colour, Pin
    from ledchain._seams.pixels import ItemKernel

_kernel: "ItemKernel"
try:
    _kernel = twin("ledchain._dropin.neopixel_kernel_viper")
except ImportError:
    from ledchain._dropin import neopixel_kernel as _kernel

_FAST = 300, 950, 900, 350
_SLOW = 800, 1700, 1600, 900
_SEQUENCES = tuple, list, bytes, bytearray, memoryview
_SLACK_NS = 150  # how far a pulse may be from a time that the script chose


def _timing(times: object) -> Timing:
    if not isinstance(times, (tuple, list)) or len(times) != 4:
        raise ValueError("timing is 1, 0 or (high_0, low_0, high_1, low_1), not %r" % (times,))
    if tuple(times) == _FAST:
        return WS2818A_TIMING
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
        reset=WS2818A_TIMING.reset,
        aim=(t0h, t1h, period),
    )


class NeoPixel(Sender):
    """`timing` is 1 for 800 kHz, 0 for 400 kHz, or four times in nanoseconds."""

    #: The place on the wire of red, green, blue and white.
    ORDER: "Sequence[int]" = (1, 0, 2, 3)
    _opened_with: object = None
    _seen: object = (None,) * 5 + (bytearray(8),)  # nothing yet, for the tuned kernel
    _set_checked = Sender.__setitem__
    _get_checked = Sender.__getitem__

    def __init__(
        self,
        pin: "Pin",
        n: int,
        bpp: int = 3,
        timing: "int | Sequence[int]" = 1,
        *,
        background: bool = True,
    ) -> None:
        super().__init__(whole("n", n, 1))
        self.pin, self.n, self.background = pin, self._n, bool(background)
        self.bpp = whole("bpp", bpp, 3, 4)
        self.buf = bytearray(self.n * self.bpp)
        self.timing = (_FAST if timing else _SLOW) if isinstance(timing, (int, bool)) else timing
        self._open()

    if not TYPE_CHECKING:
        __setitem__, __getitem__ = _kernel.set_item, _kernel.get_item

    def __len__(self) -> int:  # here, it is found as quickly as the original's
        return self._n

    def fill(self, v: "Colour") -> None:
        """Give every pixel one colour."""
        _kernel.set_item(self, 0, v)
        frame_loops.repeat(self.buf, len(self.buf) // self.bpp, self.bpp)

    def show(self) -> None:
        """Send `buf`. With PIO, all but the first frame go in the background: see `wait`."""
        # Scripts do replace `buf`, or `timing`, so the link follows both.
        if self.timing is not self._opened_with or len(self.buf) != len(live(self._link).frame):
            self._open()
        self._transmit(self.buf)

    def _open(self) -> None:
        timing = _timing(self.timing)
        size = whole("the length of buf", len(self.buf), 1)
        order = "".join(["RGBW"[self.ORDER.index(place)] for place in range(self.bpp)])
        pin = located(self.pin)
        # Scripts make several of these on one pin, so they take turns, with no dark frame between.
        for other in device.drivers[:]:
            if isinstance(other, NeoPixel) and (other is self or other._holds([pin])):
                other._step_aside()
        self._open_link(pin, size, order, timing)
        self._opened_with = self.timing

    def _step_aside(self) -> None:
        self.wait()
        self._release()
        self._opened_with = None

    def _checked(self, colour: "Any") -> "list[int]":
        # As in the original, a white value on RGB pixels goes unused.
        colour = plain(colour)
        sized = isinstance(colour, _SEQUENCES) or hasattr(colour, "__len__")
        if not sized or not self.bpp <= len(colour) <= 4:
            error = ValueError if sized else TypeError
            raise error("a colour is %d values from 0 to 255, not %r" % (self.bpp, colour))
        return [whole("each value of a colour", value, 0, 255) for value in colour]

    def _get(self, index: int) -> "tuple[int, ...]":
        return tuple([self.buf[index * self.bpp + self.ORDER[part]] for part in range(self.bpp)])

    def _put(self, index: int, colour: "Sequence[int]") -> None:
        for part in range(self.bpp):
            self.buf[index * self.bpp + self.ORDER[part]] = colour[part]

    def _put_slice(self, places: range, values: "Iterable[object]") -> None:
        from ledchain._core.colours import for_slice

        super()._put_slice(places, for_slice(values, len(places), 4))
