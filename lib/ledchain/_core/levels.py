"""What the drivers whose items are levels share: chains of either kind, and matrices."""

from array import array

from ledchain._core import WHOLE, plain, twin, whole
from ledchain._core.device import Device

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any, TypeVar, overload

    from ledchain._seams import Items, Place, Whole
    from ledchain._seams.pixels import LevelKernel

    Kind = TypeVar("Kind", bound="type[LevelDevice]")

_kernel: "LevelKernel"
try:
    _kernel = twin("ledchain._core.level_kernel_viper")
except ImportError:
    from ledchain._core import level_kernel as _kernel

_BYTES = bytes, bytearray
SEQUENCES = list, tuple, range, array, bytes, bytearray, memoryview


def level_buffer(count: int, bits: int) -> "Items":
    return bytearray(count) if bits <= 8 else array("H", bytes(2 * count))


def are_bytes(values: object) -> bool:
    if isinstance(values, memoryview):  # not every MicroPython has `itemsize`
        return len(bytes(values[:1])) == 1
    return isinstance(values, _BYTES)


def with_kernel(kind: "Kind") -> "Kind":
    """Give a class the kernel as its own `[]`: each base that a look-up passes costs 2 µs."""
    kind.__setitem__ = _kernel.set_item  # type: ignore[method-assign]
    return kind


class LevelDevice(Device):
    """Level i is item `first + (i & 15) * across + (i >> 4) * down` of a buffer, from 0 to `top`.

    With no `across`, it is bit `i & 7` of byte `first - (i >> 3)`.
    """

    _width = _height = 0  # of a picture
    _set_checked = Device.__setitem__

    def __init__(
        self, n: int, top: int, items: "Items", steps: "tuple[int, int, int]" = (0, 1, 16)
    ) -> None:
        """`steps` are `first`, `across` and `down`."""
        Device.__init__(self, n)
        self._level_items, self._top_level = items, top
        # For the kernels. The tuned one knows them by the last.
        self._cells_ = (items, n) + steps + (top, self._width, self._gate, "levels")

    if TYPE_CHECKING:

        @overload
        def __getitem__(self, index: "Whole | Place") -> int: ...
        @overload
        def __getitem__(self, index: slice) -> "list[int]": ...
        def __getitem__(self, index: object) -> object: ...
        @overload
        def __setitem__(self, index: "Whole | Place", value: "Whole") -> None: ...
        @overload
        def __setitem__(self, index: slice, value: "Iterable[Whole]") -> None: ...
        def __setitem__(self, index: object, value: object) -> None: ...

    def _checked(self, level: object) -> int:
        return whole("a level", level, 0, self._top_level)

    def _get(self, index: int) -> int:
        items, _, first, across, down, _, _, _, _ = self._cells_
        if across:
            return items[first + (index & 15) * across + (index >> 4) * down]
        return items[first - (index >> 3)] >> (index & 7) & 1

    def _put(self, index: int, level: int) -> None:
        items, _, first, across, down, _, _, _, _ = self._cells_
        if across:
            items[first + (index & 15) * across + (index >> 4) * down] = level
        else:
            at, bit = first - (index >> 3), index & 7
            items[at] = items[at] & ~(1 << bit) | level << bit

    def _load_levels(self, levels: object) -> None:
        items, n, _, across, _, top, _, _, _ = self._cells_
        given = self._sized(levels, "bytes or a list of levels", "levels")
        if not are_bytes(given):
            given = self._in_range(given)
        elif top < 255:
            self._checked(_kernel.highest(given))
        if not across:
            _kernel.pack(given if are_bytes(given) else bytes(given), items)
        elif top <= 255 and are_bytes(given):
            items[WHOLE] = given
        else:
            for at in range(n):
                items[at] = given[at]
        self._auto_show()

    def _sized(self, levels: object, takes: str, what: str) -> "Any":
        """What `load` was given, once it is a sequence of the right length."""
        if hasattr(levels, "dtype"):
            levels = plain(levels.flatten())  # type: ignore[attr-defined]
        if not isinstance(levels, SEQUENCES):
            raise TypeError("load() takes %s, not %r" % (takes, levels))
        n = self._cells_[1]  # not `_n`, which a subclass may have taken: kernels rely on this check
        if len(levels) != n:
            raise ValueError("load() takes %d %s, not %d" % (n, what, len(levels)))
        return levels

    def _in_range(self, levels: "Sequence[int]") -> "Sequence[int]":
        """A quick check, which leaves it to a slow one to say what is wrong."""
        try:
            if isinstance(sum(levels), int) and min(levels) >= 0 and max(levels) <= self._top_level:
                return levels
        except TypeError:
            pass
        return list(map(self._checked, levels))
