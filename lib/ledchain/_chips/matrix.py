"""A scanned panel: a chain's channels are its columns, and its rows are lit in turn."""

from array import array

from ledchain._chips import canvas
from ledchain._chips.canvas import Canvas, Mounting
from ledchain._chips.checks import number, whole
from ledchain._chips.device import Device
from ledchain._chips.grey import Grey
from ledchain._chips.grey_controls import GreyControls
from ledchain._chips.opening import identified, start
from ledchain._chips.scannable import Scannable
from ledchain._transports import WHOLE
from ledchain._transports.scan import Scan

if False:
    from typing import Any

_MOST_DIRECT_ROWS = 16
_MOST_ADDRESS_PINS = 5
_MOST_LEDS = 0xFFFF
_SEQUENCES = (bytes, bytearray, memoryview, array, list, tuple, range)


def _listed(name: str, things: "Any", what: str, most: int) -> "list[Any]":
    try:
        listed = None if isinstance(things, str) else list(things)
    except TypeError:
        listed = None
    if listed is None:
        raise TypeError("%s must be a list of %s, not %r" % (name, what, things))
    if not 1 <= len(listed) <= most:
        raise ValueError("%s takes from 1 to %d %s, not %d" % (name, most, what, len(listed)))
    return listed


def _wire_rows(scan: Scan, rows: "Any", address: "Any", active_high: object) -> "dict[str, Any]":
    """Set the scan's rows, and return their pins by role."""
    if address is not None:
        role, pins = "address", _listed("address", address, "pins", _MOST_ADDRESS_PINS)
        most = 1 << len(pins)
        scan.rows = most if rows is None else whole("with address, rows", rows, 1, most)
        scan.patterns = range(scan.rows)
    elif rows is None:
        raise TypeError("a Matrix needs rows, one pin for each, or a decoder's pins as address")
    else:
        role, pins = "row", _listed("rows", rows, "pins", _MOST_DIRECT_ROWS)
        scan.rows = len(pins)
        scan.idle = 0 if active_high else (1 << len(pins)) - 1
        scan.patterns = [scan.idle ^ 1 << row for row in range(len(pins))]
    if any(pin is None for pin in pins):
        raise TypeError("None is not a pin for a row or an address")
    roles = ["%s%d" % (role, n) for n in range(len(pins))]
    found = identified(**dict(zip(roles, pins)))
    scan.select = [found[role] for role in roles]
    return found


def _channels(columns: "Any", count: int) -> "list[int]":
    """The channel of each column."""
    if columns is None or isinstance(columns, int):
        return list(range(count if columns is None else whole("columns", columns, 1, count)))
    listed = _listed("columns", columns, "channels", count)
    channels = [whole("a column's channel", channel, 0, count - 1) for channel in listed]
    if len(set(channels)) != len(channels):
        raise ValueError("columns names a channel twice")
    return channels


def _order(scan: Scan, channels: "list[int]", mounting: Mounting) -> "Any":
    """The pixel of each of the scan's levels; None if each has its own."""
    steps = mounting.first, mounting.across, mounting.down
    if channels == list(range(scan.channels)) and steps == (0, 1, scan.channels):
        return None
    order = array("H", [len(channels) * scan.rows] * (scan.channels * scan.rows))
    for row in range(scan.rows):
        pixel = mounting.first + row * mounting.down
        for channel in channels:
            order[row * scan.channels + channel] = pixel
            pixel += mounting.across
    return order


class Matrix(Canvas, Device, GreyControls):
    """Set `panel[x, y]` or draw, then call `show()`. The chain is the panel's until `deinit()`."""

    def __init__(
        self,
        chain: Scannable,
        rows: "Any" = None,
        *,
        address: "Any" = None,
        active_high: bool = False,
        bits: int = 8,
        columns: "Any" = None,
        rotation: int = 0,
        mirror_x: bool = False,
        mirror_y: bool = False,
        brightness: "float | None" = None,
        gamma: float = 1.0,
        gap_ns: int = 2000,
        pulse_ns: "int | None" = None,
        refresh_rate: "int | None" = None,
        timer: "Any" = True,
        auto_write: bool = False,
        transport: "str | None" = None,
    ) -> None:
        if not isinstance(chain, Scannable):
            raise TypeError("a Matrix needs a chain, such as an LD1018, not %r" % (chain,))
        if chain._matrix is None:
            chain._live()
        facts, pins = chain._wiring[:2]
        scan = Scan(len(chain), whole("bits", bits, 1, chain._MATRIX_BITS), timer)
        row_pins = _wire_rows(scan, rows, address, active_high)
        for role in pins:
            if pins[role] in scan.select:
                raise ValueError("the chain's %s pin cannot also select rows" % role)
        scan.gap_ns = whole("gap_ns", gap_ns, 0, 100_000)
        scan.pulse_ns = None if pulse_ns is None else whole("pulse_ns", pulse_ns, 1)
        if refresh_rate is not None:
            scan.refresh_rate = whole("refresh_rate", refresh_rate, 1)
        scan.transport = transport
        if brightness is None:
            brightness = getattr(chain, "brightness", 1.0)
        self._brightness = number("brightness", brightness, 0, 1)
        self._gamma = number("gamma", gamma, 0.1, 10)
        if scan.channels * scan.rows > _MOST_LEDS:
            raise ValueError("a Matrix has %d LEDs at most" % _MOST_LEDS)
        channels = _channels(columns, scan.channels)
        mounting = Mounting(len(channels), scan.rows, rotation, mirror_x, mirror_y)
        opener = chain._scanner(scan)

        facts = dict(facts, family="panel", bits=scan.bits, rows=scan.rows)
        facts.update(row_level=int(bool(active_high)), decoder=address is not None)
        pins = {role: pins[role] for role in pins if role != "dout"}
        pins.update(row_pins)
        self._n, self._bits = len(channels) * scan.rows, scan.bits
        try:
            super().__init__(mounting.width, mounting.height, scan.bits)
            grey = Grey(scan, self._pixels, _order(scan, channels, mounting), canvas.CHECKED)
            chain._lend(self)
            start(
                self,
                facts,
                pins,
                lambda: self._hold(grey.open(opener, self._brightness, self._gamma)),
            )
        except MemoryError:
            raise MemoryError("%d by %d LEDs do not fit in RAM" % (scan.channels, scan.rows))
        self.auto_write = bool(auto_write)

    @property
    def duty(self) -> float:
        """The share of the time for which some row is lit, when all are at the top level."""
        return float(self._live().scanner.duty)

    @property
    def brightness(self) -> float:
        """0 to 1. A change shows at once, and leaves the pixels' own values alone."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        value = number("brightness", value, 0, 1)
        self._live().set_tone(value, self._gamma)
        self._brightness = value

    def __setitem__(self, index: "Any", level: "Any") -> None:
        # The usual case in one small call, which is several times faster than the general one.
        if type(index) is tuple and len(index) == 2 and type(level) is int:
            x, y = index
            inside = type(x) is type(y) is int and 0 <= x < self._width and 0 <= y < self._height
            if inside and 0 <= level <= self._top and not self.auto_write:
                self._pixels[y * self._width + x] = level
                return
        Device.__setitem__(self, index, level)

    def _index(self, index: "Any") -> int:
        return self._cell(index) if isinstance(index, tuple) else Device._index(self, index)

    def _get(self, index: int) -> int:
        return int(self._pixels[index])

    def _put(self, index: int, level: int) -> None:
        self._pixels[index] = level

    def fill(self, level: int) -> None:
        """Give every pixel one level."""
        super().fill(self._checked(level))
        self._changed()

    def load(self, levels: "Any") -> None:
        """Set every pixel, row by row, from bytes or any other sequence of levels."""
        if not isinstance(levels, _SEQUENCES):
            raise TypeError("load() takes bytes or a list of levels, not %r" % (levels,))
        if len(levels) != self._n:
            raise ValueError("load() takes %d levels, not %d" % (self._n, len(levels)))
        if isinstance(levels, (bytes, bytearray)) and self._bits <= 8:
            if self._bits < 8:
                self._checked(max(levels))
            self._pixels[WHOLE] = levels
            self._changed()
        else:
            self[WHOLE] = levels

    def show(self) -> None:
        """Take the pixels as they are now. They appear whole, between two refreshes."""
        self._live().show()

    def _darken(self) -> None:
        self._link.close()
