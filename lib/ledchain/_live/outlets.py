"""Hands a run of slots to a driver, in the form that the driver takes."""

from array import array

from ledchain._core import CIRCUITPYTHON, WHOLE, whole
from ledchain._live import kernel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledchain._seams import Items
    from ledchain._seams.live import Leds

_IN_ORDER = 0, 1, 2, 3


class Outlet:
    """A subclass supplies `place`, `open` and `_fill`.

    The slots have one layout or more, each known by a key: a packet may say that pixels are RGBW.
    """

    def __init__(self, leds: "Leds") -> None:
        self._leds, self._n = leds, len(leds)
        #: Sends what was loaded.
        self.show: Callable[[], object] = leds.show
        self._starts: dict[int, int] = {}

    def place(self, key: int, start: int, bpp: int) -> int:
        """Say where it starts in a layout, and a pixel's size there. Returns the slots it takes."""
        raise NotImplementedError

    def open(self, slots: bytearray) -> None:
        """Make its buffer, unless the slots are all its own and already in the driver's form."""
        raise NotImplementedError

    def load(self, key: int) -> None:
        if not self._leds.auto_write:
            return self._fill(key)
        self._leds.auto_write = False  # or the frame would be sent twice
        try:
            self._fill(key)
        finally:
            self._leds.auto_write = True

    def give_way_to(self, later: "Leds") -> None:
        """Leave the sending to a later driver, if the two are parts of one strip."""
        leds = self._leds
        # Such parts have one `auto_write` between them.
        mine, theirs = leds.auto_write, later.auto_write
        leds.auto_write = not mine
        if later.auto_write != theirs:
            self.show = getattr(leds, "render", lambda: None)
        leds.auto_write = mine

    def _fill(self, key: int) -> None:
        raise NotImplementedError


class Levels(Outlet):
    """A slot for each channel. An LD1071 has no `bits`, and puts bytes through its own gamma."""

    def place(self, key: int, start: int, bpp: int) -> int:
        whole("bpp", bpp, 1, 4)
        self._starts[key] = start
        return self._n

    def open(self, slots: bytearray) -> None:
        self._bits = whole("a driver's bits", getattr(self._leds, "bits", 8), 1, 16)
        self._levels: Items = slots
        self._slots = slots
        if self._bits > 8:
            self._levels = array("H", bytes(2 * self._n))
        elif self._bits < 8 or len(slots) != self._n:
            self._levels = bytearray(self._n)

    def _fill(self, key: int) -> None:
        if self._levels is not self._slots:
            kernel.rescale(self._levels, self._slots, self._starts[key], self._bits)
        self._leds.load(self._levels)  # type: ignore[attr-defined]


class Colours(Outlet):
    """Strips, segments, grids, colour panels, and the `pixels()` of an LD1071 or a Matrix."""

    def __init__(self, leds: "Leds") -> None:
        super().__init__(leds)
        self._bpp = whole("a driver's bpp", leds.bpp, 3, 4)  # type: ignore[attr-defined]
        places = getattr(leds, "ORDER", _IN_ORDER)  # the kernel writes where they say
        self._order = [whole("ORDER", places[at], 0, self._bpp - 1) for at in range(self._bpp)]
        self._plans: dict[int, bytes] = {}  # for the layouts whose slots are not the bytes

    def place(self, key: int, start: int, bpp: int) -> int:
        bpp = whole("bpp", bpp, 3, 4)
        if bpp != self._bpp or self._order != sorted(self._order):
            self._plans[key] = bytes([bpp, self._bpp] + self._order)
        self._starts[key] = start
        return self._n * bpp

    def open(self, slots: bytearray) -> None:
        size = self._n * self._bpp
        self._slots = slots
        self._bytes = bytearray(size) if self._plans or len(slots) != size else slots

    def _fill(self, key: int) -> None:
        if key in self._plans:
            kernel.recolour(self._bytes, self._slots, self._starts[key], self._plans[key])
        elif self._bytes is not self._slots:
            kernel.copy(self._bytes, 0, self._slots, self._starts[key], len(self._bytes))
        self._hand_over(self._bytes)

    def _hand_over(self, data: bytearray) -> None:
        self._leds.load(data)  # type: ignore[attr-defined]


class MicroPythonNeoPixel(Colours):
    def _hand_over(self, data: bytearray) -> None:
        self._leds.buf[WHOLE] = data  # type: ignore[attr-defined]


class AdafruitNeoPixel(Colours):
    _takes_bytes = CIRCUITPYTHON  # only the native buffer does, which some builds lack

    def _hand_over(self, data: bytearray) -> None:
        if self._takes_bytes:
            try:
                self._leds[WHOLE] = data  # type: ignore[index]
                return
            except ValueError:
                self._takes_bytes = False
        size = self._bpp
        colours = [tuple(data[at : at + size]) for at in range(0, len(data), size)]
        self._leds[WHOLE] = colours  # type: ignore[index]


def outlet_for(leds: "Leds") -> Outlet:
    if hasattr(leds, "show") and hasattr(leds, "auto_write"):
        if hasattr(leds, "load"):
            return Colours(leds) if hasattr(leds, "bpp") else Levels(leds)
        if hasattr(leds, "bpp"):
            return MicroPythonNeoPixel(leds) if hasattr(leds, "ORDER") else AdafruitNeoPixel(leds)
    raise TypeError("the LEDs are one of ledchain's drivers, or a list of them: not %r" % (leds,))


def refreshes(drivers: "Sequence[Leds]") -> "list[Callable[[], None]]":
    """The `refresh` of each scan that has no PIO, and so may be dark unless that is called."""
    scans = [leds for leds in drivers if getattr(leds, "refresh_rate", 0)]
    return [leds.refresh for leds in scans if leds.transport != "pio"]  # type: ignore[attr-defined]
