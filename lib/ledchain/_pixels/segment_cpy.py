"""Segments on CircuitPython, whose native buffer can be written only by item and by slice."""

from ledchain._core import plain
from ledchain._core.colours import for_slice
from ledchain._pixels.segment import Segment

try:
    from rainbowio import colorwheel
except ImportError:
    colorwheel = None  # type: ignore[assignment]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ledchain._seams import Palette


class NativeSegment(Segment):
    """Its window is a copy of the pixels."""

    def __getitem__(self, index: "Any") -> "Any":
        if type(index) is int and 0 <= index < self._n:
            return self._strip[self._places[index]]
        return self._get_checked(index)

    def __setitem__(self, index: "Any", value: "Any") -> None:
        if type(index) is int and 0 <= index < self._n:
            self._strip[self._places[index]] = value
        elif not isinstance(index, slice):
            self._strip[self._places[self._checked_index(index)]] = value
        else:
            places = self._places[index]
            value = plain(value)
            if not isinstance(value, (bytes, bytearray, memoryview)):
                value = for_slice(value, len(places), self._pixel_bytes)
            stop = places.stop if places.stop >= 0 else None
            if places:
                self._strip[places.start : stop : places.step] = value

    def _get(self, index: int) -> "tuple[int, ...]":
        return self._strip[self._places[index]]

    def _make_window(self, own: memoryview) -> memoryview:
        return memoryview(bytearray(len(own)))

    def _read(self) -> memoryview:
        self._strip._copy_out(self._window, self._start)  # type: ignore[attr-defined]
        return self._window

    def _store(self) -> None:
        if self._reverse:
            super()._store()  # which only turns the window round, as the gate here stays shut
        first = self._start // self._pixel_bytes
        self._strip[first : first + self._n] = self._window

    def rainbow(self, hue: int = 0, span: int = 256, palette: "Palette | None" = None) -> None:
        if palette is not None or colorwheel is None or not type(hue) is type(span) is int:
            return super().rainbow(hue, span, palette)
        phase, step = (hue & 255) << 16, (span << 16) // self._n & 0xFFFFFF
        strip, wheel = self._strip, colorwheel
        auto_write, strip.auto_write = strip.auto_write, False
        try:
            for at in self._places:
                strip[at] = wheel(phase >> 16)
                phase = phase + step & 0xFFFFFF
        finally:
            strip.auto_write = auto_write
        self._auto_show()
