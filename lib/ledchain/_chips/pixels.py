"""A strip's pixels as red, green and blue bytes, with every value checked."""

from ledchain._chips.device import Device
from ledchain._kernels import kernel
from ledchain._transports import WHOLE

if False:
    from typing import Any

_loops = kernel("strip")


def _checks() -> "Any":
    """The kernels take the usual values themselves, so most scripts never load this."""
    from ledchain._chips import colours

    return colours


class Pixels(Device):
    """`Strip` supplies what turns `_raw` into a frame: `_curve`, `_plan` and `_scale`."""

    _curve: "Any"
    _plan: "Any"
    _scale: int

    __setitem__ = _loops.set_item

    def _allocate(self, n: int, order: str) -> str:
        """Returns the order of the colours in `_raw`."""
        self._raw = bytearray(3 * n)
        self._view = memoryview(self._raw)
        self._shape = tuple, list, self._raw  # for the Thumb kernel
        # Each class that the look-up has to pass through would cost 2 µs a pixel.
        kind: Any = type(self)
        kind.__setitem__ = kind.__setitem__
        return "RGB"

    def _set_checked(self, index: "Any", value: "Any") -> None:
        _checks().assign(self, index, value, Pixels)

    def _get(self, index: int) -> "tuple[int, ...]":
        raw, at = self._raw, 3 * index
        return raw[at], raw[at + 1], raw[at + 2]

    def fill(self, colour: "Any") -> None:
        """Give every pixel one colour."""
        if self.auto_write:
            self.auto_write = False
            try:
                self.fill(colour)
            finally:
                self.auto_write = True
            self.show()
        else:
            self[0] = colour
            _loops.repeat(self._raw, self._n)

    def load(self, data: "Any") -> None:
        """Set every pixel from bytes: red, green, blue, red, and so on."""
        try:
            self._view[WHOLE] = data  # a view refuses any other length or size of item
        except (TypeError, ValueError, NotImplementedError):
            self._view[WHOLE] = bytes(_checks().checked_bytes("load()", data, len(self._raw)))
        self._changed()

    def _as_segment(self) -> "Any":
        from ledchain._chips.segment import Segment

        return Segment(self, 0, self._n, False)

    def _retone(self) -> None:
        for at in range(5, len(self._plan), 3):
            self._plan[at] = self._scale

    def _render(self, frame: "Any") -> "Any":
        return _loops.tone(frame, self._raw, self._curve, self._plan)
