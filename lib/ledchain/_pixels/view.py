"""Part of a strip, or another shape for it, and the operations that change all of it at once."""

from ledchain._core import CIRCUITPYTHON, WHOLE, integer, number, share
from ledchain._core.colours import BUFFERS, checked_bytes
from ledchain._pixels import Loose, Pixels, in_a_row
from ledchain._pixels.palettes import kernel, table_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._seams import Bytes, Colour, Palette, Picture
    from ledchain._seams.pixels import ArrayKernel, Cells, WholeStrip

#: The kernel for what ulab can do, where it is the quicker.
arrays: "ArrayKernel" = kernel
if CIRCUITPYTHON:
    try:
        from ledchain._pixels import kernel_cpy as arrays
    except ImportError:
        pass

_LISTS, _TABLES = (list, tuple), BUFFERS + (str,)
_LAST_TIME = 0x7FFFFF  # after which the noise repeats, with no seam
_WHEEL = table_for("", "rainbow")


def _steps(amount: float) -> int:
    """An amount in 256ths. Any above 0 is at least one, so that repeating it does arrive."""
    return share("amount", amount) >> 8 or int(number("amount", amount, 0, 1) > 0)


class View(Pixels):
    """The strip keeps the pins and sends the frames.

    The operations work on a window: this view's pixels as bytes, in its own order. A subclass
    gives it as `_window` to be overwritten or by `_fetch()` to be changed, and takes it back by
    `_store()`.
    """

    def __init__(self, strip: "WholeStrip", cells: "Cells") -> None:
        super().__init__(cells)
        self._strip, self.transport = strip, strip.transport
        _, _, _, _, _, self._pixel_bytes, self._row, _ = cells  # a run has no rows
        self._ink, self._other_ink = (
            Loose(in_a_row(1, self._pixel_bytes)).bytes_of for _ in range(2)
        )

    @property
    def auto_write(self) -> bool:
        """The whole strip's."""
        return self._strip.auto_write

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._strip.auto_write = bool(value)

    @property
    def brightness(self) -> float:
        """The whole strip's."""
        return self._strip.brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._strip.brightness = value

    @property
    def background(self) -> bool:
        """The whole strip's."""
        return self._strip.background

    @background.setter
    def background(self, value: bool) -> None:
        self._strip.background = value

    @property
    def busy(self) -> bool:
        """Whether a frame of the strip's is still on its way to the LEDs."""
        return self._strip.busy

    def show(self) -> None:
        """Send the whole strip."""
        self._strip.show()

    def deinit(self) -> None:
        """Turn off and release the whole strip."""
        self._strip.deinit()

    def fill(self, colour: "Colour") -> None:
        """Give every pixel one colour."""
        self.gradient(colour, colour)

    def load(self, data: "Picture") -> None:
        """Set every pixel from bytes or an array: red, green, blue, any white, red, and so on."""
        data = checked_bytes("load()", data, self._pixel_bytes * self._n)
        self._window[WHOLE] = data
        self._store()

    def save(self) -> bytearray:
        """A copy of the pixels, for `load` or `blend`."""
        return bytearray(self._fetch())

    def rainbow(self, hue: int = 0, span: int = 256, palette: "Palette | None" = None) -> None:
        """Start at `hue` and cover `span` hues, of which 256 make the circle.

        A `palette` of 256 colours takes the rainbow's place.
        """
        if not type(hue) is type(span) is int:
            hue, span = integer("hue", hue), integer("span", span)
        n = self._n
        step = (span // n & 255) << 16 | (span % n << 16) // n
        table = _WHEEL if palette is None else table_for("rainbow()'s palette", palette)
        kernel.sweep(self._window, n, self._pixel_bytes, table, (hue & 255) << 16, step)
        self._store()

    def gradient(self, first: "Colour", last: "Colour") -> None:
        """Go in even steps from one colour to the other."""
        start, end = self._ink(first), self._other_ink(last)
        kernel.ramp(self._window, self._n, self._pixel_bytes, start, end)
        self._store()

    def look_up(self, indices: "Picture", palette: "Palette | Sequence[Colour]") -> None:
        """Give each pixel the palette's colour for its own byte of `indices`."""
        keys, wide = checked_bytes("look_up()'s indices", indices, self._n), 3
        if isinstance(palette, _LISTS):
            wide, palette = self._pixel_bytes, self._joined(palette)
        elif not (isinstance(palette, _TABLES) or hasattr(palette, "dtype")):
            raise TypeError("a palette is RGB bytes or a list of colours, not %r" % (palette,))
        table = table_for("look_up()'s palette", palette, None)
        count = len(table) // wide
        if len(table) % wide or not 1 <= count <= 256:
            raise ValueError("a palette has 1 to 256 colours of 3 bytes, not %d bytes" % len(table))
        if count < 256 and max(keys) >= count:
            raise IndexError("index %d is outside the palette's %d" % (max(keys), count))
        kernel.look_up(self._window, self._pixel_bytes, table, wide, keys)
        self._store()

    def fade(self, amount: float) -> None:
        """Take away this share, from 0 to 1, of every value."""
        self.blend(0, amount)

    def blend(self, other: "Colour | Picture", amount: float) -> None:
        """Move this share of the way to a colour, or to a whole picture from `save`."""
        steps, goal = _steps(amount), self._colour_or_picture("blend()", other)
        arrays.mix(self._fetch(), self._n, self._pixel_bytes, goal, steps)
        self._store()

    def add(self, other: "Colour | Picture") -> None:
        """Add a colour, or a whole picture from `save`. Values stop at 255."""
        more = self._colour_or_picture("add()", other)
        arrays.add(self._fetch(), self._n, self._pixel_bytes, more)
        self._store()

    def blur(self, amount: float) -> None:
        """Spread each pixel into its neighbours. At 1, the most, it becomes their mean."""
        side, size, width = _steps(amount) * 85 + 255 >> 8, self._pixel_bytes, self._row
        window = self._fetch()
        arrays.blur(window, len(window), size * (width or self._n), size, side)
        if width:
            arrays.blur(window, len(window), len(window), size * width, side)
        self._store()

    def noise(self, t: float, *, scale: float = 32, palette: "Palette" = "rainbow") -> None:
        """Smooth random colours, which drift as `t` grows: 256 later, they are all new.

        `scale` is the same steps from one pixel to the next, from 1 to 256.
        """
        if not (type(t) is type(scale) is int and 1 <= scale <= 256):
            t, scale = int(number("t", t, -1e30, 1e30)), int(number("scale", scale, 1, 256))
        table, width = table_for("noise()'s palette", palette), self._row or self._n
        kernel.noise(self._window, self._n, self._pixel_bytes, table, width, t & _LAST_TIME, scale)
        self._store()

    def rotate(self, by: int = 1) -> None:
        """Move the pixels towards the end, or if negative the start. They wrap round."""
        by = integer("by", by) % self._n
        kernel.rotate(self._fetch(), self._n, self._pixel_bytes, by)
        self._store()

    def _colour_or_picture(self, taker: str, other: "Colour | Picture") -> "Bytes":
        if isinstance(other, BUFFERS) or getattr(other, "size", 0) > 1:  # bytes, or an array
            data = checked_bytes(taker, other)
            if len(data) == self._pixel_bytes * self._n:
                return data
            if not 3 <= len(data) <= self._pixel_bytes:
                raise ValueError(
                    "%s takes %d bytes, not %d" % (taker, self._pixel_bytes * self._n, len(data))
                )
            other = bytes(data) if isinstance(data, memoryview) else data
        return self._ink(other)

    def _joined(self, colours: "Sequence[Colour]") -> bytes:
        return b"".join([bytes(self._ink(colour)) for colour in colours])

    def _auto_show(self) -> None:
        if self._strip.auto_write:
            self.show()

    if TYPE_CHECKING:

        @property
        def _window(self) -> memoryview: ...
        def _fetch(self) -> memoryview: ...
        def _store(self) -> None: ...
