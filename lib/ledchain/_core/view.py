"""Another way to see a driver's LEDs: as colour pixels, or as digits."""

from ledchain._core import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ledchain._core.device import Device as _Base
    from ledchain._seams.chains import Viewed
else:
    _Base = object


def colour_channels(channels: "Any", wired: "Sequence[int]", count: int) -> "list[int]":
    """Each pixel's red, green and blue channel in turn; unless given, the `wired` ones in order."""
    if channels is None:
        if len(wired) < 3:
            raise ValueError("a colour needs three channels, and there are %d" % len(wired))
        return list(wired[: len(wired) - len(wired) % 3])
    try:
        triples = [tuple(pixel) for pixel in channels]
    except TypeError:
        raise TypeError("channels is a list of (red, green, blue) channels, not %r" % (channels,))
    if not triples or any(len(pixel) != 3 for pixel in triples):
        raise ValueError("channels needs a red, a green and a blue channel for each pixel")
    listed = [whole("a channel", channel, 0, count - 1) for pixel in triples for channel in pixel]
    if len(set(listed)) != len(listed):
        raise ValueError("channels names a channel twice")
    for channel in listed:
        if channel not in wired:
            raise ValueError("channel %d is not among the Matrix's columns" % channel)
    return listed


class View(_Base):
    """It stands before Device among a class's bases, and leaves the hardware to `_driver`."""

    _driver: "Viewed"

    @property
    def transport(self) -> str:  # type: ignore[override]
        """The driver's."""
        return self._driver.transport

    @property
    def background(self) -> bool:
        """The driver's: when false, `show()` returns only once the LEDs have the frame."""
        return self._driver.background

    @background.setter
    def background(self, value: bool) -> None:
        self._driver.background = value

    @property
    def busy(self) -> bool:
        """Whether a frame of the driver's is still on its way to the LEDs."""
        return self._driver.busy

    @property
    def refresh_rate(self) -> float:
        """The driver's, in Hz, or 0 if it is not scanned."""
        return getattr(self._driver, "refresh_rate", 0.0)

    def refresh(self) -> None:
        """Scan once, on a board with no PIO or timer to; otherwise do nothing."""
        if hasattr(self._driver, "refresh"):
            self._driver.refresh()

    def deinit(self) -> None:
        """The same as the driver's."""
        self._driver.deinit()
