"""HUB75 and HUB12 modules. Here is what both share: how they chain, and their pins."""

from ledchain._core import device, port, whole
from ledchain._core.transports import identified
from ledchain._draw.layout import Layout
from ledchain._scan import listed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from ledchain._scan import Scan
    from ledchain._seams import Facts, Pin, Roles
    from ledchain._seams.draw import Map

_MOST_ADDRESS_PINS = 5
_MOST_ROWS = 1 << _MOST_ADDRESS_PINS
_MOST_UNUSED = 2048  # a mapped module's channels that have no pixel
_ADDRESS_SPAN = 16  # the rest of a word of scan_rows.pio is for the gap


def wired(address: object, **pins: "Pin") -> "tuple[Roles, list[str]]":
    """Every pin by its role, and the address pins' roles."""
    lines = listed("address", address, "pins", _MOST_ADDRESS_PINS)
    roles = ["address%d" % n for n in range(len(lines))]
    pins.update(zip(roles, lines))
    for role in sorted(pins):
        if pins[role] is None:
            raise TypeError("the %s pin is needed" % role)
    return identified(**pins), roles


class Modules:
    """A chain of like modules, with `halves` sets of data lines. A subclass has their pixel order.

    An LED's number is `(half * rows + address) * clocks + position`. Position 0 is clocked first,
    so it ends in the farthest module.
    """

    halves: int
    #: A module's addresses, and the clocks that fill it.
    rows: int
    _clocks: int
    #: The LEDs in a row of one module, numbered as if it were alone.
    _row: "Callable[[int], Sequence[int]]"

    def __init__(
        self, width: int, height: int, tiles: "Sequence[int]", serpentine: object, cable: str
    ) -> None:
        count = whole("width", width, 1) * whole("height", height, 1)
        tiled = Layout(width, height, count, tiles=tiles)
        if cable not in ("top", "bottom"):
            raise ValueError('cable must be "top" or "bottom", not %r' % (cable,))
        self._whole, self._width, self._height = (width, height), tiled.columns, tiled.rows
        self._across, self._down = width // tiled.columns, height // tiled.rows
        self._serpentine, self._cable = bool(serpentine), cable

    @property
    def clocks(self) -> int:
        """In a line of the whole chain."""
        return self._clocks * self._across * self._down

    def use_map(self, map: "Map", scan: "int | None", pins: int) -> None:
        from ledchain._draw.maps import checked_map

        width, height = self._width, self._height
        leds = checked_map(map, width, height, width * height + _MOST_UNUSED)
        self.rows = self._scan(scan, min(1 << pins, max(1, height // self.halves)), 1)
        self._clocks = -(-max(1, max(leds) + 1) // (8 * self.halves * self.rows)) * 8
        self._row = lambda y: leds[y * width : (y + 1) * width]

    def mount(self, rotation: int, mirror_x: bool, mirror_y: bool) -> Layout:
        return Layout(
            self._whole[0],
            self._whole[1],
            self.halves * self.rows * self.clocks,
            tiles=(self._across, self._down),
            rotation=rotation,
            mirror_x=mirror_x,
            mirror_y=mirror_y,
            wire=self._wire,
        )

    def address(self, scan: "Scan", pins: "Roles", roles: "list[str]", cure: str = "") -> None:
        """Give the scan its rows. Address pins to spare stay low."""
        if self.rows > 1 << len(roles):
            needed = len(bin(self.rows - 1)) - 2
            raise ValueError(
                "a module %d high has %d addresses, which take %d address pins, not %d%s"
                % (self._height, self.rows, needed, len(roles), cure)
            )
        scan.rows, scan.patterns = self.rows, range(self.rows)
        scan.select = [pins[role] for role in roles]
        if port.is_micropython():  # CircuitPython's machines take every pin that they span
            scan.row_span = _ADDRESS_SPAN

    def facts(self, layout: Layout, family: str, chip: str, bits: int) -> "Facts":
        facts: Facts = {"family": family, "chip": chip, "bits": bits}
        facts.update(columns=self.clocks, rows=self.rows, width=layout.width, height=layout.height)
        if device.watch and not layout.is_identity():
            facts["leds"] = layout.leds()
        return facts

    def _scan(self, given: "int | None", usual: int, least: int) -> int:
        return usual if given is None else whole("this module's scan", given, least, _MOST_ROWS)

    def _wire(self, tile: int, y: int) -> "Iterable[int]":
        across, down, own, clocks = self._across, self._down, self._clocks, self.clocks
        if clocks == own:
            return self._row(y)
        band, column = divmod(tile, across)
        # Seen from the front, an upright module takes its input on the right.
        after_cable = band if self._cable == "top" else down - 1 - band
        is_upside_down = self._serpentine and after_cable & 1
        if is_upside_down:
            column, y = across - 1 - column, self._height - 1 - y
        first = ((down - 1 - after_cable) * across + column) * own
        leds = [led if led < 0 else led // own * clocks + led % own + first for led in self._row(y)]
        return leds[::-1] if is_upside_down else leds
