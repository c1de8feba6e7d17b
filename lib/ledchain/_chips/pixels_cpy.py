"""A strip's pixels on CircuitPython. Its native buffer applies the brightness where it can."""

from ledchain._chips.device import Device
from ledchain._kernels import kernel
from ledchain._ports.cpy_pixels import NativePixels
from ledchain._transports import WHOLE

if False:
    from typing import Any


class Pixels(NativePixels, Device):  # type: ignore[misc]
    """`Strip` supplies what turns `_raw` into a frame: `_curve`, `_plan` and `_scale`."""

    _curve: "Any"
    _gamma: float
    _lead: int
    _plan: "Any"
    _scale: int
    _tone: "Any" = None

    def load(self, data: "Any") -> None:
        """Set every pixel from bytes: red, green, blue, red, and so on."""
        from ledchain._chips.colours import checked_bytes

        self[WHOLE] = checked_bytes("load()", data, len(self._raw))

    def _retone(self) -> None:
        is_native = self._gamma == 1 and not self._lead
        self._scale_raw(self._scale if is_native else 256)
        self._tone = None if is_native else self._tone or kernel("strip").tone
        for at in range(5, len(self._plan), 3):
            self._plan[at] = self._scale

    def _render(self, frame: "Any") -> None:
        if self._tone:
            self._tone(frame, self._raw, self._curve, self._plan)
        else:
            frame[WHOLE] = self._raw
