"""Single-colour P10 modules, with a HUB12 connector."""

from array import array

from ledchain._core import whole
from ledchain._core.levels import with_kernel
from ledchain._panels import Modules, wired
from ledchain._panels.chips import limits_of, start_up
from ledchain._scan import Scan
from ledchain._scan.screen import GreyScreen
from ledchain._shift.links import scan_opener

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledchain._scan.grey import Grey
    from ledchain._seams import Pin
    from ledchain._seams.draw import Map

_WIDTH, _HEIGHT, _ROWS = 32, 16, 4  # of a P10 module


class _P10Modules(Modules):
    halves = 1

    def use_p10(self, scan: "int | None") -> None:
        if (self._width, self._height) != (_WIDTH, _HEIGHT) or scan not in (None, _ROWS):
            raise ValueError(
                "a P10 module is 32 by 16 with a scan of 4. For others, such as this one of "
                "%d by %d, give map" % (self._width, self._height)
            )
        self.rows, self._clocks, self._row = _ROWS, _WIDTH * _HEIGHT // _ROWS, self._p10_row

    def _p10_row(self, y: int) -> "Sequence[int]":
        """Each eight columns take four bytes, the lowest row's first."""
        first = y % _ROWS * self._clocks + 8 * (3 - y // _ROWS)
        return [first + 32 * (x >> 3) + (x & 7) for x in range(_WIDTH)]


@with_kernel
class HUB12(GreyScreen):
    """Set `sign[x, y]` or draw, then call `show()`. `width` and `height` are of all the tiles."""

    def __init__(
        self,
        width: int,
        height: int,
        *,
        data: "Pin",
        clock: "Pin",
        latch: "Pin",
        enable: "Pin",
        address: "Iterable[Pin]",
        chip: str = "74HC595",
        map: "Map | None" = None,
        scan: "int | None" = None,
        tiles: "Sequence[int] | None" = None,
        serpentine_tiles: bool = False,
        cable: str = "bottom",
        rotation: int = 0,
        mirror_x: bool = False,
        mirror_y: bool = False,
        bits: int = 8,
        gamma: float = 1.0,
        brightness: float = 1.0,
        baudrate: int = 8_000_000,
        gap_ns: int = 2000,
        pulse_ns: "int | None" = None,
        refresh_rate: "int | None" = None,
        timer: object = True,
        auto_write: bool = False,
        background: bool = True,
        transport: "str | None" = None,
    ) -> None:
        """`address` is A and B. Unless `tiles` or `map` is given, the modules are 32 by 16."""
        pins, selects = wired(address, data=data, clock=clock, latch=latch, enable=enable)
        if tiles is None:
            across, down = whole("width", width, 1) / _WIDTH, whole("height", height, 1) / _HEIGHT
            is_p10s = map is None and not (across % 1 or down % 1)
            tiles = (int(across), int(down)) if is_p10s else (1, 1)
        modules = _P10Modules(width, height, tiles, serpentine_tiles, cable)
        if map is None:
            modules.use_p10(scan)
        else:
            modules.use_map(map, scan, len(selects))
        layout = modules.mount(rotation, mirror_x, mirror_y)
        plan = Scan(modules.clocks, whole("bits", bits, 1, 8), timer)
        plan.invert, plan.enable_level = True, 1
        modules.address(plan, pins, selects)
        plan.tune(gap_ns, pulse_ns, refresh_rate, transport)
        self._set_first_tone(brightness, gamma)
        opener = scan_opener(plan, pins, None, baudrate, limits_of(chip, plan, baudrate))

        def open_link() -> "Grey":
            start_up(chip, plan, pins)
            return self._open_grey(opener)

        try:
            order, clocks = layout.order(), plan.channels
            for at in range(0, len(order), clocks):  # a scan's channel 0 is clocked last
                order[at : at + clocks] = array("H", reversed(order[at : at + clocks]))
            self._mount(plan, layout.width, layout.height, order)
            facts = modules.facts(layout, "hub12", chip, plan.bits)
            self._open_on_pins(facts, pins, list(pins.values()), open_link)
        except MemoryError:
            raise MemoryError("%d by %d does not fit in RAM. Use fewer modules" % (width, height))
        self.auto_write, self.background = auto_write, bool(background)
