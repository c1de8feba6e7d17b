"""Maps, which have the LED for each pixel: a user's list, or WLED's ledmap.json."""

from array import array

from ledchain._core import plain, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_LISTS = list, tuple, range, array, bytes, bytearray
# What a file may take: an indented number on a line of its own for each pixel, and some names.
_BYTES_A_PIXEL, _OTHER_BYTES = 40, 2048
_MOST_BRACKETS = 32


def checked_map(given: object, width: int, height: int, count: int) -> "Sequence[int]":
    """One of `count` LEDs, or -1, for each pixel. `given` is a list of those, or a file's name."""
    if isinstance(given, str) or hasattr(given, "__fspath__"):
        try:
            return _from_wled(_read(str(given), width * height), width, height, count)
        except ValueError as error:
            raise ValueError("%s is no ledmap for this display: %s" % (given, error))
    leds = plain(given.flatten()) if hasattr(given, "flatten") else given
    if not isinstance(leds, _LISTS):
        raise TypeError("map is a list of LEDs or a ledmap.json's name, not %r" % (given,))
    if len(leds) != width * height:
        raise ValueError(
            "a map of %d by %d has %d numbers, not %d" % (width, height, width * height, len(leds))
        )
    is_taken = bytearray(count)
    for led in leds:
        if whole("each LED in a map", led, -1, count - 1) >= 0:
            if is_taken[led]:
                raise ValueError("the map names LED %d twice" % led)
            is_taken[led] = 1
    return leds


def _read(name: str, pixels: int) -> object:
    import json

    try:
        with open(name, "rb") as file:
            size = file.seek(0, 2)
            if size > _OTHER_BYTES + _BYTES_A_PIXEL * pixels:
                raise ValueError("%d bytes are too many for %d pixels" % (size, pixels))
            file.seek(0)
            data = file.read(size)
    except OSError as error:
        raise OSError(error.args[0], "cannot read the map %s" % name)
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        raise ValueError("it is in UTF-16. Save it as UTF-8")
    if data and max(data) > 127:  # a byte-order mark, or a name in any encoding
        data = bytes([byte for byte in data if byte < 128])
    # Deep nesting would exhaust the parser's stack, and a board's parser forgives a missing end.
    is_whole = data.count(b"[") == data.count(b"]") < _MOST_BRACKETS > data.count(b"{")
    try:
        if is_whole and data[-80:].rstrip().endswith(b"}"):
            return json.loads(data)
    except ValueError:
        pass
    raise ValueError('it is not whole JSON, such as {"map": [0, 1, -1, 2]}')


def _from_wled(ledmap: object, width: int, height: int, count: int) -> "list[int]":
    """As in WLED, a negative number is a gap, and pixels past the end keep their own LED."""
    if not isinstance(ledmap, dict) or not isinstance(leds := ledmap.get("map"), list) or not leds:
        raise ValueError('it has no "map" with a list of LEDs')
    size = ledmap.get("width", width), ledmap.get("height", height)
    if size != (width, height):
        raise ValueError("it is %r by %r, not %d by %d" % (size + (width, height)))
    if len(leds) > width * height:
        raise ValueError("it has %d numbers, for %d pixels" % (len(leds), width * height))
    for led in leds:
        if type(led) is not int or led >= count:
            raise ValueError("it names LED %r, and they are 0 to %d" % (led, count - 1))
    leds.extend(led if led < count else -1 for led in range(len(leds), width * height))
    return leds
