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
    _toned_for: "Any" = ()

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
        if is_native or self._toned_for != self._gamma:
            self._tone = None if is_native else tone_for(self._gamma)
            self._toned_for = None if is_native else self._gamma
        if not is_native:
            for at in range(5, len(plan), 3):
                plan[at] = self._scale
        if link and self._copies is None:
            self._plan_copies(link)
        if link and plan[2] > 3:
            link.set_direct(is_native and self._copies[0][0].start == 0)

    def _plan_copies(self, link: "Any") -> None:
        """For when `_raw` has the very bytes to send: each lane of it, and where that goes."""
        plan, raw = self._plan, memoryview(self._raw)
        self._copies = []
        for run in range(3, len(plan), 9):
            start = run // 9 * plan[0]
            target = plan[run + 1] - plan[run] + start
            self._copies.append(
                (_Slicer()[target : target + plan[0]], raw[start : start + plan[0]])
            )
        from ledchain._chips.strip import Strip

        if plan[2] > 3 and type(self).show is Strip.show:  # a subclass's own must still run
            self.show = link.shortcut(self._raw, self.show)

    def _render(self, frame: "Any") -> "Any":
        if self._tone:
            return self._tone(frame, self._raw, self._curve, self._plan)
        for place, lane in self._copies:
            frame[place] = lane
        return None
