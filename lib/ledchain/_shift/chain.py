"""A chain of shift registers: on and off, or scanned for grey levels."""

from ledchain._core import device, number, port, whole
from ledchain._core.levels import level_buffer
from ledchain._core.transports import choose_clocked, identified
from ledchain._scan.chain import Chain
from ledchain._scan.controls import GreyControls
from ledchain._shift.enable import Enable
from ledchain._shift.links import open_link, scan_opener

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ledchain._scan import Scan
    from ledchain._scan.grey import Grey
    from ledchain._seams import ClockedLink, Facts, Gpio, Levels, Pin, Spi
    from ledchain._seams.chains import ShiftLink
    from ledchain._seams.ports import Input
    from ledchain._seams.scan import Scanner
    from ledchain._shift import ShiftLimits

_MOST_BITS = 12
_LONGEST_CHAIN = 256  # chips to look for, when more are wired than were declared


class ShiftChain(Chain, GreyControls):
    """Channel 0 is OUT0 of the chip nearest the controller. Set channels, then call `show()`.

    With `bits` above 1 the chain is scanned, as a Matrix of one row is, to give each its own level.
    """

    _CHIP: str
    _LIMITS: "ShiftLimits"

    _grey: "Grey | None" = None
    _enable: "Enable | None" = None
    _dout: "Input | None" = None
    _shifter: "ShiftLink"  # the link, unless the chain is scanned

    def __init__(
        self,
        data: "Pin",
        clock: "Pin",
        latch: "Pin",
        enable: "Pin" = None,
        *,
        chips: int = 1,
        bits: int = 1,
        spi: "Spi" = None,
        dout: "Pin" = None,
        baudrate: int = 10_000_000,
        brightness: float = 1.0,
        gamma: float = 1.0,
        timer: object = True,
        blank: bool = False,
        invert: bool = False,
        auto_write: bool = False,
        background: bool = True,
        transport: "str | None" = None,
    ) -> None:
        """With `spi`, that bus takes the place of `data` and `clock`, which may be None.

        With `invert`, a channel that is on is sent as 0: for active-low relays and common anodes.
        """
        if hasattr(self, "_cells_"):  # made again: nothing of the old chain may outlive this
            self.deinit()
            self._grey = self._enable = self._dout = None
        limits = self._LIMITS
        self._chips = chips = whole("chips", chips, 1)
        self._bits = bits = whole("bits", bits, 1, _MOST_BITS)
        self._baudrate = whole("the %s's baudrate" % self._CHIP, baudrate, 1000, limits.clock_hz)
        self._given_brightness = number("brightness", brightness, 0, 1)
        self._given_gamma = number("gamma", gamma, 0.1, 10)
        if latch is None:
            raise TypeError("the latch pin is needed")
        if enable is None and (blank or brightness != 1):
            raise ValueError("brightness and blank need the enable pin")
        if spi is not None:
            data = clock = None
        pins = identified(data=data, clock=clock, latch=latch, enable=enable, dout=dout)
        choose_clocked(pins, pins["latch"], spi, transport)
        self._given = pins, spi, transport
        self._blanks_to_shift, self._is_active_low = bool(blank), bool(invert)
        n, facts = chips * limits.outputs, {"family": "shift", "chip": self._CHIP, "chips": chips}
        if invert:
            facts["invert"] = True
        try:
            if bits == 1:
                self._wire_frame = bytearray(n // 8)  # in wire order: channel 0 is the last bit
                self._complement = bytearray(n // 8 if invert else 0)
                super().__init__(n, 1, self._wire_frame, (n // 8 - 1, 0, 0))
            else:
                super().__init__(n, (1 << bits) - 1, level_buffer(n, bits))
                self._plan_scan(facts, timer)
            self._start_chain(facts, pins, spi)
        except (MemoryError, OverflowError):
            raise MemoryError("%d chips do not fit in RAM" % chips)
        self.auto_write, self.background = auto_write, bool(background)

    @property
    def brightness(self) -> float:
        """0 to 1, by the enable pin. A change shows at once."""
        return self._given_brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        value = number("brightness", value, 0, 1)
        if grey := self._live_grey():
            grey.set_tone(value, self._given_gamma)
        elif self._enable:
            self._enable.dim(value)
        elif value != 1:
            raise ValueError("brightness needs the enable pin")
        self._given_brightness = value

    def fill(self, level: int) -> None:
        """Give every channel one level."""
        items, item = self._level_items, self._checked(level) * (1 if self._grey else 255)
        for at in range(len(items)):
            items[at] = item
        self._auto_show()

    def load(self, levels: "Levels") -> None:
        """Set every channel from bytes, an array or a list, with one level for each."""
        self._load_levels(levels)

    def show(self) -> None:
        """Shift the channels in and latch them. With PIO it returns while they are on the wire."""
        self._live()
        enable = self._enable
        if self._grey is not None:
            self._grey.show()
        else:
            if enable is not None and self._blanks_to_shift:
                enable.blank()
            self._shifter.send(self._on_wire(self._wire_frame))
        if self._blanks_to_shift or not self.background:
            self.wait()
        if enable is not None:
            enable.light()

    def count_chips(self) -> int:
        """Count the chips between `data` and `dout`, without changing what they show.

        Raises OSError when nothing gets through.
        """
        if self._live_grey():
            raise ValueError("counting chips needs bits=1: a scan never stops shifting")
        if (dout := self._dout) is None:
            raise ValueError("counting chips needs the last chip's serial output, given as dout")
        chip_bytes = self._LIMITS.outputs // 8
        for reach in (2 * self._chips, max(4 * self._chips, _LONGEST_CHAIN)):
            for _ in range(reach * chip_bytes):
                self._shifter.nudge(0)
            # Ones, then zeros, must take equally long: old contents or noise would not.
            rise, fall = (self._bytes_until(dout, level, reach * chip_bytes) for level in (1, 0))
            if rise and rise == fall and rise % chip_bytes == 0:
                return rise // chip_bytes
        stuck = "high" if dout.get() else "low"
        raise OSError("dout stays %s: the chain is broken, unpowered or not wired to it" % stuck)

    def check(self) -> None:
        """Raise OSError unless the chain is whole and as long as `chips` says."""
        found = self.count_chips()
        if found != self._chips:
            raise OSError("the chain has %d chips, not %d" % (found, self._chips))

    def _on_wire(self, frame: bytearray) -> bytearray:
        if not self._is_active_low:
            return frame
        inverted = self._complement
        for at in range(len(frame)):
            inverted[at] = frame[at] ^ 255
        return inverted

    def _bytes_until(self, dout: "Input", level: int, most: int) -> int:
        """How many bytes of `level` it takes for dout to change to it; 0 if it does not."""
        if dout.get() != level:
            for count in range(1, most + 1):
                self._shifter.nudge(255 * level)
                if dout.get() == level:
                    return count
        return 0

    def _open_link(self) -> "ClockedLink":
        if grey := self._grey:
            self._hold(grey.open(self._opener, self._given_brightness, self._given_gamma))
            if device.watch and grey.scanner.bits < self._bits:
                # With no rows to go by, the emulator counts planes to find a refresh.
                self._tell(dict(self._facts, bits=grey.scanner.bits))
            return grey
        pins = self._given[0]
        if "enable" in pins:
            self._enable = self._hold(Enable(pins["enable"], self._LIMITS.enable_pulse))
        if "dout" in pins:
            self._dout = self._hold(port.pins().Input(pins["dout"]))
        link = self._open_shifter()
        link.send(self._on_wire(self._wire_frame))  # the chips power up with random contents
        while link.busy():
            pass
        if self._enable:
            self._enable.dim(self._given_brightness)
        return link

    def _open_shifter(self) -> "ShiftLink":
        pins, spi, transport = self._given
        if self._sharers and not transport:  # PIO would need a new state machine for each turn
            transport = "bitbang"
        link = open_link(pins, spi, len(self._wire_frame), self._baudrate, self._LIMITS, transport)
        self._shifter = self._hold(link)
        return link

    def _can_share(self, role: str, pin: "Gpio") -> bool:
        """A scan never stops shifting."""
        return self._grey is None and super()._can_share(role, pin)

    def _free_bus(self) -> None:
        self._shifter.free_bus()
        if self.transport == "pio" and not self._given[2]:
            self._to_close.remove(self._shifter)
            self._link = link = self._open_shifter()
            link.free_bus()
            self.transport = link.name
            self._tell({"transport": link.name})

    def _plan_scan(self, facts: "Facts", timer: object) -> None:
        from ledchain._scan import Scan
        from ledchain._scan.grey import Grey

        scan = Scan(self._n, self._bits, timer)
        self._opener = self._scanner(scan)
        self._grey = Grey(scan, self._level_items)
        facts.update(family="panel", bits=self._bits, rows=1, row_level=0, decoder=False)

    def _scanner(self, scan: "Scan") -> "Callable[[], Scanner]":
        pins, spi, transport = self._given
        if "enable" not in pins and not scan.row_channels:
            raise ValueError("a Matrix, or bits above 1, needs the chain's enable pin")
        if self._blanks_to_shift:
            raise ValueError("blank is for on/off chains: a scan shifts while the LEDs are lit")
        if scan.pulse_ns:
            whole("the %s's pulse_ns" % self._CHIP, scan.pulse_ns, self._LIMITS.enable_pulse)
        scan.transport, scan.invert = scan.transport or transport, self._is_active_low
        return scan_opener(scan, pins, spi, self._baudrate, self._LIMITS)

    def _live_grey(self) -> "Grey | None":
        self._live()
        return self._grey

    def _darken(self) -> None:
        if self._grey:
            self._grey.close()
            return
        if self._enable:
            self._enable.blank()
        self._shifter.send(self._on_wire(bytearray(len(self._wire_frame))))
