"""A strip's pixels in CircuitPython's native buffer, where setting one is three times faster.

The buffer keeps them in wire order, and applies the brightness itself where nothing else is asked.
"""

from array import array

from adafruit_pixelbuf import PixelBuf

from ledchain._core import SLICES, WHOLE
from ledchain._pixels import Pixels, frame_kernel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ledchain._pixels.output import Output
    from ledchain._pixels.segment import Segment
    from ledchain._seams import Picture, Table
    from ledchain._seams.pixels import ToneLoop


def on_native_buffer(chip: "Any") -> "Any":
    """`chip` with the buffer's indexing, `fill` and `auto_write`, and the methods below.

    The buffer is the first base of a small class, since each class that the search for
    `__setitem__` passes through adds 20% or more to the time to set a pixel.
    """

    def allocate(self: "Any", n: int, order: str) -> str:
        super(native, self).__init__(n, byteorder=order)
        super(native, self).show()  # which hands `_transmit` the bytes
        Pixels.__init__(self, (self._raw_, n, 0, len(order), 1, len(order), 0, bytearray(1)))
        return order

    own = {"_allocate": allocate, "brightness": chip.brightness, "bpp": chip.bpp}
    own["__init__"] = chip.__init__  # or a subclass's `super().__init__` would be the buffer's
    own["show"] = own["_chip_show"] = chip.show
    native: Any = type(chip.__name__, (PixelBuf, _NativeStrip, chip), own)
    return native


def _tone_for(gamma: float) -> "ToneLoop":
    """No native module can look bytes up in a gamma curve."""
    if gamma == 1:
        try:
            from ledchain._pixels.kernel_cpy import tone

            return tone
        except ImportError:
            pass
    return frame_kernel.tone


class _NativeStrip:
    """What takes the place of a Strip's methods. The attributes are the Strip's."""

    auto_write: bool
    byteorder: str
    show: "Callable[[], None]"
    _cells_: "tuple[object, ...]"
    _chip_show: object
    _curve_: bytearray
    _given_gamma: float
    _link: "Any"
    _plan_: "Table"
    _brightness_scale: int
    _output_stage: "Output | None"

    _native_brightness: "Any" = PixelBuf.brightness
    _raw_ = b""
    _in_background = True
    _lane_copies: "list[tuple[slice, memoryview]] | None" = None

    def load(self, data: "Picture") -> None:
        from ledchain._core.colours import checked_bytes

        self[WHOLE] = checked_bytes("load()", data, len(self._raw_))  # type: ignore[index]

    @property
    def background(self) -> bool:
        return self._in_background

    @background.setter
    def background(self, value: bool) -> None:
        self._in_background = value
        self._retone()

    def _transmit(self, buffer: bytes) -> None:
        """Called by the native code for `auto_write`. The buffer is changed in place."""
        if self._raw_:
            self.show()
        else:
            self._raw_ = buffer

    def _auto_show(self) -> None:
        if self.auto_write:
            self.show()

    def _as_segment(self) -> "Segment":
        from ledchain._pixels.segment_cpy import NativeSegment

        return NativeSegment(self, self._cells_[:-1])  # type: ignore[arg-type]

    def _copy_out(self, window: memoryview, start: int) -> None:
        """Fill the window with the pixels' own values in RGB order, from that byte on."""
        size, source = len(self.byteorder), memoryview(self._raw_)[start : start + len(window)]
        self._scale_raw(256)
        if self.byteorder == "RGBW"[:size]:
            window[WHOLE] = source
        else:
            plan = [len(window), size, size, size]
            for place in range(size):
                plan += (self.byteorder.index("RGBW"[place]), place, 256)
            _tone_for(1)(window, source, bytes(range(256)), array("i", plan))
        self._retone()

    def _scale_raw(self, scale: int) -> None:
        """Have `_raw_` hold each value times `scale`, over 256. The pixels keep their own."""
        auto_write, self.auto_write = self.auto_write, False
        self._native_brightness = scale / 256
        self.auto_write = auto_write

    def _retone(self) -> None:
        plan, link, stage = self._plan_, self._link, self._output_stage
        scale = self._brightness_scale >> 8
        self._staging = stage and stage.set_tone(self._brightness_scale, self._given_gamma)
        is_native = self._given_gamma == 1 and self._staging is None
        self._scale_raw(scale if is_native else 256)
        self._tone_loop = None if is_native else _tone_for(self._given_gamma)
        if not is_native:
            for at in range(6, len(plan), 3):
                plan[at] = scale
        if link is not None:
            copies = self._lane_copies or self._plan_copies()
            if len(copies) > 1:
                link.set_direct(is_native and self._in_background and copies[0][0].start == 0)

    def _plan_copies(self) -> "list[tuple[slice, memoryview]]":
        """For when `_raw_` has the very bytes to send: each lane of it, and where that goes."""
        plan, raw = self._plan_, memoryview(self._raw_)
        length, size = plan[0], plan[1]
        self._lane_copies = copies = []
        for lane in range(plan[3] // size):
            start, red = lane * length, 4 + 3 * size * lane
            target = start + plan[red + 1] - plan[red]
            copies.append((SLICES[target : target + length], raw[start : start + length]))
        if len(copies) > 1 and type(self).show is type(self)._chip_show:  # not a subclass's own
            self.show = self._link.shortcut(self._raw_, self.show)
        return copies

    def _paint_frame(self, frame: bytearray) -> int:
        """The sum is -1 where it is that of `_raw_`."""
        if self._tone_loop is not None:
            return self._tone_loop(frame, self._raw_, self._curve_, self._plan_)
        for place, lane in self._lane_copies or ():
            frame[place] = lane
        return -1
