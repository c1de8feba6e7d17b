"""Scanned LEDs, on a chain of either kind. Here is what is asked of a scanner."""

from ledchain._core import port, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledchain._seams import Gpio, Items
    from ledchain._seams.ports import Group

#: The slowest refresh that is chosen unasked.
STEADY_HZ = 100
#: The longest that a row is lit at a time: its LEDs may be driven above their steady rating.
LONGEST_ROW_US = 1500


def listed(name: str, things: object, what: str, most: int, least: int = 1) -> "list[object]":
    try:
        found = None if isinstance(things, str) else list(things)  # type: ignore[call-overload]
    except TypeError:
        found = None
    if not isinstance(found, list):
        raise TypeError("%s must be a list of %s, not %r" % (name, what, things))
    if not least <= len(found) <= most:
        allowed = "from %d to %d" % (least, most) if least < most else most
        raise ValueError("%s takes %s %s, not %d" % (name, allowed, what, len(found)))
    return found


def offsets_of(pins: "list[Gpio]") -> "list[int]":
    """How far each GPIO is above the lowest."""
    numbers = [port.scan().gpio(pin) for pin in pins]
    return [number - min(numbers) for number in numbers]


def group_of(pins: "list[Gpio]", idle: int) -> "Group":
    """From the lowest GPIO to the highest, with any others that lie between."""
    offsets = offsets_of(pins)
    return pins[offsets.index(0)], max(offsets) + 1, idle


def placed(levels: int, offsets: "Sequence[int]") -> int:
    """With bit n moved to bit `offsets[n]`."""
    return sum((levels >> n & 1) << offset for n, offset in enumerate(offsets))


class Scan:
    """The defaults are those of a static chain: one row, which needs no pin."""

    rows = 1
    #: The row or address pins; their levels for each row, and for none. Bit n is `select[n]`.
    select: "list[Gpio]" = []
    patterns: "Sequence[int]" = (0,)
    idle = 0
    #: In place of pins, the rows may be on these channels of the chain itself.
    row_channels: "Sequence[int]" = ()
    #: With PIO, row pins may be scattered over this many GPIOs.
    row_span = 0
    gap_ns = 0
    #: Whether a channel is lit by a 0, and the level of the enable pin that gives light.
    invert = False
    enable_level = 0
    #: The data pins, where there are several. A plane then has a byte for each clock, in which
    #: bit `places[n]` is for `lines[n]`. The scanner may change `places` as it opens.
    lines: "list[Gpio]" = []
    places: "Sequence[int]" = range(6)
    #: The user's settings; None leaves each to the scanner.
    pulse_ns: "int | None" = None
    refresh_rate: "int | None" = None
    transport: "str | None" = None
    #: Item `row * channels + channel`: a bytearray, or above 8 bits an array("H").
    levels: "Items"
    #: With `lines` there are no levels: this fills a buffer with each row's planes.
    convert: "Callable[[bytearray], None]"

    def __init__(self, channels: int, bits: int, timer: object = True) -> None:
        """`timer` is a machine.Timer, True to find one, or False to do without."""
        if not (isinstance(timer, bool) or hasattr(timer, "init")):
            raise TypeError("timer must be True, False or a machine.Timer, not %r" % (timer,))
        self.channels, self.bits, self.timer = channels, bits, timer

    def tune(
        self,
        gap_ns: int,
        pulse_ns: "int | None",
        refresh_rate: "int | None",
        transport: "str | None",
    ) -> None:
        """Take the user's settings."""
        self.gap_ns = whole("gap_ns", gap_ns, 0, 100_000)
        self.pulse_ns = None if pulse_ns is None else whole("pulse_ns", pulse_ns, 1)
        if refresh_rate is not None:
            self.refresh_rate = whole("refresh_rate", refresh_rate, 1)
        self.transport = transport

    @property
    def plane_bytes(self) -> int:
        """The size of one bit plane of one row."""
        return self.channels if self.lines else self.channels >> 3

    def black(self) -> bytearray:
        """A plane of one data line that lights nothing, and selects no row."""
        plane = bytearray([255 * self.invert] * self.plane_bytes)
        for n, channel in enumerate(self.row_channels):
            plane[-1 - (channel >> 3)] ^= (self.idle >> n & 1 ^ self.invert) << (channel & 7)
        return plane

    def row_levels(self) -> "list[tuple[int, int]]":
        """The items of `levels` that select rows, each with the level that it must keep."""
        return [
            (row * self.channels + channel, 255 * (pattern >> n & 1))
            for row, pattern in enumerate(self.patterns)
            for n, channel in enumerate(self.row_channels)
        ]

    def pio_refusal(self) -> "str | None":
        """Why PIO cannot drive the row pins."""
        if not self.select:
            return None
        refusal = port.pio_refusal(self.select)
        if refusal or max(offsets_of(self.select)) < max(len(self.select), self.row_span):
            return refusal
        if self.row_span:
            return "PIO needs the address pins within a run of %d GPIOs" % self.row_span
        return "PIO needs the row or address pins to be consecutive GPIOs, in any order"

    def pio_rows(self) -> "tuple[Group | None, list[int]]":
        """The row pins as a Machine's group, or None, and each row's pattern in their order."""
        if not self.select:
            return None, [0] * self.rows
        offsets = offsets_of(self.select)
        # At rest all the pins are at one level, whatever their order.
        return group_of(self.select, self.idle), [placed(row, offsets) for row in self.patterns]

    def too_slow(self, fastest_hz: int, cures: str) -> ValueError:
        """The error for a scan that can be no faster than `fastest_hz`."""
        shape = "%d channels by %d rows" % (self.channels, self.rows)
        if self.refresh_rate:
            fault = "refresh_rate=%d cannot be met: %s" % (self.refresh_rate, shape)
        else:
            fault = "this would flicker: " + shape
            cures += "; or accept it, with refresh_rate=%d" % max(1, fastest_hz)
        return ValueError("%s refresh at %d Hz at best. Use %s" % (fault, fastest_hz, cures))
