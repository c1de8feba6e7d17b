"""Chains of LD1071s: 16 channels a chip, each with 14 bits of PWM."""

from array import array

from ledchain._chips.checks import number, whole
from ledchain._chips.opening import identified
from ledchain._chips.scannable import Scannable, with_bus
from ledchain._ports import port
from ledchain._transports.ld1071 import MOST_CHIPS, Frame, Limits, choose_link, open_link

if False:
    from collections.abc import Callable, Sequence
    from typing import Any

    from ledchain._chips.ld1071_reader import Reader
    from ledchain._transports.scan import Scan

TOP = 16383
_RESET, _CONFIGURE = 0x0001, 0x0034  # LD1071 1.0, "Command Table"
_AUTOMATIC = 0x0400
_POWER_UP_US = 100
# From 100 PWM cycles a second, up to what every port can make with PWMCK high for 40 ns.
_PWM_HZ = 100 * (TOP + 1), 10_000_000
_BYTES = bytes, bytearray
_SIZED = list, tuple, range, array, bytes, bytearray, memoryview


class LD1071(Scannable):
    """Channel 0 is OUT0 of the chip nearest the controller. Set channels, then call `show()`."""

    _MATRIX_BITS = 14
    _dout: "Any" = None
    _pwm_clock: "Any" = None
    _table: "Any" = None
    #: While the chips may be in mid-command: the frame to show once they have been reset.
    _owed: "Any" = None

    def __init__(
        self,
        data: "Any",
        clock: "Any",
        strobe: "Any",
        pwm_clock: "Any" = None,
        *,
        chips: int = 1,
        dout: "Any" = None,
        spi: "Any" = None,
        gain: "int | Sequence[int]" = 255,
        milliamps: "float | Sequence[float] | None" = None,
        rext: "float | None" = None,
        vdd: float = 5,
        one_shot: bool = False,
        gamma: float = 2.2,
        baudrate: int = 10_000_000,
        pwm_frequency: int = 4_000_000,
        auto_write: bool = False,
        transport: "str | None" = None,
    ) -> None:
        self._chips = chips = whole("chips", chips, 1, MOST_CHIPS)
        baudrate = whole("the LD1071's baudrate", baudrate, 1000, Limits.clock_hz)
        pwm_frequency = whole("pwm_frequency", pwm_frequency, *_PWM_HZ)
        self._gamma = number("gamma", gamma, 0.1, 10)
        if vdd not in (3.3, 5):
            raise ValueError("vdd must be 3.3 or 5, not %r" % (vdd,))
        self._rext, self._vdd, self._one_shot = rext, vdd, bool(one_shot)
        if milliamps is not None and gain != 255:
            raise ValueError("give gain or milliamps, not both")
        self._gain = self._checked_gain(gain if milliamps is None else self._gain_for(milliamps))
        if strobe is None:
            raise TypeError("the strobe pin is needed")
        if spi is not None:
            data = clock = None
        pins = identified(data=data, clock=clock, strobe=strobe, pwm_clock=pwm_clock, dout=dout)
        choose_link(pins, spi, transport)
        if pwm_clock is not None and not port("pins").clock_hz():
            raise ValueError(
                "Blinka has no PWM of some MHz: leave pwm_clock out, and feed PWMCK from an "
                "oscillator or a GPCLK pin"
            )
        self._n = 16 * chips
        self._given = pins, spi, baudrate, transport

        def connect() -> "Any":
            if dout is not None:
                self._dout = self._hold(port("pins").Input(pins["dout"]))
            link = self._hold(open_link(pins, spi, chips, baudrate, transport))
            port("pins").sleep_us(_POWER_UP_US)
            self._owed = link.shown.words
            self._restart(link)
            if pwm_clock is not None:  # only now, since the chips power up with random contents
                from ledchain._transports.pwm_clock import PwmClock

                self._pwm_clock = self._hold(PwmClock(pins["pwm_clock"], pwm_frequency))
            return link

        facts: dict[str, Any] = {"family": "ld1071", "chip": "LD1071", "chips": chips}
        facts["source"] = "ld1071"  # this also goes for a Matrix on the chain
        roles = with_bus(facts, pins, spi)
        try:
            self._frame = frame = Frame(chips)
            self._send = lambda link: link.send(frame.words)  # a bound method would allocate
            self._start(facts, roles, connect)
        except MemoryError:
            raise MemoryError("%d LD1071s do not fit in RAM" % chips)
        self.auto_write = bool(auto_write)

    @property
    def pwm_frequency(self) -> "int | None":
        """PWMCK in Hz, which is at most the one asked for; None with an external clock."""
        self._live()
        return int(self._pwm_clock.hz) if self._pwm_clock else None

    @property
    def gain(self) -> "Any":
        """0 to 255, for all chips or as a sequence, nearest chip first. A change shows at once."""
        return self._gain

    @gain.setter
    def gain(self, gain: "int | Sequence[int]") -> None:
        gain = self._checked_gain(gain)
        self._live()
        self._gain = gain
        self._exchange(self._configure)

    @property
    def milliamps(self) -> "Any":
        """The gain, as each output's current. It needs `rext`."""
        return self._for_each("gain", self._gain, self._current)

    @milliamps.setter
    def milliamps(self, milliamps: "float | Sequence[float]") -> None:
        self.gain = self._gain_for(milliamps)

    @property
    def one_shot(self) -> bool:
        """Whether each `show()` lights one PWM cycle only; otherwise the cycle repeats."""
        return self._one_shot

    @one_shot.setter
    def one_shot(self, one_shot: bool) -> None:
        self._live()
        self._one_shot = bool(one_shot)
        self._exchange(self._configure)

    @property
    def gamma(self) -> float:
        """The power that 8-bit values are raised to, on their way to being levels."""
        return self._gamma

    @gamma.setter
    def gamma(self, gamma: float) -> None:
        self._gamma, self._table = number("gamma", gamma, 0.1, 10), None

    def level(self, value: int) -> int:
        """The level for an 8-bit value, through `gamma`."""
        return int(self._levels()[whole("an 8-bit value", value, 0, 255)])

    def fill(self, level: int) -> None:
        """Give every channel one level."""
        self._frame.fill(self._checked(level))
        self._changed()

    def load(self, levels: "Any") -> None:
        """Set every channel from an array or list of levels, or from bytes, through `gamma`."""
        if not isinstance(levels, _SIZED):
            raise TypeError("load() takes an array, a list or bytes, not %r" % (levels,))
        if len(levels) != self._n:
            raise ValueError("load() takes %d values, not %d" % (self._n, len(levels)))
        if _are_bytes(levels):
            self._frame.load(levels, self._levels())
        else:
            if not _are_levels(levels):
                for level in levels:
                    self._checked(level)
            self._frame.load(levels)
        self._changed()

    def show(self) -> None:
        """Send the levels as they are now. With PIO it returns while they are on the wire."""
        link = self._link or self._live()
        if self._pwm_clock:
            self._pwm_clock.follow()
        if link.can_tear or self._owed:
            self._exchange(self._send)
        else:
            link.send(self._frame.words)

    def pixels(
        self, channels: "Any" = None, *, brightness: float = 1.0, auto_write: bool = False
    ) -> "Any":
        """The chain as RGB pixels; `channels` has each one's red, green and blue channel."""
        from ledchain._chips.ld1071_pixels import PixelView

        return PixelView(self, channels, brightness, auto_write)

    def get_pin(self, channel: int) -> "Any":
        """One channel as a DigitalInOut output."""
        from ledchain._chips.channel_pin import ChannelPin

        return ChannelPin(self, self._index(channel), TOP)

    def reset(self) -> None:
        """Reset the chips, and give them their configuration and picture again."""
        link = self._live()
        self._owed = self._owed or link.shown.words
        self._restart(link)

    def nop(self) -> None:
        """Send the datasheet's NOP, which changes nothing."""
        self._exchange(lambda link: link.shift([0] * self._chips, 1))

    def read_configuration(self) -> "list[int]":
        """Each chip's configuration register, nearest first. OSError if `dout` does not work."""
        return self._reader().configuration()

    def find_faults(self, kind: str) -> "list[int]":
        """The channels whose LED is "open", or whose output has a "short" to ground.

        The LEDs are dark meanwhile. Raises OSError if `dout` does not work.
        """
        return self._reader().faults(kind)

    def count_chips(self) -> int:
        """Count the chips between `data` and `dout`, without changing what they show."""
        return self._reader().count()

    def check(self) -> None:
        """Raise OSError unless `count_chips()` agrees with `chips`."""
        self._reader().check()

    def _reader(self) -> "Reader":
        from ledchain._chips.ld1071_reader import Reader

        self._live()
        if self._dout is None:
            raise ValueError("reading back needs the last chip's DOUT, given as dout")
        return Reader(self)

    def _scanner(self, scan: "Scan") -> "Callable[[], Any]":
        from ledchain._chips.ld1071_scan import opener

        return opener(self, scan)

    def _checked(self, level: "Any") -> int:
        return whole("a level", level, 0, TOP)

    def _get(self, channel: int) -> int:
        return self._frame.words[self._frame.place(channel)]

    def _put(self, channel: int, level: int) -> None:
        self._frame.words[self._frame.place(channel)] = level

    def _levels(self) -> "array[int]":
        """The level of each 8-bit value; at the dim end, each is at least one above the last."""
        if self._table is None:
            levels = [max(at, round(TOP * (at / 255) ** self._gamma)) for at in range(256)]
            self._table = array("H", levels)
        return self._table  # type: ignore[no-any-return]

    def _for_each(self, name: str, value: "Any", convert: "Callable[[Any], Any]") -> "Any":
        """Convert one setting for all chips, or a sequence with one for each."""
        if not isinstance(value, _SIZED):
            return convert(value)
        if len(value) != self._chips:
            raise ValueError("%s takes one value or %d, not %d" % (name, self._chips, len(value)))
        return tuple(convert(each) for each in value)

    def _checked_gain(self, gain: "Any") -> "Any":
        gain = self._for_each("gain", gain, lambda each: whole("gain", each, 0, 255))
        if self._rext is not None:
            self._for_each("gain", gain, self._current)  # raises for more than the chip may sink
        return gain

    def _formulas(self) -> "Any":
        if self._rext is None:
            raise ValueError("milliamps needs the resistor on REXT, given as rext in ohms")
        return __import__("ledchain._current", None, None, ["milliamps"])

    def _current(self, gain: int) -> float:
        return float(self._formulas().milliamps("LD1071", self._rext, self._vdd, gain))

    def _gain_for(self, milliamps: "Any") -> "Any":
        gain_for = self._formulas().gain_for
        return self._for_each(
            "milliamps", milliamps, lambda each: gain_for(each, self._rext, self._vdd)
        )

    def _configuration(self, scanned: bool = False) -> "list[int]":
        """What each chip's register should hold, nearest first."""
        gains = [self._gain] * self._chips if isinstance(self._gain, int) else self._gain
        return [gain | (0 if scanned or self._one_shot else _AUTOMATIC) for gain in gains]

    def _command(self, link: "Any", command: int) -> None:
        link.shift([command] * (self._chips - 1), 0)
        link.shift([command], 1)

    def _configure(self, link: "Any", words: "list[int] | None" = None) -> None:
        self._command(link, _CONFIGURE)
        link.shift((words or self._configuration())[::-1], 0)
        link.pulse()

    def _send_dark(self, link: "Any") -> None:
        link.rest()
        link.shown.fill(0)
        link.send(link.shown.words)

    def _exchange(self, work: "Callable[[Any], Any]") -> "Any":
        """Call `work(link)`. If it is stopped midway, start the chips afresh, as they were."""
        link = self._link or self._live()
        if self._owed:
            self._restart(link)
        self._owed = link.shown.words
        try:
            result = work(link)
        except BaseException:
            self._restart(link)
            raise
        self._owed = None
        return result

    def _restart(self, link: "Any") -> None:
        self._start_up(link, self._owed, self._configuration())
        self._owed = None

    def _start_up(self, link: "Any", frame: "Any", configuration: "list[int]") -> None:
        link.rest()
        self._command(link, _RESET)
        self._configure(link, configuration)
        link.send(frame)
        link.rest()

    def _darken(self) -> None:
        self._exchange(self._send_dark)


def _are_bytes(values: "Any") -> bool:
    if isinstance(values, memoryview):  # not every MicroPython has `itemsize`
        return len(bytes(values[:1])) == 1
    return isinstance(values, _BYTES)


def _are_levels(levels: "Any") -> bool:
    """A quick check, which leaves it to a slow one to say what is wrong."""
    try:
        return isinstance(sum(levels), int) and min(levels) >= 0 and max(levels) <= TOP
    except TypeError:
        return False
