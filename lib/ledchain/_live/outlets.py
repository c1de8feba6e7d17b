"""Hands a run of slots to a driver, in the form that the driver takes."""

from array import array

from ledchain._core import CIRCUITPYTHON, WHOLE
from ledchain._live import kernel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledchain._seams import Items
    from ledchain._seams.live import Leds

_IN_ORDER = 0, 1, 2, 3


class Outlet:
    """A subclass supplies `_fill`."""

    def __init__(self, leds: "Leds") -> None:
        self._leds, self._n = leds, len(leds)
        #: Sends what was loaded.
        self.show: Callable[[], object] = leds.show

    def span(self, bpp: int) -> int:
        """The slots that it takes, when a pixel is sent as `bpp` of them."""
        return self._n

    def place(self, slots: bytearray, starts: "dict[int, int]") -> None:
        """Say where its slots start, for each `bpp`."""
        self._slots, self._starts = slots, starts

    def load(self, bpp: int) -> None:
        if not self._leds.auto_write:
            return self._fill(bpp)
        self._leds.auto_write = False  # or the frame would be sent twice
        try:
            self._fill(bpp)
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

    def _fill(self, bpp: int) -> None:
        raise NotImplementedError


class Levels(Outlet):
    """A slot for each channel. An LD1071 has no `bits`, and puts bytes through its own gamma."""

    def __init__(self, leds: "Leds") -> None:
        super().__init__(leds)
        self._bits: int = getattr(leds, "bits", 8)
        self._levels: Items = bytearray(self._n) if self._bits <= 8 else array("H", [0] * self._n)

    def _fill(self, bpp: int) -> None:
        kernel.rescale(self._levels, self._slots, self._starts[bpp], self._bits)
        self._leds.load(self._levels)  # type: ignore[attr-defined]


class Colours(Outlet):
    """Strips, segments, grids and an LD1071's pixels."""

    def __init__(self, leds: "Leds") -> None:
        super().__init__(leds)
        self._bpp: int = leds.bpp  # type: ignore[attr-defined]
        self._bytes = bytearray(self._n * self._bpp)
        order = [getattr(leds, "ORDER", _IN_ORDER)[part] for part in range(self._bpp)]
        self._plans = {bpp: bytes([bpp, self._bpp] + order) for bpp in (3, 4)}
        # With pixels of this size, the slots are the bytes.
        self._as_sent = self._bpp if order == sorted(order) else 0

    def span(self, bpp: int) -> int:
        return self._n * bpp

    def _fill(self, bpp: int) -> None:
        if bpp == self._as_sent:
            kernel.copy(self._bytes, 0, self._slots, self._starts[bpp], len(self._bytes))
        else:
            kernel.recolour(self._bytes, self._slots, self._starts[bpp], self._plans[bpp])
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
    raise TypeError(
        "a Receiver feeds one of ledchain's drivers, or a list of them: not %r" % (leds,)
    )


def refreshes(drivers: "Sequence[Leds]") -> "list[Callable[[], None]]":
    """The `refresh` of each scan that has no PIO, and so may be dark unless that is called."""
    scans = [leds for leds in drivers if getattr(leds, "refresh_rate", 0)]
    return [leds.refresh for leds in scans if leds.transport != "pio"]  # type: ignore[attr-defined]
