"""Segments on CircuitPython, whose native buffer can be written only by item and by slice."""

from array import array

from ledchain._chips.pixels_cpy import tone_for
from ledchain._chips.segment import Segment
from ledchain._transports import WHOLE

try:
    from rainbowio import colorwheel
except ImportError:
    colorwheel = None  # type: ignore[assignment]

if False:
    from typing import Any


class NativeSegment(Segment):
    """Its window is a copy of the pixels."""

    def grid(self, width: int, height: int, **layout: "Any") -> "Any":
        try:
            from ledchain._chips.grid_cpy import ArrayGrid
        except ImportError:
            return super().grid(width, height, **layout)
        return ArrayGrid(self, width, height, **layout)

    def _make_window(self, start: int, stop: int) -> "Any":
        self._first, self._stop = start // 3, stop // 3
        self._source = memoryview(self._strip._raw)[start:stop]
        return memoryview(bytearray(stop - start))

    def _fetch(self) -> "Any":
        strip, window = self._strip, self._window
        strip._scale_raw(256)
        if strip.byteorder == "RGB":
            window[WHOLE] = self._source
        else:
            plan = [len(window), 3, 3]
            for place, name in enumerate("RGB"):
                plan += (strip.byteorder.index(name), place, 256)
            tone_for(1)(window, self._source, range(256), array("i", plan))
        strip._retone()
        return window

    def _commit(self) -> None:
        self._strip[self._first : self._stop] = self._window

    def _mix(self, raw: "Any", n: int, other: "Any", amount: int) -> None:
        try:
            from ledchain._kernels.arrays_cpy import mix
        except ImportError:
            mix = Segment._mix
        mix(raw, n, other, amount)

    def _sweep(self, palette: "Any", phase: int, step: int) -> None:
        if palette is not None or colorwheel is None:
            return super()._sweep(palette, phase, step)
        strip, wheel = self._strip, colorwheel
        auto_write, strip.auto_write = strip.auto_write, False
        try:
            for at in self._places:
                strip[at] = wheel(phase >> 16)
                phase = phase + step & 0xFFFFFF
        finally:
            strip.auto_write = auto_write
        strip._changed()
