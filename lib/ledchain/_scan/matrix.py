"""A scanned panel: a chain's channels are its columns, and its rows are lit in turn."""

from array import array

from ledchain._core import device, whole
from ledchain._core.levels import with_kernel
from ledchain._core.transports import identified
from ledchain._draw.layout import Layout
from ledchain._scan import Scan, listed
from ledchain._scan.chain import Chain
from ledchain._scan.screen import GreyScreen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledchain._scan.pixels import MatrixPixels
    from ledchain._seams import Pin, Roles

_MOST_DIRECT_ROWS = 16
_MOST_ADDRESS_PINS = 5
_MOST_LEDS = 0xFFFF


def _select_directly(scan: Scan, rows: int, active_high: object) -> None:
    scan.rows = rows
    scan.idle = 0 if active_high else (1 << rows) - 1
    scan.patterns = [scan.idle ^ 1 << row for row in range(rows)]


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
        _select_directly(scan, len(pins), active_high)
    if any(pin is None for pin in pins):
        raise TypeError("None is not a pin for a row or an address")
    roles = ["%s%d" % (role, n) for n in range(len(pins))]
    found = identified(**dict(zip(roles, pins)))
    scan.select = [found[role] for role in roles]
    return found


def _distinct(name: str, given: object, what: str, most: int, count: int) -> "list[int]":
    channels = [whole(what, each, 0, count - 1) for each in listed(name, given, "channels", most)]
    if len(set(channels)) != len(channels):
        raise ValueError("%s names a channel twice" % name)
    return channels


def _wire_row_channels(scan: Scan, given: object, active_high: object) -> None:
    most = min(_MOST_DIRECT_ROWS, scan.channels - 1)
    scan.row_channels = _distinct("row_channels", given, "a row's channel", most, scan.channels)
    _select_directly(scan, len(scan.row_channels), active_high)


def _channels(scan: Scan, columns: object) -> "list[int]":
    """The channel of each column."""
    free = [channel for channel in range(scan.channels) if channel not in scan.row_channels]
    if columns is None or isinstance(columns, int):
        return free if columns is None else free[: whole("columns", columns, 1, len(free))]
    channels = _distinct("columns", columns, "a column's channel", scan.channels, scan.channels)
    for channel in channels:
        if channel in scan.row_channels:
            raise ValueError("channel %d is a row's, so it cannot be a column's too" % channel)
    return channels


@with_kernel
class Matrix(GreyScreen):
    """Set `panel[x, y]` or draw, then call `show()`. The chain is the panel's until `deinit()`."""

    _drew_with_adafruit = True

    def __init__(
        self,
        chain: Chain,
        rows: "Iterable[Pin] | int | None" = None,
        *,
        address: "Iterable[Pin] | None" = None,
        row_channels: "Iterable[int] | None" = None,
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
        """`rows` has a pin for each row. With a decoder, give its pins as `address`.

        Rows that hang on the chain itself are given as `row_channels`. With `active_high`, a 1
        selects a row, whatever the chain's `invert` says.
        """
        if not isinstance(chain, Chain):
            raise TypeError("a Matrix needs a chain, such as an LD1018, not %r" % (chain,))
        facts, pins, most_bits = chain._offer()
        scan = Scan(len(chain), whole("bits", bits, 1, most_bits), timer)
        row_pins = {}
        if row_channels is None:
            row_pins = _wire_rows(scan, rows, address, active_high)
        elif rows is None and address is None:
            _wire_row_channels(scan, row_channels, active_high)
            facts = dict(facts, row_channels=scan.row_channels)
        else:
            raise TypeError("row_channels stands in place of rows and address")
        for role in pins:
            if pins[role] in scan.select:
                raise ValueError("the chain's %s pin cannot also select rows" % role)
        scan.tune(gap_ns, pulse_ns, refresh_rate, transport)
        if brightness is None:
            brightness = getattr(chain, "brightness", 1.0)
        self._set_first_tone(brightness, gamma)
        if scan.channels * scan.rows > _MOST_LEDS:
            raise ValueError("a Matrix has %d LEDs at most" % _MOST_LEDS)

        def lay_out(channels: "list[int]") -> Layout:
            return Layout(
                len(channels),
                scan.rows,
                scan.channels * scan.rows,
                rotation=rotation,
                mirror_x=mirror_x,
                mirror_y=mirror_y,
                wire=lambda tile, row: [row * scan.channels + channel for channel in channels],
            )

        channels = _channels(scan, columns)
        layout, self._wiring = lay_out(channels), (channels, scan.channels, lay_out)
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
            self._open_on_pins(facts, pins, own, lambda: self._open_grey(opener))
        except MemoryError:
            raise MemoryError("%d by %d LEDs do not fit in RAM" % (scan.channels, scan.rows))
        self.auto_write, self.background = auto_write, bool(background)

    def pixels(
        self,
        channels: "Iterable[Sequence[int]] | None" = None,
        *,
        brightness: "float | None" = None,
        auto_write: bool = False,
    ) -> "MatrixPixels":
        """A colour picture; `channels` has each of its columns' red, green and blue channel."""
        from ledchain._core.view import colour_channels
        from ledchain._scan.pixels import MatrixPixels

        self._live_grey()
        wired, count, lay_out = self._wiring
        channels_in_turn = colour_channels(channels, wired, count)
        layouts = [lay_out(channels_in_turn[part::3]) for part in range(3)]
        item_of, places = lay_out(wired).order(), array("H")
        for layout in layouts:
            places.extend(array("H", [item_of[led] for led in layout.leds()]))
        view = MatrixPixels(self, self._cells_[0], self._bits, layouts[0].width, places)
        if brightness is not None:
            self.brightness = brightness
        view.auto_write = auto_write
        if device.watch:
            n = len(view)
            self._tell_picture("rgb", [places[at // 3 + at % 3 * n] for at in range(3 * n)])
            grid = {"width": view.width, "height": view.height, "leds": list(range(n))}
            self._tell(dict(grid, picture="grid"))
        return view

    def _for_digits(self) -> "tuple[int, int]":
        self._live_grey()
        return self._width, self._top_level

    def _tell_picture(self, kind: str, items: "list[int]") -> None:
        wired, _, lay_out = self._wiring
        leds = lay_out(wired).leds()
        self._tell({"picture": kind, "leds": [leds[at] if at >= 0 else -1 for at in items]})
