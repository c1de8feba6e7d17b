"""A scanned panel: a chain's channels are its columns, and its rows are lit in turn."""

from ledchain._core import device, number, whole
from ledchain._core.device import live
from ledchain._core.levels import LevelDevice, level_buffer, with_kernel
from ledchain._core.transports import identified
from ledchain._draw import canvas, cell
from ledchain._draw.canvas import Canvas
from ledchain._draw.layout import Layout
from ledchain._scan import Scan
from ledchain._scan.chain import Chain
from ledchain._scan.controls import GreyControls
from ledchain._scan.grey import Grey

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from ledchain._seams import Levels, Pin, Roles

_MOST_DIRECT_ROWS = 16
_MOST_ADDRESS_PINS = 5
_MOST_LEDS = 0xFFFF


def _listed(name: str, things: "Any", what: str, most: int) -> "list[object]":
    try:
        listed = None if isinstance(things, str) else list(things)
    except TypeError:
        listed = None
    if listed is None:
        raise TypeError("%s must be a list of %s, not %r" % (name, what, things))
    if not 1 <= len(listed) <= most:
        raise ValueError("%s takes from 1 to %d %s, not %d" % (name, most, what, len(listed)))
    return listed


def _wire_rows(scan: Scan, rows: object, address: object, active_high: object) -> "Roles":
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


def _channels(columns: object, count: int) -> "list[int]":
    """The channel of each column."""
    if columns is None or isinstance(columns, int):
        return list(range(count if columns is None else whole("columns", columns, 1, count)))
    listed = _listed("columns", columns, "channels", count)
    channels = [whole("a column's channel", channel, 0, count - 1) for channel in listed]
    if len(set(channels)) != len(channels):
        raise ValueError("columns names a channel twice")
    return channels


@with_kernel
class Matrix(Canvas, LevelDevice, GreyControls):
    """Set `panel[x, y]` or draw, then call `show()`. The chain is the panel's until `deinit()`."""

    _link: "Grey | None"

    def __init__(
        self,
        chain: Chain,
        rows: "Iterable[Pin] | int | None" = None,
        *,
        address: "Iterable[Pin] | None" = None,
        active_high: bool = False,
        bits: int = 8,
        columns: "Iterable[int] | int | None" = None,
        rotation: int = 0,
        mirror_x: bool = False,
        mirror_y: bool = False,
        brightness: "float | None" = None,
        gamma: float = 1.0,
        gap_ns: int = 2000,
        pulse_ns: "int | None" = None,
        refresh_rate: "int | None" = None,
        timer: object = True,
        auto_write: bool = False,
        background: bool = True,
        transport: "str | None" = None,
    ) -> None:
        """`rows` has a pin for each row. With a decoder, give its pins as `address`."""
        if not isinstance(chain, Chain):
            raise TypeError("a Matrix needs a chain, such as an LD1018, not %r" % (chain,))
        facts, pins, most_bits = chain._offer()
        scan = Scan(len(chain), whole("bits", bits, 1, most_bits), timer)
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
        layout = Layout(
            len(channels),
            scan.rows,
            scan.channels * scan.rows,
            rotation=rotation,
            mirror_x=mirror_x,
            mirror_y=mirror_y,
            wire=lambda tile, row: [row * scan.channels + channel for channel in channels],
        )
        opener = chain._scanner(scan)

        facts = dict(facts, family="panel", bits=scan.bits, rows=scan.rows)
        facts.update(row_level=int(bool(active_high)), decoder=address is not None)
        pins = {role: pins[role] for role in pins if role != "dout"}
        pins.update(row_pins)
        own = [pins[role] for role in pins if role not in facts.get("shared", ())]  # type: ignore[operator]

        def open_link() -> Grey:
            return self._hold(grey.open(opener, self._brightness, self._gamma))

        n, self._bits = len(channels) * scan.rows, scan.bits
        try:
            pixels = level_buffer(n, scan.bits)
            order = None if layout.is_identity() else layout.order()
            super().__init__(pixels, layout.width, layout.height, scan.bits)
            LevelDevice.__init__(self, n, self._top, pixels)
            self._grey = grey = Grey(scan, pixels, order, canvas.CHECKED)
            if device.watch and order:
                facts.update(width=self._width, height=self._height, leds=layout.leds())
            chain._lend(self)
            self._connect(facts, pins, own, open_link)
        except MemoryError:
            raise MemoryError("%d by %d LEDs do not fit in RAM" % (scan.channels, scan.rows))
        self.auto_write, self.background = auto_write, bool(background)

    @property
    def duty(self) -> float:
        """The share of the time for which some row is lit, when all are at the top level."""
        return live(self._link).scanner.duty

    @property
    def brightness(self) -> float:
        """0 to 1. A change shows at once, and leaves the pixels' own values alone."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        value = number("brightness", value, 0, 1)
        live(self._link).set_tone(value, self._gamma)
        self._brightness = value

    def fill(self, level: int) -> None:
        """Give every pixel one level."""
        super().fill(self._checked(level))
        self._changed()

    def load(self, levels: "Levels") -> None:
        """Set every pixel, row by row, from bytes, an array or a list of levels."""
        self._load(levels)

    def show(self) -> None:
        """Take the pixels as they are now. They appear whole, between two refreshes."""
        live(self._link).show()
        if not self.background:
            self.wait()

    def _index(self, index: object) -> int:
        if isinstance(index, tuple):
            return cell(index, self._width, self._height)
        return LevelDevice._index(self, index)

    def _live_grey(self) -> Grey:
        return live(self._link)

    def _darken(self) -> None:
        live(self._link).close()
