"""The colour picture."""

from ledchain._core import CIRCUITPYTHON, twin
from ledchain._core.colours import checked_bytes, for_slice, unpack
from ledchain._core.device import ColourDevice
from ledchain._draw import GS8, canvas, cell
from ledchain._draw.canvas import Picture, as_array, as_palette, circle, uncover

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from ledchain import _seams
    from ledchain._seams import Colour
    from ledchain._seams.draw import Font, WeaveKernel
    from ledchain._seams.pixels import ItemKernel

kernel: "WeaveKernel"
try:
    kernel = twin("ledchain._draw.weave_kernel_viper")
except ImportError:
    from ledchain._draw import weave_kernel as kernel
#: The kernel for what ulab can do, where it is the quicker.
arrays: "WeaveKernel" = kernel
if CIRCUITPYTHON:
    try:
        from ledchain._draw import weave_kernel_cpy as arrays
    except ImportError:
        pass
items: "ItemKernel"
try:
    items = twin("ledchain._core.pixel_kernel_viper")
except ImportError:
    from ledchain._core import pixel_kernel as items

_SKIP = 256  # a level that no colour has


class _Ink:
    """One pixel, for the kernel to check a colour and take it apart."""

    auto_write = False

    def __init__(self, size: int) -> None:
        self._parts = parts = bytearray(size)
        self._cells_ = parts, 1, 0, size, 1, size, 0, bytearray(1), "pixels"

    def of(self, colour: object) -> bytearray:
        items.set_item(self, 0, colour)
        return self._parts

    def _set_checked(self, index: int, colour: object) -> None:
        unpack(colour, self._parts)


class ColourCanvas(Picture):
    """Colours to draw on. Drawing is clipped at the edges.

    framebuf has no format of 24 bits, so `_raw_planes` is a plane of red, row by row, then one of
    green, one of blue, and with a `size` of 4 one of white. Each call draws on every plane.
    """

    #: The values in a pixel: 3, or 4 with white.
    bpp = 3
    _shape_: "tuple[bytearray, int, int, int, int]"

    def __init__(self, width: int, height: int, size: int = 3) -> None:
        self._width, self._height, self._pixel_bytes = width, height, size
        self._n = n = width * height
        self._raw_planes = raw = bytearray(size * n)
        views = [memoryview(raw)[at : at + n] for at in range(0, size * n, n)]
        self._planes = [canvas.Surface(view, width, height, GS8) for view in views]
        self._shape_ = raw, size, width, height, 255
        if size == 4:
            self.bpp = size
        #: Checks a colour, and gives its level for each plane.
        self._ink: Callable[[object], bytearray] = _Ink(size).of

    def fill(self, colour: "Colour") -> None:
        """Give every pixel one colour."""
        ink = self._ink(colour)
        for part in range(self._pixel_bytes):
            self._planes[part].fill(ink[part])
        self._auto_show()

    def load(self, data: "_seams.Picture") -> None:
        """Set every pixel, row by row, from bytes or an array: red, green, blue, red, and so on."""
        raw, size, _, _, _ = self._shape_
        arrays.unweave(checked_bytes("load()", data, len(raw)), raw, size)
        self._auto_show()

    def save(self) -> bytearray:
        """A copy of the pixels, for `load`."""
        raw, size, _, _, _ = self._shape_
        saved = bytearray(len(raw))
        arrays.weave(saved, None, raw, size)
        return saved

    def pixel(self, x: int, y: int, colour: "Colour | None" = None) -> "tuple[int, ...] | None":
        """Set a pixel, or with no colour read it. Outside the picture, nothing happens."""
        if 0 <= x < self._width and 0 <= y < self._height:
            if colour is None:
                return self._get(y * self._width + x)
            self._put(y * self._width + x, self._ink(colour))
        return None

    def hline(self, x: int, y: int, width: int, colour: "Colour") -> None:
        """Draw a line to the right from (x, y)."""
        self.rect(x, y, width, 1, colour, True)

    def vline(self, x: int, y: int, height: int, colour: "Colour") -> None:
        """Draw a line down from (x, y)."""
        self.rect(x, y, 1, height, colour, True)

    def line(self, x1: int, y1: int, x2: int, y2: int, colour: "Colour") -> None:
        """Draw a line between two points."""
        ink = self._ink(colour)
        for part in range(self._pixel_bytes):
            self._planes[part].line(x1, y1, x2, y2, ink[part])

    def rect(
        self, x: int, y: int, width: int, height: int, colour: "Colour", fill: bool = False
    ) -> None:
        """Draw a rectangle whose top left corner is (x, y)."""
        ink = self._ink(colour)
        for part in range(self._pixel_bytes):
            self._planes[part].rect(x, y, width, height, ink[part], fill)

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: "Colour") -> None:
        """Draw a filled rectangle."""
        self.rect(x, y, width, height, colour, True)

    def circle(self, x: int, y: int, radius: int, colour: "Colour") -> None:
        """Draw a circle round (x, y) that is `2 * radius - 1` pixels across."""
        ink = self._ink(colour)
        for part in range(self._pixel_bytes):
            circle(self._planes[part], x, y, radius, ink[part])

    def ellipse(
        self,
        x: int,
        y: int,
        across: int,
        down: int,
        colour: "Colour",
        fill: bool = False,
        quadrants: int = 15,
    ) -> None:
        """Draw an ellipse of those radii round (x, y). Bit 0 of `quadrants` is the top right."""
        ink = self._ink(colour)
        for part in range(self._pixel_bytes):
            self._planes[part].ellipse(x, y, across, down, ink[part], fill, quadrants)

    def poly(
        self, x: int, y: int, corners: "Sequence[int]", colour: "Colour", fill: bool = False
    ) -> None:
        """Draw a polygon from a list or an array of x, y, x, y and so on, moved by (x, y)."""
        ink, corners = self._ink(colour), as_array(corners)
        for part in range(self._pixel_bytes):
            self._planes[part].poly(x, y, corners, ink[part], fill)

    def text(
        self,
        string: str,
        x: int,
        y: int,
        colour: "Colour" = 0xFFFFFF,
        *,
        font: "Font | None" = None,
        size: int = 1,
        font_name: "str | None" = None,
    ) -> None:
        """Write from the top left corner (x, y), in `ledchain.font` or one from font_to_py."""
        ink = self._ink(colour)
        if self._is_firmwares(font, size, font_name):
            for part in range(self._pixel_bytes):
                self._planes[part].text(string, x, y, ink[part])  # type: ignore[attr-defined]
        else:
            self._with_pen(font, size, font_name).write(string, x, y, ink)

    def scroll(self, right: int, down: int, fill: "Colour | None" = None) -> None:
        """Move the picture. What it uncovers takes the colour `fill`, or else stays as it was."""
        ink = None if fill is None else self._ink(fill)
        for part in range(self._pixel_bytes):
            self._planes[part].scroll(right, down)
            if ink:
                uncover(self._planes[part], self._width, self._height, right, down, ink[part])

    def blit(
        self,
        source: object,
        x: int,
        y: int,
        key: "Colour" = -1,
        palette: "Sequence[Colour] | None" = None,
    ) -> None:
        """Copy an image, a picture or an RGB565 FrameBuffer, leaving out the colour `key`.

        Other FrameBuffers and Bitmaps need a `palette`: a list with the colour for each value.
        """
        if palette is not None or not self._with_blitter().blit(source, x, y, key):
            self._blit_values(source, x, y, key, palette)

    def _blit_values(self, source: object, x: int, y: int, key: "Colour", palette: object) -> None:
        if isinstance(source, ColourCanvas):
            raise TypeError("this source has colours of its own: blit() it with no palette")
        if not isinstance(palette, (list, tuple)) or not palette:
            raise TypeError(
                "blit() needs a palette, a list with a colour for each source value, unless the"
                " source is an image, a picture or in RGB565"
            )
        clear = None if type(key) is int and key == -1 else bytes(self._ink(key))
        colours = [bytes(self._ink(colour)) for colour in palette]
        if not canvas.CHECKED:
            self._with_blitter().check_palette(len(palette), source, x, y)
        for part, plane in enumerate(self._planes):
            levels = [_SKIP if colour == clear else colour[part] for colour in colours]
            plane.blit(source, x, y, _SKIP, as_palette(levels))

    def _planar(self) -> "tuple[bytearray, int, int, int, int]":
        """For whoever blits this picture."""
        return self._shape_

    if TYPE_CHECKING:

        def _auto_show(self) -> None:
            """A subclass's other base has this: a driver shows the change, with `auto_write`."""

    def _checked(self, colour: object) -> bytearray:
        return self._ink(colour)

    def _get(self, index: int) -> "tuple[int, ...]":
        return tuple([self._raw_planes[at] for at in range(index, len(self._raw_planes), self._n)])

    def _put(self, index: int, colour: "bytearray | memoryview") -> None:
        for part in range(self._pixel_bytes):
            self._raw_planes[index + part * self._n] = colour[part]


class ColourPicture(ColourCanvas, ColourDevice):
    """A driver that is a colour picture. A subclass supplies `show`, which reads `_raw_planes`."""

    _set_checked = ColourDevice.__setitem__
    _get_checked = ColourDevice.__getitem__
    if not TYPE_CHECKING:
        __setitem__, __getitem__ = items.set_item, items.get_item

    def __init__(self, width: int, height: int, size: int = 3) -> None:
        ColourDevice.__init__(self, width * height)
        ColourCanvas.__init__(self, width, height, size)
        n = width * height
        self._cells_ = self._raw_planes, n, 0, 1, n, size, width, self._gate, "pixels"

    def _checked_index(self, index: object) -> int:
        if type(index) is tuple:
            return cell(index, self._width, self._height)
        return ColourDevice._checked_index(self, index)

    def _put_slice(self, places: range, values: "Iterable[object]") -> None:
        colours = for_slice(values, len(places), self._pixel_bytes)
        for at, ink in zip(places, [bytearray(self._ink(colour)) for colour in colours]):
            self._put(at, ink)
