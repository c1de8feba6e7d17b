"""A run of a strip's pixels, and the operations that change all of them at once."""

from ledchain._chips.checks import whole
from ledchain._chips.colours import checked_bytes, integer, packed
from ledchain._chips.strip import of_256
from ledchain._chips.view import View
from ledchain._kernels import kernel
from ledchain._transports import WHOLE

if False:
    from typing import Any

    from ledchain._chips.grid import Grid

_loops = kernel("effects")
_BUFFERS = bytes, bytearray, memoryview
_wheel = bytearray(768)
# Red to green to blue to red at constant power: the same colours as rainbowio.colorwheel.
for _third, _ends in enumerate(((0xFF0000, 0x00FF00), (0x00FF00, 0x0000FF), (0x0000FF, 0xFF0000))):
    _loops.ramp(memoryview(_wheel)[255 * _third :], 86, *_ends)


class Segment(View):
    """Pixels `start` to `stop - 1` of a strip. With `reverse`, its pixel 0 is the last of them."""

    _mix = staticmethod(_loops.mix)

    def __init__(self, strip: "Any", start: int, stop: int, reverse: bool) -> None:
        self._strip = strip
        self._n, self._reverse = stop - start, reverse
        self._places = range(stop - 1, start - 1, -1) if reverse else range(start, stop)
        self._colour = bytearray(3)
        self._window = self._make_window(3 * start, 3 * stop)

    def __setitem__(self, index: "Any", value: "Any") -> None:
        if isinstance(index, slice):
            places = self._places[index]
            stop = places.stop if places.stop >= 0 else None
            if places:
                self._strip[places.start : stop : places.step] = value
            else:
                self._strip[:0] = value
        else:
            self._strip[self._places[self._index(index)]] = value

    def _get(self, index: int) -> "Any":
        return self._strip[self._places[index]]

    def segment(self, start: int, stop: "int | None" = None, *, reverse: bool = False) -> "Segment":
        """Pixels `start` to `stop - 1`, as a strip of their own that shares this one's wire."""
        start = whole("start", start, 0, self._n - 1)
        stop = self._n if stop is None else whole("stop", stop, start + 1, self._n)
        low = min(self._places[start], self._places[stop - 1])
        return type(self)(self._strip, low, low + stop - start, self._reverse != bool(reverse))

    def grid(self, width: int, height: int, **layout: "Any") -> "Grid":
        """These pixels as a picture to draw on, `width` to a row."""
        from ledchain._chips.grid import Grid

        return Grid(self, width, height, **layout)

    def fill(self, colour: "Any") -> None:
        """Give every pixel one colour."""
        self.gradient(colour, colour)

    def load(self, data: "Any") -> None:
        """Set every pixel from bytes: red, green, blue, red, and so on."""
        self._window[WHOLE] = checked_bytes("load()", data, 3 * self._n)
        self._store()

    def save(self) -> bytearray:
        """A copy of the pixels, for `load` or `blend`."""
        saved = bytearray(self._fetch())
        if self._reverse:
            _loops.flip(saved, self._n)
        return saved

    def rainbow(self, hue: int = 0, span: int = 256, palette: "Any" = None) -> None:
        """Start at `hue` and cover `span` hues, of which 256 make the circle.

        A `palette` of 256 colours, as RGB bytes, takes the rainbow's place.
        """
        phase = (integer("hue", hue) & 255) << 16
        span = integer("span", span)
        step = (span // self._n & 255) << 16 | (span % self._n << 16) // self._n
        if palette is not None:
            checked_bytes("rainbow()'s palette", palette, 768)
        self._sweep(palette, phase, step)

    def gradient(self, first: "Any", last: "Any") -> None:
        """Go in even steps from one colour to the other."""
        _loops.ramp(self._window, self._n, packed(first), packed(last))
        self._store()

    def look_up(self, indices: "Any", palette: "Any") -> None:
        """Give each pixel the palette's colour for its own byte of `indices`."""
        checked_bytes("look_up()'s indices", indices, self._n)
        if not isinstance(palette, _BUFFERS):
            if not isinstance(palette, (list, tuple)):
                raise TypeError("a palette is RGB bytes or a list of colours, not %r" % (palette,))
            palette = b"".join([packed(colour).to_bytes(3, "big") for colour in palette])
        size = len(checked_bytes("look_up()'s palette", palette))
        if size % 3 or not 3 <= size <= 768:
            raise ValueError("a palette has 1 to 256 colours of 3 bytes, not %d bytes" % size)
        if size < 768 and 3 * max(indices) >= size:
            raise IndexError("index %d is outside the palette's %d" % (max(indices), size // 3))
        _loops.look_up(self._window, self._n, palette, indices)
        self._store()

    def fade(self, amount: float) -> None:
        """Take away this share, from 0 to 1, of every value."""
        self.blend(0, amount)

    def blend(self, other: "Any", amount: float) -> None:
        """Move this share of the way to a colour, or to the RGB bytes of a whole picture."""
        amount = of_256("amount", amount)
        if isinstance(other, _BUFFERS) and len(other) != 3:
            checked_bytes("blend()", other, 3 * self._n)
        else:
            colour, other = packed(other), self._colour
            other[0], other[1], other[2] = colour >> 16, colour >> 8 & 255, colour & 255
        self._mix(self._in_order(), self._n, other, amount)
        self._store()

    def rotate(self, by: int = 1) -> None:
        """Move the pixels towards the end, or if negative the start. They wrap round."""
        by = integer("by", by) % self._n
        _loops.rotate(self._in_order(), self._n, by)
        self._store()

    def _sweep(self, palette: "Any", phase: int, step: int) -> None:
        _loops.sweep(self._window, self._n, palette or _wheel, phase, step)
        self._store()

    def _in_order(self) -> "Any":
        """The window, with the pixels in this segment's order until `_store`."""
        if self._reverse:
            _loops.flip(self._fetch(), self._n)
            return self._window
        return self._fetch()

    def _store(self) -> None:
        """The window holds new pixels, in this segment's order."""
        if self._reverse:
            _loops.flip(self._window, self._n)
        self._commit()

    # The window is the strip's own memory here. CircuitPython's segments work on a copy.

    def _make_window(self, start: int, stop: int) -> "Any":
        return self._strip._view[start:stop]

    def _fetch(self) -> "Any":
        return self._window

    def _commit(self) -> None:
        self._strip._changed()
