"""Arguments for each function that has a native twin. `cases_FOLDER.py` has each folder's.

Native code checks no bounds, so these keep to what the plain twin's docstring allows. Buffers have
bytes to spare, which must stay as they are.
"""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, TypeAlias, TypeVar

    Arguments: TypeAlias = tuple[Any, ...]
    Case: TypeAlias = Callable[["Draw"], Arguments]
    Each = TypeVar("Each")

#: By the plain function's dotted name.
CASES: "dict[str, Case]" = {}

SPARE = 4
# One in four is 0 or 255, where rounding and carries go wrong.
NOISE = bytes(
    (at * at * 37 + at * 101 >> 2 if at & 3 else -(at >> 2 & 1)) & 255 for at in range(293)
)
_ODD = -1, 256, 1 << 29, 1 << 40, 1.5, None, True, "abc"


class Draw:
    """Choices that follow from a seed, and are the same on every board."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self._state = 7919 * seed % 65537 + 1
        #: A number of pixels, and the bytes in each.
        self.n, self.size = self.among(range(1, 8)), 3 + (seed & 1)

    def below(self, limit: int) -> int:
        self._state = self._state * 4099 % 65537
        return (self._state >> 2) % limit

    def among(self, things: "Sequence[Each]") -> "Each":
        return things[self.below(len(things))]

    def noise(self, count: int) -> bytearray:
        start = self.below(len(NOISE))
        return bytearray((NOISE * (2 + count // len(NOISE)))[start : start + count])

    def levels(self, count: int, bits: int) -> "bytearray | array[int]":
        if bits == 8:
            return self.noise(count)
        levels = [byte * 257 >> 16 - bits for byte in self.noise(count)]
        return bytearray(levels) if bits < 8 else array("H", levels)

    def words(self, count: int) -> "array[int]":
        return array("H", bytes(self.noise(2 * count)))

    def order(self, count: int) -> "list[int]":
        turn = self.below(count)
        return [(turn - at) % count for at in range(count)]

    def order_or_none(self, count: int) -> "array[int] | None":
        return array("H", self.order(count)) if self.seed & 2 else None

    def pixels(self, spare: int = SPARE) -> bytearray:
        return self.noise(self.n * self.size + spare)

    def four_pixels(self) -> "Any":
        """A strip, a reversed segment or a grid of two by two, with no pin."""
        from ledchain._pixels import Pixels

        size = self.size
        shapes = (0, size, 1, 0), (12, -size, 1, 0), (0, 1, 4, 2)
        first, step, across, width = self.among(shapes)
        raw = self.noise(16 + SPARE)
        pixels: Any = Pixels((raw, 4, first, step, across, size, width, bytearray(1)))
        pixels.watched = raw
        return pixels

    def or_odd(self, usual: object) -> object:
        """Now and then, a value that a kernel must leave to the checks."""
        return self.among(_ODD) if self.seed & 3 == 3 and self.below(3) == 0 else usual

    def value(self) -> object:
        return self.or_odd(self.among(NOISE))

    def colour(self, size: int) -> object:
        parts = [self.value() for _ in range(size)]
        return self.or_odd(self.among((tuple(parts), parts, self.below(4096) * 4097)))

    def index(self) -> object:
        """Of four pixels, or one past either end."""
        return self.or_odd(self.among((0, 1, 2, 3, 3, 2, 1, -1, -4, 4, -5)))


def case(name: str) -> "Callable[[Case], Case]":
    def register(make: "Case") -> "Case":
        CASES[name] = make
        return make

    return register
