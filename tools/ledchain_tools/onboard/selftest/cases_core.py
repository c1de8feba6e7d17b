"""Arguments for the kernels in `_core`."""

from .cases import SPARE, Draw, case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .cases import Arguments


@case("_core.level_kernel.set_item")
def _set_level(draw: Draw) -> "Arguments":
    from ledchain._core.levels import LevelDevice

    class Picture(LevelDevice):
        _width, _height = 8, 4

    # A chain of bits, a picture, and an LD1071's words.
    kind, bits, steps = (
        (LevelDevice, 1, (3, 0, 0)),
        (Picture, 6, (0, 1, 16)),
        (LevelDevice, 14, (1, 2, -1)),
    )[draw.seed % 3]
    items = draw.noise(32 + SPARE) if bits <= 8 else draw.words(32 + SPARE)
    driver: Any = kind(32, (1 << bits) - 1, items, steps)
    driver.watched = items
    at = draw.below(33)
    index = divmod(at, 4) if kind is Picture and draw.seed & 1 else at
    return driver, draw.or_odd(index), draw.or_odd(draw.below(1 << bits))


@case("_core.level_kernel.highest")
def _highest(draw: Draw) -> "Arguments":
    return (draw.noise(draw.n),)


@case("_core.level_kernel.pack")
def _pack(draw: Draw) -> "Arguments":
    return draw.levels(8 * draw.n, 1), draw.noise(draw.n)


@case("_core.pixel_kernel.set_item")
def _set_pixel(draw: Draw) -> "Arguments":
    pixels = draw.four_pixels()
    index = (draw.below(2), draw.below(2)) if pixels._cells_[6] else draw.index()
    return pixels, index, draw.colour(draw.among((3, draw.size)))


@case("_core.pixel_kernel.get_item")
def _get_pixel(draw: Draw) -> "Arguments":
    return draw.four_pixels(), draw.index()
