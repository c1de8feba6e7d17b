"""The slots of one frame: packets fill them, and the drivers take them in a row."""

from ledchain._live import kernel
from ledchain._live.outlets import outlet_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._seams import Bytes
    from ledchain._seams.live import Leds

_copy = kernel.copy


class Frame:
    """Places are the sender's: ours are `offset` to `end - 1`. Slots last until overwritten."""

    def __init__(self, drivers: "Sequence[Leds]", offset: int, bpp: int, widest: int) -> None:
        """A pixel is `bpp` slots unless a packet says otherwise, and never more than `widest`."""
        self._outlets = outlets = [outlet_for(leds) for leds in drivers]
        for at, outlet in enumerate(outlets):
            for later in drivers[at + 1 :]:
                outlet.give_way_to(later)
        self._slots = bytearray(sum([outlet.span(widest) for outlet in outlets]))
        self._sizes = {3: 0, 4: 0}
        for outlet in outlets:
            outlet.place(self._slots, self._sizes)
            self._sizes = {size: self._sizes[size] + outlet.span(size) for size in (3, 4)}
        self.offset, self.bpp, self.usual_bpp = offset, bpp, bpp
        self.end = offset + self._sizes[bpp]
        #: The receiver's clock, and its reading when a sender was last heard.
        self.now = self.heard = 0
        #: Whether there are slots that have yet to be shown, and whether the LEDs have a frame.
        self.changed = self.lit = False
        self.shown = 0

    def set_bpp(self, bpp: int) -> None:
        if bpp != self.bpp:
            self.bpp, self.end = bpp, self.offset + self._sizes[bpp]
            self.changed = False
            kernel.clear(self._slots)

    def put(self, at: int, data: "Bytes", start: int, count: int) -> None:
        """Take `count` bytes of `data` from `start`, for the slots from `at`, if they are ours."""
        if count > self.end - at:
            count = self.end - at
        at -= self.offset
        if at < 0:
            start -= at
            count += at
            at = 0
        if count > 0:
            _copy(self._slots, at, data, start, count)
            self.changed = True
            self.heard = self.now

    def show(self) -> None:
        """Does nothing if no slot has come since the last time."""
        if self.changed:
            self.changed = False
            self.lit = True
            self._send()
            self.shown += 1

    def darken(self) -> None:
        kernel.clear(self._slots)
        self.changed = False
        if self.lit:
            self.lit = False
            self._send()

    def _send(self) -> None:
        for outlet in self._outlets:
            outlet.load(self.bpp)
        for outlet in self._outlets:
            outlet.show()
