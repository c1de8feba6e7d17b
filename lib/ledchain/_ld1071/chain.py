"""Chains of LD1071s: 16 channels a chip, each with 14 bits of PWM."""

from array import array

from ledchain._core import number, plain, port, whole
from ledchain._core.levels import SEQUENCES, are_bytes, with_kernel
from ledchain._core.transports import identified
from ledchain._ld1071 import MOST_CHIPS, Frame, Limits
from ledchain._ld1071.commands import Commands
from ledchain._ld1071.links import choose_link, open_link, scan_opener
from ledchain._scan.chain import Chain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any, TypeVar

    from ledchain._ld1071.pixels import PixelView
    from ledchain._ld1071.pwm_clock import PwmClock
    from ledchain._ld1071.reader import Reader
    from ledchain._scan import Scan
    from ledchain._seams import Facts, Levels, Pin, Spi, Table
    from ledchain._seams.chains import Ld1071Link
    from ledchain._seams.ports import Input
    from ledchain._seams.scan import Scanner

    Each = TypeVar("Each")

TOP = 16383
_AUTOMATIC = 0x0400
_POWER_UP_US = 100
# From 100 PWM cycles a second, up to what every port can make with PWMCK high for 40 ns.
_PWM_HZ = 100 * (TOP + 1), 10_000_000


def _gamma_table(gamma: float) -> "Table":
    """The level of each 8-bit value; at the dim end, each is at least one above the last."""
    return array("H", [max(at, round(TOP * (at / 255) ** gamma)) for at in range(256)])


@with_kernel
class LD1071(Chain):
    """Channel 0 is OUT0 of the chip nearest the controller. Set channels, then call `show()`."""

    _MATRIX_BITS = 14

    _dout: "Input | None" = None
    _pwm_clock: "PwmClock | None" = None
    _level_table: "Table | None" = None

    def __init__(
        self,
        data: "Pin",
        clock: "Pin",
        strobe: "Pin",
        pwm_clock: "Pin" = None,
        *,
        chips: int = 1,
        dout: "Pin" = None,
        spi: "Spi" = None,
        gain: "int | Sequence[int]" = 255,
        milliamps: "float | Sequence[float] | None" = None,
        rext: "float | None" = None,
        vdd: float = 5,
        one_shot: bool = False,
        gamma: float = 2.2,
        baudrate: int = 10_000_000,
        pwm_frequency: int = 4_000_000,
        auto_write: bool = False,
        background: bool = True,
        transport: "str | None" = None,
    ) -> None:
        """With `spi`, that bus takes the place of `data` and `clock`, which may be None."""
        if hasattr(self, "_cells_"):  # made again: nothing of the old chain may outlive this
            self.deinit()
            self._dout = self._pwm_clock = self._level_table = None
        self._chips = chips = whole("chips", chips, 1, MOST_CHIPS)
        baudrate = whole("the LD1071's baudrate", baudrate, 1000, Limits.clock_hz)
        self._pwm_hz = whole("pwm_frequency", pwm_frequency, *_PWM_HZ)
        self._given_gamma = number("gamma", gamma, 0.1, 10)
        if vdd not in (3.3, 5):
            raise ValueError("vdd must be 3.3 or 5, not %r" % (vdd,))
        self._rext, self._vdd, self._one_shot = rext, vdd, bool(one_shot)
        if milliamps is not None and plain(gain) != 255:
            raise ValueError("give gain or milliamps, not both")
        self._gain = self._checked_gain(gain if milliamps is None else self._gain_for(milliamps))
        if strobe is None:
            raise TypeError("the strobe pin is needed")
        if spi is not None:
            data = clock = None
        pins = identified(data=data, clock=clock, strobe=strobe, pwm_clock=pwm_clock, dout=dout)
        choose_link(pins, spi, transport)
        if pwm_clock is not None and not port.pins().clock_hz():
            raise ValueError(
                "Blinka has no PWM of some MHz: leave pwm_clock out, and feed PWMCK from an "
                "oscillator or a GPCLK pin"
            )
        self._given = pins, spi, baudrate, transport
        # `source` names the emulator's model, also for a Matrix on the chain.
        facts: Facts = {"family": "ld1071", "source": "ld1071", "chip": "LD1071", "chips": chips}
        try:
            self._wire_frame = frame = Frame(chips)
            super().__init__(16 * chips, TOP, frame.words, (frame.place(0), frame.stride, -1))
            # Made once, not each frame.
            self._send_frame = lambda: self._commands.link.send(frame.words)
            self._start_chain(facts, pins, spi)
        except MemoryError:
            raise MemoryError("%d LD1071s do not fit in RAM" % chips)
        self.auto_write, self.background = auto_write, bool(background)

    @property
    def pwm_frequency(self) -> "int | None":
        """PWMCK in Hz, which is at most the one asked for; None with an external clock."""
        self._live()
        return self._pwm_clock.hz if self._pwm_clock else None

    @property
    def gain(self) -> "int | Sequence[int]":
        """0 to 255, for all chips or as a sequence, nearest chip first. A change shows at once."""
        return self._gain

    @gain.setter
    def gain(self, gain: "int | Sequence[int]") -> None:
        gain = self._checked_gain(gain)
        self._live()
        self._gain = gain
        self._reconfigure()

    @property
    def milliamps(self) -> "float | Sequence[float]":
        """The gain, as each output's current. It needs `rext`."""
        return self._for_each("gain", self._gain, self._milliamps_at)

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
        self._reconfigure()

    @property
    def gamma(self) -> float:
        """The power that 8-bit values are raised to, on their way to being levels."""
        return self._given_gamma

    @gamma.setter
    def gamma(self, gamma: float) -> None:
        self._given_gamma, self._level_table = number("gamma", gamma, 0.1, 10), None

    def level(self, value: int) -> int:
        """The level for an 8-bit value, through `gamma`."""
        return self._gamma_levels()[whole("an 8-bit value", value, 0, 255)]

    def fill(self, level: int) -> None:
        """Give every channel one level."""
        self._wire_frame.fill(self._checked(level))
        self._auto_show()

    def load(self, levels: "Levels") -> None:
        """Set every channel from an array or list of levels, or from bytes, through `gamma`."""
        given = self._sized(levels, "an array, a list or bytes", "values")
        if are_bytes(given):
            self._wire_frame.load(given, self._gamma_levels())
        else:
            self._wire_frame.load(self._in_range(given))
        self._auto_show()

    def show(self) -> None:
        """Send the levels as they are now. With PIO it returns while they are on the wire."""
        if self._link is None or self._sharers:
            self._live()
        if self._pwm_clock is not None:
            self._pwm_clock.follow()
        commands = self._commands
        if commands.link.can_tear or commands.owed:
            commands.exchange(self._send_frame)
        else:
            commands.link.send(self._wire_frame.words)
        if not self.background:
            self.wait()

    def pixels(
        self,
        channels: "Iterable[Sequence[int]] | None" = None,
        *,
        brightness: float = 1.0,
        auto_write: bool = False,
    ) -> "PixelView":
        """The chain as RGB pixels; `channels` has each one's red, green and blue channel."""
        from ledchain._core.view import colour_channels
        from ledchain._ld1071.pixels import PixelView

        listed = colour_channels(channels, range(self._n), self._n)
        view = PixelView(self, self._wire_frame, listed, self._gamma_levels)
        view.brightness, view.auto_write = brightness, auto_write
        self._tell_picture("rgb", listed)
        return view

    def reset(self) -> None:
        """Reset the chips, and give them their configuration and picture again."""
        self._live()
        self._commands.restart()

    def nop(self) -> None:
        """Send the datasheet's NOP, which changes nothing."""
        self._live()
        self._commands.exchange(lambda: self._commands.link.shift([0] * self._chips, 1))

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

    def _open_link(self) -> "Ld1071Link":
        pins, spi, baudrate, transport = self._given
        if "dout" in pins:
            self._dout = self._hold(port.pins().Input(pins["dout"]))
        link = self._hold(open_link(pins, spi, self._chips, baudrate, transport))
        port.timer().sleep_us(_POWER_UP_US)
        self._commands = Commands(link, self._configuration())
        self._commands.restart()
        if "pwm_clock" in pins:  # only now, since the chips power up with random contents
            from ledchain._ld1071.pwm_clock import PwmClock

            self._pwm_clock = self._hold(PwmClock(pins["pwm_clock"], self._pwm_hz))
        return link

    def _free_bus(self) -> None:
        self._commands.link.free_bus()

    def _scanner(self, scan: "Scan") -> "Callable[[], Scanner]":
        pins, spi, baudrate, transport = self._given
        transport = choose_link(pins, spi, scan.transport or transport)
        return scan_opener(scan, pins, transport, baudrate, lambda: self._configuration(True))

    def _reader(self) -> "Reader":
        from ledchain._ld1071.reader import Reader

        self._live()
        if self._dout is None:
            raise ValueError("reading back needs the last chip's DOUT, given as dout")
        return Reader(self._commands, self._dout)

    def _gamma_levels(self) -> "Table":
        if self._level_table is None:
            # A comprehension here would allocate each time.
            self._level_table = _gamma_table(self._given_gamma)
        return self._level_table

    def _for_each(
        self, name: str, value: object, convert: "Callable[[Any], Each]"
    ) -> "Each | Sequence[Each]":
        """Convert one setting for all chips, or a sequence with one for each."""
        value = plain(value)
        if not isinstance(value, SEQUENCES):
            return convert(value)
        if len(value) != self._chips:
            raise ValueError("%s takes one value or %d, not %d" % (name, self._chips, len(value)))
        return tuple(convert(each) for each in value)

    def _checked_gain(self, given: object) -> "int | Sequence[int]":
        gain = self._for_each("gain", given, lambda each: whole("gain", each, 0, 255))
        if self._rext is not None:
            # Raises for more than the chip may sink.
            self._for_each("gain", gain, self._milliamps_at)
        return gain

    def _resistor(self) -> float:
        if self._rext is None:
            raise ValueError("milliamps needs the resistor on REXT, given as rext in ohms")
        return self._rext

    def _milliamps_at(self, gain: int) -> float:
        from ledchain._current import milliamps

        return milliamps("LD1071", self._resistor(), self._vdd, gain)

    def _gain_for(self, milliamps: object) -> "int | Sequence[int]":
        from ledchain._current import gain_for

        rext = self._resistor()
        return self._for_each("milliamps", milliamps, lambda each: gain_for(each, rext, self._vdd))

    def _configuration(self, scanned: bool = False) -> "list[int]":
        """What each chip's register should hold, nearest first."""
        gains = [self._gain] * self._chips if isinstance(self._gain, int) else self._gain
        return [gain | (0 if scanned or self._one_shot else _AUTOMATIC) for gain in gains]

    def _reconfigure(self) -> None:
        self._commands.configuration = self._configuration()
        self._commands.exchange(self._commands.configure)

    def _darken(self) -> None:
        self._commands.exchange(self._commands.send_dark)
