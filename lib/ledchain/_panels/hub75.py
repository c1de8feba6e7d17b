"""Colour panels with a HUB75 connector."""

from ledchain._core import number, plain, port, whole
from ledchain._core.device import live
from ledchain._core.transports import choose
from ledchain._draw.picture import ColourPicture
from ledchain._panels import wired
from ledchain._panels.chips import limits_of, start_up
from ledchain._panels.colour import Colour, make_room
from ledchain._panels.multiplex import ColourModules
from ledchain._scan import Scan, listed
from ledchain._scan.controls import ScanControls

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from ledchain._draw.layout import Layout
    from ledchain._seams import Pin, Roles
    from ledchain._seams.draw import Map
    from ledchain._seams.scan import PanelPins, Scanner
    from ledchain._shift import ShiftLimits

    #: Takes the picture, its layout, and the white balance.
    LinkKind = Callable[[bytearray, Layout, Sequence[float]], Colour]

_LINES = "r1", "g1", "b1", "r2", "g2", "b2"
# The rgb and address pins, then clock, latch and enable.
_BOARDS: "dict[str, PanelPins]" = {
    "interstate75": (range(6), range(6, 11), 11, 12, 13),
    "featherwing": ((8, 7, 9, 11, 10, 12), (25, 24, 29, 28), 13, 1, 0),
    "waveshare": ((2, 3, 4, 5, 8, 9), (10, 16, 18, 20, 22), 11, 12, 13),
}
_MOST_BITS = 10
_SPARE_BYTES = 12_000  # for opening a scan, and for the script to go on


def _board_pins(board: str) -> "PanelPins":
    if board == "matrixportal" and not port.is_micropython():
        from ledchain._cpy.colour_scan import own_pins

        return own_pins()
    if not isinstance(board, str) or board not in _BOARDS:
        raise ValueError(
            "board is one of %s, or on CircuitPython matrixportal: not %r"
            % (", ".join(sorted(_BOARDS)), board)
        )
    return _BOARDS[board]


def _pins(board: "str | None", given: "PanelPins", order: str) -> "tuple[Roles, list[str]]":
    """Each pin by its role, and the address pins' roles. Those given stand in for the board's."""
    usual = given if board is None else _board_pins(board)
    rgb, address, clock, latch, enable = (
        pin if own is None else own for pin, own in zip(usual, given)
    )
    if rgb is None:
        raise TypeError(
            "a HUB75 needs its pins, as rgb, address, clock, latch and enable, or board"
        )
    lines = listed("rgb", rgb, "pins", len(_LINES), len(_LINES))
    if not isinstance(order, str) or sorted(order) != ["B", "G", "R"]:
        raise ValueError('pixel_order has R, G and B once each, as "RBG" has: not %r' % (order,))
    roles = [colour + half for half in "12" for colour in order.lower()]
    return wired(address, clock=clock, latch=latch, enable=enable, **dict(zip(roles, lines)))


def _checked_balance(balance: object) -> "tuple[float, ...]":
    balance = (1, 1, 1) if balance is None else plain(balance)
    if not isinstance(balance, (tuple, list)) or len(balance) != 3:
        error = ValueError if isinstance(balance, (tuple, list)) else TypeError
        raise error("white_balance is (red, green, blue), each from 0 to 1, not %r" % (balance,))
    return tuple([number("each part of white_balance", part, 0, 1) for part in balance])


def _plan(
    scan: Scan, pins: "Roles", baudrate: int, limits: "ShiftLimits"
) -> "tuple[LinkKind, Callable[[], Scanner]]":
    """The runtime's link, and what opens its scanner. What cannot work is refused now."""
    if not port.is_micropython():
        from ledchain._cpy import colour_scan
        from ledchain._panels.colour_cpy import Rgb565

        if refusal := colour_scan.refusal(scan.rows, pins):
            raise ValueError(refusal)
        choose(scan.transport, [("rgbmatrix", None)])
        scan.bits = min(scan.bits, colour_scan.MOST_BITS)
        return Rgb565, lambda: colour_scan.ColourScan(
            scan.channels, scan.rows, scan.bits, scan.lines, scan.select, pins
        )
    from ledchain._panels.colour_mpy import ColourPlanes
    from ledchain._shift.links import scan_opener

    # Bit-bang shows so few bits that a board with PIO does not fall back on it unasked.
    if not (scan.transport or port.pio_refusal([pins["clock"]])):
        scan.transport = "pio"
    if scan.transport == "pio" and (refusal := scan.pio_refusal()):
        raise ValueError(refusal)
    make_room()
    opener = scan_opener(scan, dict(pins, data=pins["r1"]), None, baudrate, limits)
    return lambda picture, layout, balance: ColourPlanes(scan, picture, layout, balance), opener


def _most_bits(scan: Scan) -> int:
    """Below the scan's, the most for which buffers of planes and their times can be had now."""
    for bits in range(scan.bits - 1, 0, -1):
        make_room()
        planes = scan.rows * bits
        sizes = [planes * scan.channels] * 2 + [planes * 8] * 3 + [_SPARE_BYTES // 32] * 32
        try:
            [bytearray(size) for size in sizes]
            return bits
        except MemoryError:
            pass
    return 0


class HUB75(ScanControls, ColourPicture):
    """Set `panel[x, y]` or draw, then call `show()`. `width` and `height` are of all the tiles."""

    _link: "Colour | None"

    def __init__(
        self,
        width: int,
        height: int,
        *,
        board: "str | None" = None,
        rgb: "Iterable[Pin] | None" = None,
        address: "Iterable[Pin] | None" = None,
        clock: "Pin" = None,
        latch: "Pin" = None,
        enable: "Pin" = None,
        chip: str = "LD1018",
        pixel_order: str = "RGB",
        multiplex: int = 0,
        map: "Map | None" = None,
        scan: "int | None" = None,
        tiles: "Sequence[int]" = (1, 1),
        serpentine_tiles: bool = False,
        cable: str = "top",
        rotation: int = 0,
        mirror_x: bool = False,
        mirror_y: bool = False,
        bits: int = _MOST_BITS,
        gamma: float = 2.2,
        brightness: float = 1.0,
        white_balance: "Sequence[float] | None" = None,
        baudrate: int = 16_000_000,
        gap_ns: int = 2000,
        pulse_ns: "int | None" = None,
        refresh_rate: "int | None" = None,
        timer: object = True,
        auto_write: bool = False,
        background: bool = True,
        transport: "str | None" = None,
    ) -> None:
        """Name a `board`, or give the pins: `rgb` is R1 G1 B1 R2 G2 B2, and `address` A to E."""
        pins, selects = _pins(board, (rgb, address, clock, latch, enable), pixel_order)
        modules = ColourModules(width, height, tiles, serpentine_tiles, cable)
        if map is None:
            modules.use_multiplex(multiplex, scan)
        elif multiplex:
            raise ValueError("a map is a module's whole pixel order: give it with no multiplex")
        else:
            modules.use_map(map, scan, len(selects))
        layout = modules.mount(rotation, mirror_x, mirror_y)
        self._bits = whole("bits", bits, 1, _MOST_BITS)
        plan = Scan(modules.clocks, self._bits, timer)
        plan.lines = [pins[role] for role in _LINES]
        modules.address(
            plan, pins, selects, ". Give tiles for several, or multiplex for outdoor ones"
        )
        plan.tune(gap_ns, pulse_ns, refresh_rate, transport)
        self._set_first_tone(brightness, gamma)
        self._balance = _checked_balance(white_balance)
        make_room()
        kind, opener = _plan(plan, pins, baudrate, limits_of(chip, plan, baudrate))

        def open_link() -> Colour:
            start_up(chip, plan, pins)
            make_room()
            return self._hold(link.open(opener, self._given_brightness, self._given_gamma))

        self._clear_pins(pins, list(pins.values()))  # two large panels do not fit at once
        has_picture = False
        try:
            make_room()
            ColourPicture.__init__(self, layout.width, layout.height)
            link = kind(self._shape_[0], layout, self._balance)
            facts, has_picture = modules.facts(layout, "hub75", chip, plan.bits), True
            make_room()
            self._open_on_pins(facts, pins, list(pins.values()), open_link)
        except MemoryError:
            fewer = has_picture and _most_bits(plan)
            raise MemoryError(
                "%d by %d at %d bits does not fit in RAM. Use %s"
                % (width, height, plan.bits, "bits=%d" % fewer if fewer else "fewer pixels")
            )
        self.auto_write, self.background = auto_write, bool(background)

    @property
    def white_balance(self) -> "tuple[float, ...]":
        """The share of red, green and blue that is shown, each from 0 to 1. It shows at once."""
        return self._balance

    @white_balance.setter
    def white_balance(self, value: "Sequence[float] | None") -> None:
        balance, link = _checked_balance(value), live(self._link)
        link.set_balance(balance)
        link.set_tone(self._given_brightness, self._given_gamma)
        self._balance = balance
