"""Chains of on/off shift registers."""

from ledchain._chips.checks import number, whole
from ledchain._chips.device import Device, identified
from ledchain._ports import port
from ledchain._transports.enable import Enable
from ledchain._transports.shift import open_link, pick

if False:
    from typing import Any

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


class ShiftChain(Device):
    """Channel 0 is OUT0 of the chip nearest the controller. Set channels, then call `show()`."""

    _CHIP: str
    _LIMITS: ShiftLimits

    def __init__(
        self,
        data: "Any",
        clock: "Any",
        latch: "Any",
        enable: "Any" = None,
        *,
        chips: int = 1,
        spi: "Any" = None,
        dout: "Any" = None,
        baudrate: int = 10_000_000,
        brightness: float = 1.0,
        blank: bool = False,
        auto_write: bool = False,
        transport: "str | None" = None,
    ) -> None:
        limits = self._LIMITS
        self._chips = chips = whole("chips", chips, 1)
        baudrate = whole("the %s's baudrate" % self._CHIP, baudrate, 1000, limits.clock_hz)
        self._brightness = number("brightness", brightness, 0, 1)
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
        if spi is not None:
            facts["shared"] = ["data", "clock"]
            pins["data"] = pins["clock"] = spi
        try:
            self._frame = bytearray(self._n // 8)  # in wire order: channel 0 is the last bit
            self._start(facts, pins, connect)
        except (MemoryError, OverflowError):
            raise MemoryError("%d chips do not fit in RAM" % chips)
        self.auto_write = bool(auto_write)

    @property
    def chips(self) -> int:
        return self._chips

    @property
    def baudrate(self) -> int:
        """The clock in use, which is at most the one asked for."""
        return int(self._live().baudrate)

    @property
    def brightness(self) -> float:
        """0 to 1, by PWM on the enable pin. A change shows at once."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        value = number("brightness", value, 0, 1)
        self._live()
        if self._enable:
            self._enable.dim(value)
        elif value != 1:
            raise ValueError("brightness needs the enable pin")
        self._brightness = value

    def _checked(self, level: "Any") -> int:
        return whole("a level", level, 0, 1)

    def _get(self, channel: int) -> int:
        return self._frame[-1 - (channel >> 3)] >> (channel & 7) & 1

    def _put(self, channel: int, level: int) -> None:
        at, bit = -1 - (channel >> 3), channel & 7
        self._frame[at] = self._frame[at] & ~(1 << bit) | level << bit

    def fill(self, level: int) -> None:
        """Give every channel one level."""
        byte = 255 * self._checked(level)
        for at in range(len(self._frame)):
            self._frame[at] = byte
        self._changed()

    def show(self) -> None:
        """Shift the channels in and latch them."""
        link, enable = self._live(), self._enable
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

        return ChannelPin(self, self._index(channel), 1)

    def count_chips(self) -> int:
        """Count the chips between `data` and `dout`, without changing what they show.

        Raises OSError when nothing gets through.
        """
        link = self._live()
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
