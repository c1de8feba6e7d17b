"""`adafruit_pixelbuf`: Adafruit's Python version, made to take what the firmware's own takes."""

from numbers import Real
from typing import Any

import adafruit_pixelbuf

from ledchain_tools.doubles import current
from ledchain_tools.doubles.circuitpython.digitalio import DigitalInOut

_InPython: Any = adafruit_pixelbuf.PixelBuf  # its stubs are the firmware's, which lack what follows


def _is_number(value: object) -> bool:
    """numpy's numbers count, as ulab gives plain ones in their place."""
    return isinstance(value, Real) and not isinstance(value, bool)


def _whole(level: Any) -> int:
    if not _is_number(level):
        raise TypeError(f"can't convert {type(level).__name__} to int")
    return int(max(0.0, level) if isinstance(level, float) else level)


class PixelBuf(_InPython):  # type: ignore[misc]
    def __setattr__(self, name: str, value: Any) -> None:
        """Adafruit's NeoPixel keeps its pin like this, as the last step of being made."""
        super().__setattr__(name, value)
        if name == "pin" and isinstance(value, DigitalInOut):
            current().announce_pixels(value.number, len(self), self.byteorder)

    def __setitem__(self, index: int | slice, value: Any) -> None:
        """A slice takes a colour for each pixel, or all their levels in one flat sequence."""
        if isinstance(index, slice):
            count, size = len(range(*index.indices(len(self)))), self.bpp
            if len(value) == count:
                value = list(value)
            elif len(value) == count * size:
                value = [list(value[at : at + size]) for at in range(0, len(value), size)]
            else:
                raise ValueError(
                    f"Unmatched number of items on RHS (expected {count}, got {len(value)})."
                )
        elif not isinstance(index, int):
            raise TypeError(f"indices must be integers, not {type(index).__name__}")
        super().__setitem__(index, value)

    def _parse_color(self, value: object) -> Any:
        """Fractions are dropped, a level wraps at 256, and a spare one is ignored."""
        if _is_number(value):
            return super()._parse_color(_whole(value) & 0xFFFFFF)
        if not isinstance(value, tuple | list):
            raise TypeError(f"object '{type(value).__name__}' isn't a tuple or list")
        if not 3 <= len(value) <= 4:
            raise ValueError("color length must be 3-4")
        levels: list[float] = [_whole(level) & 255 for level in value]
        if len(levels) == 4 and "W" not in self.byteorder:
            levels[3:] = value[3:] if "P" in self.byteorder else ()
        return super()._parse_color(levels)

    def _getitem(self, index: int) -> tuple[int, ...]:
        return tuple(super()._getitem(index))
