"""A scanned panel: a chain's channels are its columns, and its rows are lit in turn."""

from ledchain._core import device, whole
from ledchain._core.levels import with_kernel
from ledchain._core.transports import identified
from ledchain._draw.layout import Layout
from ledchain._scan import Scan, listed
from ledchain._scan.chain import Chain
from ledchain._scan.screen import GreyScreen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ledchain._seams import Pin, Roles

_MOST_DIRECT_ROWS = 16
_MOST_ADDRESS_PINS = 5
_MOST_LEDS = 0xFFFF


def _wire_rows(scan: Scan, rows: object, address: object, active_high: object) -> "Roles":
    """Set the scan's rows, and return their pins by role."""
    if address is not None:
        role, pins = "address", listed("address", address, "pins", _MOST_ADDRESS_PINS)
        most = 1 << len(pins)
        scan.rows = most if rows is None else whole("with address, rows", rows, 1, most)
        scan.patterns = range(scan.rows)
    elif rows is None:
        raise TypeError("a Matrix needs rows, one pin for each, or a decoder's pins as address")
    else:
        role, pins = "row", listed("rows", rows, "pins", _MOST_DIRECT_ROWS)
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
    given = listed("columns", columns, "channels", count)
    channels = [whole("a column's channel", channel, 0, count - 1) for channel in given]
    if len(set(channels)) != len(channels):
        raise ValueError("columns names a channel twice")
    return channels


@with_kernel
class Matrix(GreyScreen):
    """Set `panel[x, y]` or draw, then call `show()`. The chain is the panel's until `deinit()`."""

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
        scan.tune(gap_ns, pulse_ns, refresh_rate, transport)
        if brightness is None:
            brightness = getattr(chain, "brightness", 1.0)
        self._set_first_tone(brightness, gamma)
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

        try:
            order = None if layout.is_identity() else layout.order()
            self._mount(scan, layout.width, layout.height, order)
            if device.watch and order:
                facts.update(width=self._width, height=self._height, leds=layout.leds())
            chain._lend(self)
            self._connect(facts, pins, own, lambda: self._open(opener))
        except MemoryError:
            raise MemoryError("%d by %d LEDs do not fit in RAM" % (scan.channels, scan.rows))
        self.auto_write, self.background = auto_write, bool(background)
