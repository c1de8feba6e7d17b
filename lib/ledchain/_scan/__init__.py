"""Scanned LEDs, on a chain of either kind. Here is what is asked of a scanner."""

from ledchain._core import port

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledchain._seams import Gpio, Items
    from ledchain._seams.ports import Group

#: The slowest refresh that is chosen unasked.
STEADY_HZ = 100
#: The longest that a row is lit at a time: its LEDs may be driven above their steady rating.
LONGEST_ROW_US = 1500


class Scan:
    """The defaults are those of a static chain: one row, which needs no pin."""

    rows = 1
    #: The row or address pins; their levels for each row, and for none. Bit n is `select[n]`.
    select: "list[Gpio]" = []
    patterns: "Sequence[int]" = (0,)
    idle = 0
    gap_ns = 0
    #: The user's settings; None leaves each to the scanner.
    pulse_ns: "int | None" = None
    refresh_rate: "int | None" = None
    transport: "str | None" = None
    #: Item `row * channels + channel`: a bytearray, or above 8 bits an array("H").
    levels: "Items"

    def __init__(self, channels: int, bits: int, timer: object = True) -> None:
        """`timer` is a machine.Timer, True to find one, or False to do without."""
        if not (isinstance(timer, bool) or hasattr(timer, "init")):
            raise TypeError("timer must be True, False or a machine.Timer, not %r" % (timer,))
        self.channels, self.bits, self.timer = channels, bits, timer

    def pio_refusal(self) -> "str | None":
        """Why PIO cannot drive the row pins."""
        if not self.select:
            return None
        refusal = port.pio_refusal(self.select)
        if not refusal and max(self._offsets()) >= len(self.select):
            return "PIO needs the row or address pins to be consecutive GPIOs, in any order"
        return refusal

    def pio_rows(self) -> "tuple[Group | None, list[int]]":
        """The row pins as a Machine's group, or None, and each row's pattern in their order."""
        if not self.select:
            return None, [0]
        offsets = self._offsets()
        patterns = [
            sum((pattern >> n & 1) << offset for n, offset in enumerate(offsets))
            for pattern in self.patterns
        ]
        # At rest all the pins are at one level, whatever their order.
        return (self.select[offsets.index(0)], len(offsets), self.idle), patterns

    def too_slow(self, fastest_hz: int, cures: str) -> ValueError:
        """The error for a scan that can be no faster than `fastest_hz`."""
        shape = "%d channels by %d rows" % (self.channels, self.rows)
        if self.refresh_rate:
            fault = "refresh_rate=%d cannot be met: %s" % (self.refresh_rate, shape)
        else:
            fault = "this would flicker: " + shape
            cures += "; or accept it, with refresh_rate=%d" % max(1, fastest_hz)
        return ValueError("%s refresh at %d Hz at best. Use %s" % (fault, fastest_hz, cures))

    def _offsets(self) -> "list[int]":
        numbers = [port.scan().gpio(pin) for pin in self.select]
        return [number - min(numbers) for number in numbers]
