"""Seven-segment digits on a chain's channels, or on a Matrix's rows."""

from ledchain._core import device, number, plain, whole
from ledchain._core.levels import LevelDevice, level_buffer
from ledchain._core.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ledchain._seams import Levels, Whole
    from ledchain._seams.chains import Segments

# A shape has a bit for each of these, from the lowest.
_SEGMENTS = "abcdefg.:"
_UNWIRED = "-"
_CHARACTERS = "0123456789AbCcdEFGHhIiJLNnOoPqrStUuyZ -_=°'\"[]?"
_SHAPES = (
    b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f"
    b"\x77\x7c\x39\x58\x5e\x79\x71\x3d\x76\x74\x30\x10\x1e\x38"
    b"\x37\x54\x3f\x5c\x73\x67\x50\x6d\x78\x3e\x1c\x6e\x5b"
    b"\x00\x40\x08\x48\x63\x02\x22\x39\x0f\x53"
)


def _checked_wiring(segments: object) -> str:
    if not isinstance(segments, str):
        raise TypeError('segments is text such as "abcdefg.", not %r' % (segments,))
    named = sorted(segments.lower().replace(_UNWIRED, ""))
    if "".join(named) not in ("abcdefg", ".abcdefg", ":abcdefg", ".:abcdefg"):
        raise ValueError(
            'segments has a to g once each, in the order of their channels, and may have "." for '
            'a dot, ":" for a colon and "-" for an unused channel: not %r' % segments
        )
    return segments.lower()


def _shape(character: str) -> int:
    """A letter that has a shape in only one case takes that."""
    for form in (character, character.upper(), character.lower()):
        if form in _CHARACTERS:
            return _SHAPES[_CHARACTERS.index(form)]
    raise ValueError("seven segments cannot show %r; they can show %s" % (character, _CHARACTERS))


class Digits(View, LevelDevice):
    """Call `print()`, then `show()`. Item 0 is the leftmost digit, with a bit for each segment."""

    _driver: "Segments"
    _dimmed = 1.0  # where the driver has no brightness

    def __init__(
        self,
        leds: "Segments",
        count: int,
        segments: str = "abcdefg.",
        *,
        reverse: bool = False,
        auto_write: bool = False,
    ) -> None:
        """A digit has eight channels of a chain, or a row of a Matrix, wired as `segments` says.

        The first is the leftmost, or with `reverse` the rightmost.
        """
        if not hasattr(leds, "_for_digits"):
            raise TypeError("Digits needs a shift chain, an LD1071 or a Matrix, not %r" % (leds,))
        count, self._wiring = whole("count", count, 1), _checked_wiring(segments)
        each, self._full = leds._for_digits()
        if len(segments) > each:
            raise ValueError("segments has %d places, but a digit has %d" % (len(segments), each))
        if count * each > len(leds):
            raise ValueError(
                "there is room for %d digits of %d LEDs, not %d" % (len(leds) // each, each, count)
            )
        LevelDevice.__init__(self, count, (1 << len(_SEGMENTS)) - 1, level_buffer(count, 9))
        self._driver, self._level, self.auto_write = leds, self._full, auto_write
        #: For each digit from the left, the driver's item for each segment, or -1.
        self._places = [
            [first + at if at >= 0 else -1 for at in map(self._wiring.find, _SEGMENTS)]
            for first in range(0, count * each, each)
        ]
        if reverse:
            self._places.reverse()
        if device.watch:
            leds._tell_picture("digits", [place for digit in self._places for place in digit])

    @property
    def brightness(self) -> float:
        """0 to 1. It is the driver's own; an LD1071 takes it as a level at the next `show()`."""
        return getattr(self._driver, "brightness", self._dimmed)

    @brightness.setter
    def brightness(self, value: float) -> None:
        if hasattr(self._driver, "brightness"):
            self._driver.brightness = value
            return
        self._dimmed = number("brightness", value, 0, 1)
        self._level = round(self._dimmed * self._full)
        self._auto_show()

    def print(self, value: "float | str") -> None:
        """Set all the digits to a number or text, right-aligned. A float is rounded to fit."""
        value = plain(value)
        if isinstance(value, bool) or not isinstance(value, (int, float, str)):
            raise TypeError("print() takes a number or text, not %r" % (value,))
        text = self._rounded(value) if isinstance(value, float) else str(value)
        shapes = self._shapes(text)
        if len(shapes) > self._n:
            raise ValueError("%r needs %d digits, and there are %d" % (text, len(shapes), self._n))
        self._load_levels([0] * (self._n - len(shapes)) + shapes)

    def fill(self, shape: "int | str") -> None:
        """Give every digit one shape: 0 is blank."""
        self._load_levels([self._checked(shape)] * self._n)

    def load(self, shapes: "Levels") -> None:
        """Set every digit's segments from bytes, an array or a list."""
        self._load_levels(shapes)

    def show(self) -> None:
        """Put the digits on their channels, and show the driver. Its other channels stay as set."""
        driver, level = self._driver, self._level
        for at in range(self._n):
            shape = self._level_items[at]
            for place in self._places[at]:
                if place >= 0:
                    driver._put(place, level if shape & 1 else 0)
                shape >>= 1
        driver.show()

    if TYPE_CHECKING:

        def __setitem__(  # type: ignore[override]
            self, index: "Whole | slice", shape: "Whole | str | Iterable[Whole | str]"
        ) -> None: ...

    def _checked(self, shape: object) -> int:
        if not isinstance(shape, str):
            return whole("a digit's segments", shape, 0, self._top_level)
        shapes = self._shapes(shape)
        if len(shapes) != 1:
            raise ValueError("a digit takes one character, not %r" % shape)
        return shapes[0]

    def _shapes(self, text: str) -> "list[int]":
        """A dot or a colon joins the character before it, or a blank."""
        shapes: list[int] = []
        for character in text:
            if character not in ".:":
                shapes.append(_shape(character))
                continue
            # Most clock displays have their colon on a dot's channel.
            mark = character if character in self._wiring else "."
            if mark not in self._wiring:
                raise ValueError("%r needs a %r in segments" % (text, character))
            bit = 1 << _SEGMENTS.index(mark)
            if not shapes or shapes[-1] & bit:
                shapes.append(0)
            shapes[-1] |= bit
        return shapes

    def _rounded(self, value: float) -> str:
        """As Python writes it if that fits, and otherwise with as many decimals as do."""
        if value - value != 0:
            raise ValueError("print() cannot show %r" % value)
        text, decimals = str(value), self._n
        while decimals and ("e" in text or len(text.replace(".", "")) > self._n):
            decimals -= 1
            text = "%%.%df" % decimals % value
            if not float(text):
                text = text.lstrip("-")
        return text
