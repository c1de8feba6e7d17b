"""Part of a strip, or another shape for it. The strip keeps the pins and sends the frames."""

from ledchain._chips.device import Device

if False:
    from typing import Any


class View(Device):
    _strip: "Any"

    @property
    def _link(self) -> "Any":
        return self._strip._link

    @property
    def auto_write(self) -> bool:
        """The strip's own setting."""
        return bool(self._strip.auto_write)

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._strip.auto_write = bool(value)

    @property
    def brightness(self) -> float:
        """The whole strip's."""
        return float(self._strip.brightness)

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._strip.brightness = value

    def show(self) -> None:
        """Send the whole strip."""
        self._strip.show()

    def deinit(self) -> None:
        """Turn off and release the whole strip."""
        self._strip.deinit()
