"""Levels to draw on: framebuf's calls, or ours where there is none, and those that it lacks."""

from array import array

from ledchain._core import WHOLE, whole
from ledchain._draw import GS8, RGB565

#: Whether there is no framebuf. Our own drawing calls check their values, which it does not.
CHECKED = False

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._draw.blit import Blitter
    from ledchain._draw.surface import Surface as Surface
    from ledchain._draw.text import Pen
    from ledchain._seams import Colour, Items
    from ledchain._seams.draw import Font, Plane, Shape
else:
    try:
        from framebuf import FrameBuffer as Surface
    except ImportError:
        from ledchain._draw.surface import Surface

        CHECKED = True

_LISTS = list, tuple


def circle(on: "Plane", x: int, y: int, radius: int, level: int) -> None:
    """The outermost pixels that are nearer to (x, y) than `radius`, an eighth at a time."""
    far, near = radius - 1, 0
    # A point in the very corner makes the smallest ones square, as adafruit_framebuf's are.
    is_round = far > 0 and not (hasattr(on, "_is_as_adafruit") and on._is_as_adafruit())
    while far >= near and not (is_round and near == radius - 1):
        for right in (1, -1):
            for below in (1, -1):
                on.pixel(x + right * far, y + below * near, level)
                on.pixel(x + right * near, y + below * far, level)
        if far * far + near * near <= radius * radius:
            near += 1
        if far * far + near * near > radius * radius:
            far -= 1


def uncover(on: "Plane", width: int, height: int, right: int, down: int, level: int) -> None:
    """Fill what a scroll has left."""
    on.fill_rect(0 if right > 0 else width + right, 0, abs(right), height, level)
    on.fill_rect(0, 0 if down > 0 else height + down, width, abs(down), level)


def as_array(corners: "Sequence[int]") -> "Sequence[int]":
    return array("h", corners) if isinstance(corners, _LISTS) else corners


def as_palette(levels: "Sequence[int]") -> object:
    """What `Surface.blit` takes as one."""
    return levels if CHECKED else Surface(array("H", levels), len(levels), 1, RGB565)


class Picture:
    """What grey and colour pictures share."""

    #: All that reaches a kernel, under a name that a user's subclass will not take.
    _shape_: "Shape"
    _width: int
    _height: int
    _top_level: int
    _text_pen: "Pen | None" = None
    _blitter: "Blitter | None" = None

    @property
    def width(self) -> int:
        """The picture's width, after any rotation."""
        return self._width

    @property
    def height(self) -> int:
        """The picture's height, after any rotation."""
        return self._height

    def text_width(
        self,
        string: str,
        *,
        font: "Font | None" = None,
        size: int = 1,
        font_name: "str | None" = None,
    ) -> int:
        """How far `text` goes with the longest line, counting the space after its last letter."""
        if self._is_firmwares(font, size, font_name):
            return 8 * len(bytes(string, "utf-8") if isinstance(string, str) else string)
        return self._with_pen(font, size, font_name).measure(string)

    def _is_firmwares(self, font: "Font | None", size: int, font_name: "str | None") -> bool:
        """Whether text with these options is in framebuf's own font."""
        return font is None and font_name is None and size == 1 and not CHECKED

    def _with_pen(self, font: "Font | None", size: int, font_name: "str | None") -> "Pen":
        if self._text_pen is None:
            from ledchain._draw.text import Pen

            self._text_pen = Pen(self._shape_)
        return self._text_pen.take(font, size, font_name)

    def _with_blitter(self) -> "Blitter":
        if self._blitter is None:
            from ledchain._draw.blit import Blitter

            self._blitter = Blitter(self._shape_)
        return self._blitter


class Canvas(Surface, Picture):
    """On MicroPython this is a framebuf.FrameBuffer: GS8, or above 8 bits RGB565."""

    def __init__(self, pixels: "Items", width: int, height: int, bits: int) -> None:
        self._width, self._height, self._top_level = width, height, (1 << bits) - 1
        self._shape_, self._pen_level = (pixels, 1, width, height, self._top_level), [0]
        super().__init__(pixels, width, height, GS8 if bits <= 8 else RGB565)

    def rect(self, x: int, y: int, width: int, height: int, level: int, fill: bool = False) -> None:
        """Draw a rectangle whose top left corner is (x, y)."""
        super().rect(x, y, width, height, level, fill)

    def circle(self, center_x: int, center_y: int, radius: int, color: int) -> None:
        """Draw a circle that is `2 * radius - 1` pixels across."""
        circle(self, center_x, center_y, radius, color)

    def ellipse(
        self,
        x: int,
        y: int,
        across: int,
        down: int,
        level: int,
        fill: bool = False,
        quadrants: int = 15,
    ) -> None:
        """Draw an ellipse of those radii round (x, y). Bit 0 of `quadrants` is the top right."""
        super().ellipse(x, y, across, down, level, fill, quadrants)

    def poly(
        self, x: int, y: int, corners: "Sequence[int]", level: int, fill: bool = False
    ) -> None:
        """Draw a polygon from a list or an array of x, y, x, y and so on, moved by (x, y)."""
        super().poly(x, y, as_array(corners), level, fill)

    def scroll(self, delta_x: int, delta_y: int, fill: "int | None" = None) -> None:
        """Move the picture. What it uncovers takes the level `fill`, or else stays as it was."""
        if fill is not None:
            fill = whole("fill", fill, 0, self._top_level)
        super().scroll(delta_x, delta_y)
        if fill is not None:
            uncover(self, self._width, self._height, delta_x, delta_y, fill)

    def text(
        self,
        string: str,
        x: int,
        y: int,
        color: int = 1,
        *,
        font: "Font | None" = None,
        size: int = 1,
        font_name: "str | None" = None,
    ) -> None:
        """Write from the top left corner (x, y), in `ledchain.font` or one from font_to_py."""
        if self._is_firmwares(font, size, font_name):
            super().text(string, x, y, color)  # type: ignore[misc]
        elif font is None and CHECKED and self._framebuffer and self._framebuffer.rotation:
            name = font_name or "font5x8.bin"
            self._framebuffer.text(string, x, y, color, font_name=name, size=size)
        else:
            self._pen_level[0] = whole("a level", color, 0, self._top_level)
            self._with_pen(font, size, font_name).write(string, x, y, self._pen_level)

    def blit(
        self, source: object, x: int, y: int, key: "Colour" = -1, palette: object = None
    ) -> None:
        """Copy an image, a picture, a FrameBuffer or a Bitmap. Colours show as their luminance.

        `palette[value]` is the level for each value of a source with no colours. `key` is left out.
        """
        if palette is None and not isinstance(source, Canvas):
            if self._with_blitter().blit(source, x, y, key):
                return
        elif isinstance(palette, _LISTS) and palette and isinstance(palette[0], int):
            if not CHECKED:
                self._with_blitter().check_palette(len(palette), source, x, y)
            palette = as_palette(palette)
        if source is self and not CHECKED:  # framebuf would read what it had just written
            pixels, _, width, height, top = self._shape_
            source = Surface(pixels[WHOLE], width, height, GS8 if top < 256 else RGB565)
        super().blit(source, x, y, key, palette)  # type: ignore[arg-type]
