"""A NeoPixel with the interface of MicroPython's own."""

from ledchain._core import device, integer, plain, twin, whole
from ledchain._core.device import live
from ledchain._dropin import Sender
from ledchain._pixels import frame_loops
from ledchain._pixels.links import WS2818A_TIMING, Timing, located

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    from ledchain._seams import Colour, Pin
    from ledchain._seams.pixels import DropInKernel

_kernel: "DropInKernel"
try:
    _kernel = twin("ledchain._dropin.neopixel_kernel_viper")
except ImportError:
    from ledchain._dropin import neopixel_kernel as _kernel

_FAST = 300, 950, 900, 350
_SLOW = 800, 1700, 1600, 900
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


def _usual_size(buf: object, bpp: int) -> int:
    """The bytes in `buf`, or 0 if a kernel could not fill it."""
    return len(buf) if type(buf) is bytearray and bpp in (3, 4) else 0


class NeoPixel(Sender):
    """`timing` is 1 for 800 kHz, 0 for 400 kHz, or four times in nanoseconds."""

    #: The place on the wire of red, green, blue and white.
    ORDER: "Sequence[int]" = (1, 0, 2, 3)
    _opened_with: object = None
    _seen_: object = None  # for the tuned kernel

    def __init__(
        self,
        pin: "Pin",
        n: int,
        bpp: int = 3,
        timing: "int | Sequence[int]" = 1,
        *,
        background: bool = True,
    ) -> None:
        self.pin, self.n, self.background = pin, whole("n", n, 0), bool(background)
        super().__init__(self.n)
        self.bpp = whole("bpp", bpp, 1)
        self.buf = bytearray(self.n * self.bpp)
        self.timing = (_FAST if timing else _SLOW) if isinstance(timing, (int, bool)) else timing
        self._reopen()

    if not TYPE_CHECKING:
        __setitem__, __getitem__ = _kernel.set_item, _kernel.get_item

    def __len__(self) -> int:  # here, it is found as quickly as the original's
        return self.n

    def fill(self, v: "Colour") -> None:
        """Give every pixel one colour."""
        buf, bpp = self.buf, self.bpp
        try:  # the tuned kernel has checked `buf` and `bpp` already, if it gives a size
            size = _kernel.set_item(self, 0, v) or _usual_size(buf, bpp)
        except IndexError:
            size = 0
        if size and not size % bpp:
            frame_loops.repeat(buf, size // bpp, bpp)
        else:
            self._fill_by_bytes(self._checked(v))

    def show(self) -> None:
        """Send `buf`. With PIO, all but the first frame go in the background: see `wait`."""
        if not self.buf:
            return
        # Scripts do replace `buf`, `timing` or `pin`, so the link follows them.
        is_same = self.timing is self._opened_with and self.pin is self._opened_on
        if not is_same or len(self.buf) != len(live(self._link).frame):
            self._reopen()
        self._transmit(self.buf)

    def _fill_by_bytes(self, values: "list[int]") -> None:
        for place, value in zip(self.ORDER, values):
            for at in range(place, len(self.buf), self.bpp):
                self.buf[at] = value

    def _reopen(self) -> None:
        timing = _timing(self.timing)
        size = len(self.buf) or 3  # a strip of no pixels still takes its pin
        pin = located(self.pin)
        # Scripts make several of these on one pin, so they take turns, with no dark frame between.
        for other in device.drivers[:]:
            if isinstance(other, NeoPixel) and (other is self or other._holds([pin])):
                other._step_aside()
        self._open_link(pin, size, self._wire_order(), timing)
        self._opened_with, self._opened_on = self.timing, self.pin

    def _wire_order(self) -> str:
        """For the emulator: the colour of each byte of a pixel, or "-" where it has none."""
        names = dict(zip(self.ORDER, "RGBW"[: self.bpp]))
        return "".join([names.get(place, "-") for place in range(self.bpp)])

    def _step_aside(self) -> None:
        self.wait()
        self._release()
        self._opened_with = None

    def _checked(self, colour: "Any") -> "list[int]":
        # As in the original, it is anything with an index, and further values go unused.
        try:
            values = [colour[part] for part in range(self.bpp)]
        except (TypeError, LookupError) as fault:
            error = TypeError if isinstance(fault, TypeError) else ValueError
            raise error("a colour is %d values from 0 to 255, not %r" % (self.bpp, colour))
        if len(self.ORDER) < self.bpp:
            raise IndexError("ORDER needs a place for each of a pixel's %d values" % self.bpp)
        return [whole("each value of a colour", value, 0, 255) for value in values]

    def _set_checked(self, index: object, colour: "Any") -> None:
        if isinstance(index, slice):
            self._put_slice(range(len(self.buf) // self.bpp)[index], plain(colour))
        else:
            self._put(self._in_buf(index), self._checked(colour))
        self._auto_show()

    def _get_checked(self, index: object) -> object:
        if isinstance(index, slice):
            return [self._get(at) for at in range(len(self.buf) // self.bpp)[index]]
        return self._get(self._in_buf(index))

    def _in_buf(self, index: object) -> int:
        """As in the original, `n` is only what `len` gives: an index goes by `buf`."""
        at, count = integer("an index", index), len(self.buf) // self.bpp
        if not -count <= at < count:
            raise IndexError("index %d is outside 0 to %d" % (at, count - 1))
        return at

    def _get(self, index: int) -> "tuple[int, ...]":
        return tuple([self.buf[index * self.bpp + self.ORDER[part]] for part in range(self.bpp)])

    def _put(self, index: int, colour: "Sequence[int]") -> None:
        for part in range(self.bpp):
            self.buf[index * self.bpp + self.ORDER[part]] = colour[part]

    def _put_slice(self, places: range, values: "Iterable[object]") -> None:
        from ledchain._core.colours import for_slice

        super()._put_slice(places, for_slice(values, len(places), max(4, self.bpp)))
