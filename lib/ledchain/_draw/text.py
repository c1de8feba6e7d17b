"""Text in any font but the firmware's."""

from array import array

from ledchain import _draw
from ledchain._core import integer, twin, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import TypeAlias

    from ledchain._seams import Bytes
    from ledchain._seams.draw import Font, Shape, TextKernel

    #: Its bits and its width.
    Glyph: TypeAlias = tuple[Bytes, int]

kernel: "TextKernel"
try:
    kernel = twin("ledchain._draw.text_kernel_viper")
except ImportError:
    from ledchain._draw import text_kernel as kernel

_USUAL_FILE = "font5x8.bin"
_LARGEST = 1024  # a glyph's side
_MOST_LETTERS, _LETTERS_A_STRING = 1024, 16  # of strings that are kept, at about 4 bytes each
_MOST_FACES = 8


class _FontFile:
    """adafruit_framebuf's format: a width, a height, and a byte for each column of 256 glyphs."""

    def __init__(self, name: str) -> None:
        try:
            with open(name, "rb") as file:
                head, size = file.read(2), file.seek(0, 2)
        except OSError as error:
            raise OSError(error.args[0], "cannot read the font %s" % name)
        if len(head) < 2 or not head[0] or not head[1] or size != 2 + 256 * head[0]:
            raise ValueError("%s is no font file for font_name=: its size is wrong" % name)
        self._name, self._width, self._height = name, head[0], head[1]

    def height(self) -> int:
        return min(8, self._height)

    def hmap(self) -> bool:
        return False

    def reverse(self) -> bool:
        return False

    def get_ch(self, ch: str) -> "tuple[Bytes, int, int]":
        with open(self._name, "rb") as file:
            file.seek(2 + (ord(ch) if ord(ch) < 256 else ord("?")) * self._width)
            return file.read(self._width) + b"\0", self.height(), self._width + 1


class _Face:
    """A font, with its latest glyphs and strings kept: finding them is slow, and allocates."""

    def __init__(self, font: "Font") -> None:
        if not all(hasattr(font, name) for name in ("get_ch", "height", "hmap", "reverse")):
            raise TypeError("font is ledchain.font or a module from font_to_py, not %r" % (font,))
        self._font = font
        self.height = whole("a font's height", font.height(), 1, _LARGEST)
        #: From one line to the next. A file's height has the space in it.
        self.pitch = self.height + (not isinstance(font, _FontFile))
        self.by_rows = int(bool(font.hmap()))
        #: Unless reversed, a row starts at a byte's top bit, and a column at its lowest.
        self.flip = 7 if self.by_rows != bool(font.reverse()) else 0
        self._glyphs: dict[str, Glyph] = {}
        self._strings: dict[str, tuple[list[list[Glyph]], int]] = {}
        self._letters = 0

    def lay_out(self, string: str) -> "tuple[list[list[Glyph]], int]":
        """The glyphs of each line, and the width of the longest."""
        if not isinstance(string, str):
            raise TypeError("text is a str, not %r" % (string,))
        return self._strings.get(string) or self._learn(string)

    def _learn(self, string: str) -> "tuple[list[list[Glyph]], int]":
        if self._letters > _MOST_LETTERS:
            self._strings.clear()
            self._glyphs.clear()
            self._letters = 0
        self._letters += len(string) + _LETTERS_A_STRING
        known = self._glyphs.get
        lines = [[known(each) or self._fetch(each) for each in line] for line in string.split("\n")]
        self._strings[string] = lines, max(sum(width for _, width in line) for line in lines)
        return self._strings[string]

    def _fetch(self, letter: str) -> "Glyph":
        try:
            bits, height, width = self._font.get_ch(letter)
            lines, length = (height, width) if self.by_rows else (width, height)
            is_sound = height == self.height and 0 <= integer("width", width) <= _LARGEST
            is_sound = is_sound and len(memoryview(bits)) >= lines * (length + 7 >> 3)
        except (IndexError, TypeError, ValueError):
            is_sound = False
        if not is_sound:
            raise ValueError("the font is damaged: it has no sound glyph for %r" % letter)
        self._glyphs[letter] = glyph = bits, width
        return glyph


def _usual_font() -> "Font":
    try:
        usual = _FontFile(_USUAL_FILE)
        if _draw.has_adafruit_framebuf():
            return usual
    except OSError:
        pass
    from ledchain import font

    return font


class Pen:
    """Writes on a picture's planes."""

    def __init__(self, shape: "Shape") -> None:
        self._pixels, planes, self._width, self._height, top = shape
        self._faces: dict[object, _Face] = {}
        #: See `kernel.stamp`.
        self._plan = array("i", [self._width, self._height, top > 255, planes] + [0] * 8)

    def take(self, font: "Font | None", size: int, font_name: "str | None") -> "Pen":
        """Choose the font for the next call."""
        if font is not None and font_name is not None:
            raise TypeError("give font or font_name, not both")
        self._size = size if type(size) is int and 0 < size < 256 else whole("size", size, 1, 255)
        key = font_name if font is None else id(font)  # the face keeps the font, and so its id
        face = self._faces.get(key)
        if face is None:
            if font is None:
                font = _usual_font() if font_name is None else _FontFile(font_name)
            if len(self._faces) >= _MOST_FACES:
                self._faces.clear()
            face = self._faces[key] = _Face(font)
        self._face = face
        return self

    def measure(self, string: str) -> int:
        return self._face.lay_out(string)[1] * self._size

    def write(self, string: str, left: int, y: int, levels: "Sequence[int]") -> None:
        """`levels` has one for each plane."""
        if not type(left) is type(y) is int:
            left, y = integer("x", left), integer("y", y)
        face, size, plan = self._face, self._size, self._plan
        plan[4], plan[5] = face.height, face.by_rows  # four at once would allocate a tuple
        plan[6], plan[7] = face.flip, size
        for plane in range(len(levels)):
            plan[8 + plane] = levels[plane]
        for line in face.lay_out(string)[0]:
            if -face.height * size < y < self._height:
                x = left
                for bits, width in line:
                    x += width * size
                    if x > 0:
                        if x - width * size >= self._width:
                            break
                        kernel.stamp(self._pixels, plan, bits, width, x - width * size, y)
            y += face.pitch * size
