"""A strip's pixels on CircuitPython. Its native buffer applies the brightness where it can."""

from ledchain._chips.device import Device
from ledchain._kernels import kernel
from ledchain._ports.cpy_pixels import NativePixels
from ledchain._transports import WHOLE, _Slicer

if False:
    from typing import Any


def tone_for(gamma: float) -> "Any":
    """The fastest `tone` kernel. No native module can look bytes up in a gamma curve."""
    if gamma == 1:
        try:
            from ledchain._kernels.arrays_cpy import tone

            return tone
        except ImportError:
            pass
    return kernel("strip").tone


class Pixels(NativePixels, Device):
    """`Strip` supplies the attributes below, which turn `_raw` into a frame."""

    _curve: "Any"
    _gamma: float
    _plan: "Any"
    _scale: int
    _staged: bool

    _copies: "Any" = None

    def load(self, data: "Any") -> None:
        """Set every pixel from bytes: red, green, blue, red, and so on."""
        from ledchain._chips.colours import checked_bytes

        self[WHOLE] = checked_bytes("load()", data, len(self._raw))

    def _as_segment(self) -> "Any":
        from ledchain._chips.segment_cpy import NativeSegment

        return NativeSegment(self, 0, self._n, False)

    def _retone(self) -> None:
        plan, link = self._plan, self._link
        is_native = self._gamma == 1 and not self._staged
        self._scale_raw(self._scale if is_native else 256)
        self._tone = None if is_native else tone_for(self._gamma)
        if not is_native:
            for at in range(5, len(plan), 3):
                plan[at] = self._scale
        if link and self._copies is None:
            self._plan_copies(link)
        if link and plan[2] > 3:
            link.set_direct(is_native and self._copies[0][0].start == 0)

    def _plan_copies(self, link: "Any") -> None:
        """For when `_raw` has the very bytes to send: each lane of it, and where that goes."""
        from ledchain._chips.strip import Strip

        plan, raw, size = self._plan, memoryview(self._raw), self._plan[0]
        self._copies = []
        for lane in range(plan[2] // 3):
            start, red = lane * size, 3 + 9 * lane
            target = start + plan[red + 1] - plan[red]
            self._copies.append((_Slicer()[target : target + size], raw[start : start + size]))
        if plan[2] > 3 and type(self).show is Strip.show:  # a subclass's own must still run
            self.show = link.shortcut(self._raw, self.show)

    def _render(self, frame: "Any") -> "Any":
        if self._tone:
            return self._tone(frame, self._raw, self._curve, self._plan)
        for place, lane in self._copies:
            frame[place] = lane
        return None
