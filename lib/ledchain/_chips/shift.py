"""Chains of on/off shift registers."""

from ledchain._chips import device
from ledchain._chips.checks import number, whole
from ledchain._chips.grey_controls import GreyControls
from ledchain._chips.opening import identified
from ledchain._chips.scannable import Scannable, with_bus
from ledchain._ports import port
from ledchain._transports.enable import Enable
from ledchain._transports.shift import open_link, pick

if False:
    from collections.abc import Callable
    from typing import Any

    from ledchain._transports.scan import Scan

_MOST_BITS = 12
_LONGEST_CHAIN = 256  # chips to look for, when more are wired than were declared


class ShiftLimits:
    """A chip's outputs, its rated clock in Hz, and its shortest times in nanoseconds."""

    def __init__(
        self,
        *,
        outputs: int,
        clock_hz: int,
        clock_pulse: int,
        data_setup: int,
        data_hold: int,
        latch_pulse: int,
        latch_setup: int,
        enable_pulse: int,
    ) -> None:
        self.outputs = outputs
        self.clock_hz = clock_hz
        # Data moves as the clock falls.
        self.clock_low = max(clock_pulse, data_setup)
        self.clock_high = max(clock_pulse, data_hold)
        self.latch_pulse = latch_pulse
        self.latch_setup = latch_setup
        self.enable_pulse = enable_pulse


class ShiftChain(Scannable, GreyControls):
    """Channel 0 is OUT0 of the chip nearest the controller. Set channels, then call `show()`.

    With `bits` above 1 the chain is scanned, as a Matrix of one row is, to give each its own level.
    """

    _CHIP: str
    _LIMITS: ShiftLimits
    _levels: "Any" = None  # in place of `_frame`, with bits above 1

    def __init__(
        self,
        data: "Any",
        clock: "Any",
        latch: "Any",
        enable: "Any" = None,
        *,
        chips: int = 1,
        bits: int = 1,
        spi: "Any" = None,
        dout: "Any" = None,
        baudrate: int = 10_000_000,
        brightness: float = 1.0,
        gamma: float = 1.0,
        timer: "Any" = True,
        blank: bool = False,
        auto_write: bool = False,
        transport: "str | None" = None,
    ) -> None:
        limits = self._LIMITS
        self._chips = chips = whole("chips", chips, 1)
        self._bits = bits = whole("bits", bits, 1, _MOST_BITS)
        self._scanned = bits > 1
        self._baudrate = baudrate = whole(
            "the %s's baudrate" % self._CHIP, baudrate, 1000, limits.clock_hz
        )
        self._brightness = number("brightness", brightness, 0, 1)
        self._gamma = number("gamma", gamma, 0.1, 10)
        if latch is None:
            raise TypeError("the latch pin is needed")
        if enable is None and (blank or brightness != 1):
            raise ValueError("brightness and blank need the enable pin")
        if spi is not None:
            data = clock = None
        pins = identified(data=data, clock=clock, latch=latch, enable=enable, dout=dout)
        pick(pins.get("data"), pins.get("clock"), pins["latch"], spi, transport)
        self._n = chips * limits.outputs
        self._blank = bool(blank)
        self._given = pins, spi, transport
        self._enable: Enable | None = None
        self._dout: Any = None

        def connect() -> "Any":
            if enable is not None:
                self._enable = self._hold(Enable(pins["enable"], limits.enable_pulse))
            if dout is not None:
                self._dout = self._hold(port("pins").Input(pins["dout"]))
            link = self._hold(open_link(pins, spi, len(self._frame), baudrate, limits, transport))
            # The chips power up with random contents.
            link.send(self._frame)
            while link.busy():
                pass
            if self._enable:
                self._enable.dim(self._brightness)
            return link

        facts: dict[str, Any] = {"family": "shift", "chip": self._CHIP, "chips": chips}
        roles = with_bus(facts, pins, spi)
        try:
            if bits == 1:
                self._frame = bytearray(self._n // 8)  # in wire order: channel 0 is the last bit
                self._start(facts, roles, connect)
            else:
                facts.update(family="panel", bits=bits, rows=1, row_level=0, decoder=False)
                self._start(facts, roles, self._grey_connector(timer))
        except (MemoryError, OverflowError):
            raise MemoryError("%d chips do not fit in RAM" % chips)
        self.auto_write = bool(auto_write)

    def _grey_connector(self, timer: "Any") -> "Callable[[], Any]":
        from ledchain._chips.grey import Grey, level_buffer
        from ledchain._transports.scan import Scan

        scan = Scan(self._n, self._bits, timer)
        opener = self._scanner(scan)
        self._levels = level_buffer(self._n, self._bits)
        grey = Grey(scan, self._levels)

        def connect() -> "Any":
            self._hold(grey.open(opener, self._brightness, self._gamma))
            if device.watch and grey.scanner.bits < self._bits:
                # With no rows to go by, the emulator counts planes to find a refresh.
                facts, pins = self._wiring[:2]
                device.watch(dict(facts, bits=grey.scanner.bits), pins)
            return grey

        return connect

    def _scanner(self, scan: "Scan") -> "Callable[[], Any]":
        from ledchain._transports.scan_shift import opener

        pins, spi, transport = self._given
        if "enable" not in pins:
            raise ValueError("a Matrix, or bits above 1, needs the chain's enable pin")
        if self._blank:
            raise ValueError("blank is for on/off chains: a scan shifts while the LEDs are lit")
        if scan.pulse_ns:
            whole("the %s's pulse_ns" % self._CHIP, scan.pulse_ns, self._LIMITS.enable_pulse)
        scan.transport = scan.transport or transport
        return opener(scan, pins, spi, self._baudrate, self._LIMITS)

    @property
    def brightness(self) -> float:
        """0 to 1, by the enable pin. A change shows at once."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        value = number("brightness", value, 0, 1)
        link = self._live()
        if self._scanned:
            link.set_tone(value, self._gamma)
        elif self._enable:
            self._enable.dim(value)
        elif value != 1:
            raise ValueError("brightness needs the enable pin")
        self._brightness = value

    def _checked(self, level: "Any") -> int:
        return whole("a level", level, 0, (1 << self._bits) - 1)

    def _get(self, channel: int) -> int:
        if self._scanned:
            return int(self._levels[channel])
        return self._frame[-1 - (channel >> 3)] >> (channel & 7) & 1

    def _put(self, channel: int, level: int) -> None:
        if self._scanned:
            self._levels[channel] = level
            return
        at, bit = -1 - (channel >> 3), channel & 7
        self._frame[at] = self._frame[at] & ~(1 << bit) | level << bit

    def fill(self, level: int) -> None:
        """Give every channel one level."""
        level = self._checked(level)
        store, item = self._levels, level
        if not self._scanned:
            store, item = self._frame, 255 * level
        for at in range(len(store)):
            store[at] = item
        self._changed()

    def show(self) -> None:
        """Shift the channels in and latch them."""
        link = self._live()
        if self._scanned:
            link.show()
            return
        enable = self._enable
        if enable and self._blank:
            enable.blank()
        link.send(self._frame)
        if self._blank:
            self.wait()
        if enable:
            enable.light()

    def get_pin(self, channel: int) -> "Any":
        """One channel as a DigitalInOut output."""
        from ledchain._chips.channel_pin import ChannelPin

        return ChannelPin(self, self._index(channel), (1 << self._bits) - 1)

    def count_chips(self) -> int:
        """Count the chips between `data` and `dout`, without changing what they show.

        Raises OSError when nothing gets through.
        """
        link = self._live()
        if self._scanned:
            raise ValueError("counting chips needs bits=1: a scan never stops shifting")
        if self._dout is None:
            raise ValueError("counting chips needs the last chip's serial output, given as dout")
        chip_bytes = self._LIMITS.outputs // 8
        for reach in (2 * self._chips, max(4 * self._chips, _LONGEST_CHAIN)):
            for _ in range(reach * chip_bytes):
                link.nudge(0)
            # Ones, then zeros, must take equally long: old contents or noise would not.
            rise, fall = (self._bytes_until(level, reach * chip_bytes) for level in (1, 0))
            if rise and rise == fall and rise % chip_bytes == 0:
                return rise // chip_bytes
        stuck = "high" if self._dout.get() else "low"
        raise OSError("dout stays %s: the chain is broken, unpowered or not wired to it" % stuck)

    def _bytes_until(self, level: int, most: int) -> int:
        """How many bytes of `level` it takes for dout to change to it; 0 if it does not."""
        if self._dout.get() != level:
            for count in range(1, most + 1):
                self._link.nudge(255 * level)
                if self._dout.get() == level:
                    return count
        return 0

    def check(self) -> None:
        """Raise OSError unless the chain is whole and as long as `chips` says."""
        found = self.count_chips()
        if found != self._chips:
            raise OSError("the chain has %d chips, not %d" % (found, self._chips))

    def _darken(self) -> None:
        if self._scanned:
            self._link.close()
            return
        if self._enable:
            self._enable.blank()
        self._link.send(bytearray(len(self._frame)))


class LD1018(ShiftChain):
    _CHIP = "LD1018"
    _LIMITS = ShiftLimits(  # LD1018 2.0, "AC Characteristics" and "Features", at 3.3 V
        outputs=16,
        clock_hz=30_000_000,
        clock_pulse=10,
        data_setup=10,
        data_hold=10,
        latch_pulse=40,
        latch_setup=40,
        enable_pulse=100,
    )


class LD1016H(ShiftChain):
    _CHIP = "LD1016H"
    _LIMITS = ShiftLimits(  # LD1016H 2.0, "Switching Characteristics"
        outputs=16,
        clock_hz=30_000_000,
        clock_pulse=10,
        data_setup=10,
        data_hold=10,
        latch_pulse=40,
        latch_setup=10,
        enable_pulse=60,
    )


class CS8818(ShiftChain):
    _CHIP = "CS8818"
    _LIMITS = ShiftLimits(  # CS8818 1.3, "Recommended Operating Condition"
        outputs=8,
        clock_hz=25_000_000,
        clock_pulse=15,
        data_setup=20,
        data_hold=20,
        latch_pulse=15,
        latch_setup=20,
        enable_pulse=180,
    )
