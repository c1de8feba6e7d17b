"""The slots of one frame: packets or a file fill them, and the drivers take them in a row."""

from ledchain._core import whole
from ledchain._live import kernel
from ledchain._live.outlets import outlet_for, refreshes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._seams import Bytes
    from ledchain._seams.live import Leds

_copy = kernel.copy
_LISTS = list, tuple
_AS_LISTED = 0  # the `bpp` of a frame whose drivers each have their own


class Frame:
    """Places are the sender's: ours are `offset` to `end - 1`. Slots last until overwritten."""

    def __init__(
        self,
        leds: "Leds | Sequence[Leds]",
        offset: int,
        bpp: "int | Sequence[int]",
        adapts: bool = False,
    ) -> None:
        """A pixel is `bpp` slots. If it `adapts`, and `bpp` is no list, `set_bpp` changes that."""
        drivers: Sequence[Leds] = leds if isinstance(leds, _LISTS) else [leds]  # type: ignore[list-item]
        if not drivers:
            raise ValueError("the list of LEDs needs at least one driver")
        self.offset = whole("offset", offset, 0, 1 << 28)
        self._outlets = outlets = [outlet_for(each) for each in drivers]
        if isinstance(bpp, _LISTS):
            if len(bpp) != len(drivers):
                raise ValueError("bpp lists %d sizes for %d drivers" % (len(bpp), len(drivers)))
            layouts, usual = {_AS_LISTED: bpp}, _AS_LISTED
        else:
            usual = whole("bpp", bpp, 3, 4)
            layouts = {size: [size] * len(drivers) for size in ((3, 4) if adapts else (usual,))}
        self._sizes = {key: 0 for key in layouts}  # noqa: C420
        for at, outlet in enumerate(outlets):
            for later in drivers[at + 1 :]:
                outlet.give_way_to(later)
            for key, sizes in layouts.items():
                self._sizes[key] += outlet.place(key, self._sizes[key], sizes[at])
        self.slots = bytearray(max(self._sizes.values()))
        for outlet in outlets:
            outlet.open(self.slots)
        self.bpp = self.usual_bpp = usual
        self.end = self.offset + self._sizes[usual]
        #: To be called often, by whoever runs the loop.
        self.refreshes = refreshes(drivers)
        #: The clock of whoever fills it, and its reading when a sender was last heard.
        self.now = self.heard = 0
        #: Whether there are slots that have yet to be shown, and whether the LEDs have a frame.
        self.changed = self.lit = False
        self.shown = 0

    def set_bpp(self, bpp: int) -> None:
        if bpp != self.bpp and bpp in self._sizes:
            self.bpp, self.end = bpp, self.offset + self._sizes[bpp]
            self.changed = False
            kernel.clear(self.slots)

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
            _copy(self.slots, at, data, start, count)
            self.changed = True
            self.heard = self.now

    def show(self) -> None:
        """Does nothing if no slot has come since the last time."""
        if self.changed:
            self.changed = False
            self.lit = True
            for outlet in self._outlets:
                outlet.load(self.bpp)
            for outlet in self._outlets:
                outlet.show()
            self.shown += 1

    def darken(self) -> None:
        kernel.clear(self.slots)
        self.changed = False
        if self.lit:
            self.lit = False
            for outlet in self._outlets:
                try:
                    outlet.load(self.bpp)
                    outlet.show()
                except ValueError:  # this driver was released first, which darkened it
                    pass
