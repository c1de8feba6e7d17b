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
    from ledchain._seams.pixels import Cells, ToneLoop


def on_native_buffer(chip: "Any") -> "Any":
    """`chip` with the buffer's indexing, `fill` and `auto_write`, and the methods below.

    The buffer is the first base of a small class, since each class that the search for
    `__setitem__` passes through adds 20% or more to the time to set a pixel.
    """

    def allocate(self: "Any", n: int, order: str) -> str:
        super(native, self).__init__(n, byteorder=order)
        super(native, self).show()  # which hands `_transmit` the bytes
        Pixels.__init__(self, (self._raw, n, 0, len(order), 1, len(order), 0, bytearray(1)))
        return order

    own = {"_allocate": allocate, "brightness": chip.brightness}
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
    _cells: "Cells"
    _chip_show: object
    _curve: bytearray
    _gamma: float
    _link: "Any"
    _plan: "Table"
    _scale: int
    _size: int
    _stage: "Output | None"

    _native_brightness: "Any" = PixelBuf.brightness
    _raw = b""
    _background = True
    _copies: "list[tuple[slice, memoryview]] | None" = None

    def load(self, data: "Picture") -> None:
        from ledchain._core.colours import checked_bytes

        self[WHOLE] = checked_bytes("load()", data, len(self._raw))  # type: ignore[index]

    @property
    def background(self) -> bool:
        return self._background

    @background.setter
    def background(self, value: bool) -> None:
        self._background = value
        self._retone()

    def _transmit(self, buffer: bytes) -> None:
        """Called by the native code for `auto_write`. The buffer is changed in place."""
        if self._raw:
            self.show()
        else:
            self._raw = buffer

    def _changed(self) -> None:
        if self.auto_write:
            self.show()

    def _as_segment(self) -> "Segment":
        from ledchain._pixels.segment_cpy import NativeSegment

        return NativeSegment(self, self._cells)  # type: ignore[arg-type]

    def _copy_out(self, window: memoryview, start: int) -> None:
        """Fill the window with the pixels' own values in RGB order, from that byte on."""
        size, source = self._size, memoryview(self._raw)[start : start + len(window)]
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
        """Have `_raw` hold each value times `scale`, over 256. The pixels keep their own."""
        auto_write, self.auto_write = self.auto_write, False
        self._native_brightness = scale / 256
        self.auto_write = auto_write

    def _retone(self) -> None:
        plan, link, stage, scale = self._plan, self._link, self._stage, self._scale >> 8
        self._staging = stage and stage.set_tone(self._scale, self._gamma)
        is_native = self._gamma == 1 and self._staging is None
        self._scale_raw(scale if is_native else 256)
        self._tone = None if is_native else _tone_for(self._gamma)
        if not is_native:
            for at in range(6, len(plan), 3):
                plan[at] = scale
        if link is not None:
            copies = self._copies or self._plan_copies()
            if len(copies) > 1:
                link.set_direct(is_native and self._background and copies[0][0].start == 0)

    def _plan_copies(self) -> "list[tuple[slice, memoryview]]":
        """For when `_raw` has the very bytes to send: each lane of it, and where that goes."""
        plan, raw, length = self._plan, memoryview(self._raw), self._plan[0]
        self._copies = copies = []
        for lane in range(plan[3] // self._size):
            start, red = lane * length, 4 + 3 * self._size * lane
            target = start + plan[red + 1] - plan[red]
            copies.append((SLICES[target : target + length], raw[start : start + length]))
        if len(copies) > 1 and type(self).show is type(self)._chip_show:  # not a subclass's own
            self.show = self._link.shortcut(self._raw, self.show)
        return copies

    def _paint(self, frame: bytearray) -> int:
        """The sum is -1 where it is that of `_raw`."""
        if self._tone is not None:
            return self._tone(frame, self._raw, self._curve, self._plan)
        for place, lane in self._copies or ():
            frame[place] = lane
        return -1
