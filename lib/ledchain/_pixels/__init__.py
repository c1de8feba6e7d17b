"""Single-wire pixels. Here is what a strip, a segment and a grid share: setting and reading one."""

from ledchain._core import twin
from ledchain._core.device import ColourDevice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import TypeVar

    from ledchain._seams import Colour, Whole
    from ledchain._seams.pixels import Cells, ColourKernel, FrameKernel, ItemKernel

    Kind = TypeVar("Kind", bound="type[Pixels]")

frame_loops: "FrameKernel"
try:
    try:
        frame_loops = twin("ledchain._pixels.frame_kernel_thumb")
    except ImportError:
        frame_loops = twin("ledchain._pixels.frame_kernel_viper")
except ImportError:
    from ledchain._pixels import frame_kernel as frame_loops  # noqa: F401

_kinds: "list[type[Pixels]]" = []
_colours: "ColourKernel | None" = None


def in_a_row(n: int, size: int) -> "Cells":
    """New cells for `n` pixels, one after another."""
    return bytearray(n * size), n, 0, size, 1, size, 0, bytearray(1)


def with_kernel(kind: "Kind") -> "Kind":
    """Marks a class that gets the kernel's functions as its own methods, once they are loaded.

    Each call in between, or base class that a look-up passes, would cost microseconds a pixel.
    """
    _kinds.append(kind)
    return kind


def _item_kernel() -> "ItemKernel":
    kernel: ItemKernel
    try:
        kernel = twin("ledchain._core.pixel_kernel_viper")
    except ImportError:
        from ledchain._core import pixel_kernel as kernel
    for kind in _kinds:
        kind.__setitem__, kind.__getitem__ = kernel.set_item, kernel.get_item  # type: ignore[method-assign,assignment]
    return kernel


def _colour_kernel() -> "ColourKernel":
    global _colours
    if _colours is None or _kinds[-1].set_rgb is Pixels.set_rgb:
        from ledchain._pixels.hsv import kernel

        _colours = kernel
        for kind in _kinds:
            kind.set_rgb, kind.set_hsv = kernel.set_rgb, kernel.set_hsv  # type: ignore[method-assign]
    return _colours


class Pixels(ColourDevice):
    """The kernel takes the usual indices and colours, and leaves the rest to the checks here.

    `cells` are those of _core/pixel_kernel.py, without the mark.
    """

    #: The values in a pixel: 3, or 4 with white. No code here reads it, as scripts set their own.
    bpp = 3

    _set_checked = ColourDevice.__setitem__
    _get_checked = ColourDevice.__getitem__

    def __init__(self, cells: "Cells") -> None:
        super().__init__(cells[1])
        raw, n, first, step, across, size, width, self._gate = cells
        self._cells_ = raw, n, first, step, across, size, width, self._gate, "pixels"
        self._colour_parts = bytearray(size)
        if size != 3:
            self.bpp = size

    if not TYPE_CHECKING:

        def __setitem__(self, index: object, colour: object) -> None:
            _item_kernel().set_item(self, index, colour)

        def __getitem__(self, index: object) -> object:
            return _item_kernel().get_item(self, index)

    def set_rgb(self, index: "Whole", red: "Whole", green: "Whole", blue: "Whole") -> None:
        """Set a pixel from three values of 0 to 255, with no tuple. Pass them by position."""
        _colour_kernel().set_rgb(self, index, red, green, blue)

    def set_hsv(self, index: "Whole", hue: "Whole", saturation: "Whole", value: "Whole") -> None:
        """Set a pixel to the colour that `hsv` gives. Pass the values by position."""
        _colour_kernel().set_hsv(self, index, hue, saturation, value)

    def _get(self, index: int) -> "tuple[int, ...]":
        raw, _, first, step, across, size, _, _, _ = self._cells_
        return tuple([raw[first + index * step + part * across] for part in range(size)])

    def _checked(self, colour: object) -> bytearray:
        from ledchain._core.colours import unpack

        return unpack(colour, self._colour_parts)

    def _put(self, index: int, colour: "bytearray | memoryview") -> None:
        raw, _, first, step, across, size, _, _, _ = self._cells_
        for part in range(size):
            raw[first + index * step + part * across] = colour[part]

    def _put_slice(self, places: range, values: "Iterable[object]") -> None:
        from ledchain._core.colours import for_slice

        raw, _, first, step, across, size, _, _, _ = self._cells_
        colours = for_slice(values, len(places), size)
        # The colours go to pixels of their own first, so that a bad one changes nothing.
        cells = in_a_row(len(colours), size)
        staged, data = Loose(cells), memoryview(cells[0])
        for at in range(len(colours)):
            staged[at] = colours[at]
        if places and across == 1 and step * places.step == size:
            start = first + places[0] * step
            memoryview(raw)[start : start + len(data)] = data
        else:
            for at, place in enumerate(places):
                self._put(place, data[at * size :])


@with_kernel
class Loose(Pixels):
    """Pixels on no strip."""

    def bytes_of(self, colour: "Colour") -> bytearray:
        """The quickest way to check a colour and take it apart."""
        self[0] = colour
        return self._cells_[0]
